// The formats that the search knows. Validators differ on the edge cases, so each format has two patterns: what fits
// `sure` is valid for all of them, what does not fit `possible` for none, and the rest is unknown.
import { INTEGER, NUMBER } from '../json/types.js'

export interface Format {
  sample: string
  sure: string
  possible: string
}

function knownFormats(): Record<string, Format> {
  const format = (sample: string, sure: string, possible: string): Format => ({ sample, sure: `^(${sure})$`, possible })
  const day = '(0[1-9]|1[0-2])-(0[1-9]|1\\d|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31'
  const date = `[12]\\d{3}-(${day})`
  const clock = '([01]\\d|2[0-3]):[0-5]\\d'
  const time = `${clock}:[0-5]\\d(\\.\\d{1,9})?(Z|[+-]${clock})`
  const word = '[a-zA-Z][a-zA-Z\\d]{0,19}'
  const host = `(${word}(-${word})?\\.){1,4}[a-z]{2,9}`
  const path = '(/[\\w.~-]+)*/?'
  const absolute = `[a-z]+://(${host}|localhost)(:\\d{1,4})?${path}(\\?[\\w=&.-]*)?(#[\\w/-]*)?|urn:[a-z]{2,9}(:[\\w-]+)+`
  const octet = '(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)'
  const uuid = '[\\da-fA-F]{8}(-[\\da-fA-F]{4}){3}-[\\da-fA-F]{12}'

  const email = format('user@example.com', `${word}([._+-]${word})?@${host}`, '@')
  const hostname = format('example.com', `${word}|${host}`, '^[^ ]*$')
  const uri = format('https://example.com/', absolute, '^[a-zA-Z][^ :]*:[^ ]*$')
  const reference = format('https://example.com/', `${absolute}|[\\w.~-]*${path}(#[\\w/-]*)?`, '^[^ ]*$')
  // OpenAPI's formats get values, but no value is taken for a misfit.
  const anyText = format('text', '[^]*', '')
  return {
    date: format('2000-01-01', date, '^\\d{4}-\\d\\d-\\d\\d$'),
    time: format('12:00:00Z', time, '^\\d\\d:\\d\\d:\\d\\d'),
    'date-time': format('2000-01-01T12:00:00Z', `${date}T${time}`, '^\\d{4}-\\d\\d-\\d\\d[^]\\d\\d:\\d\\d:\\d\\d'),
    duration: format('P1D', 'P(\\d+[YMWD]|T\\d+[HMS])', '^[pP]'),
    email,
    'idn-email': email,
    hostname,
    'idn-hostname': hostname,
    ipv4: format('192.0.2.1', `${octet}(\\.${octet}){3}`, '^\\d+(\\.\\d+){3}$'),
    ipv6: format('2001:db8::1', '([\\da-f]{1,4}:){7}[\\da-f]{1,4}|(2001:db8)?::[\\da-f]{1,4}', ':'),
    uri,
    iri: uri,
    'uri-reference': reference,
    'iri-reference': reference,
    'uri-template': reference,
    // Some validators take a prefix, "urn:uuid:", or braces.
    uuid: format('00000000-0000-4000-8000-000000000000', uuid, `^[^]{0,9}${uuid}[^]?$`),
    'json-pointer': format('/a', '(/[\\w-]*)*', '^(/|$)'),
    'relative-json-pointer': format('0', '(0|[1-9]\\d*)(#|(/[\\w-]*)*)', '^\\d'),
    regex: format('a', '\\^?([\\w -]|\\.[*+]?)*\\$?', '^(?!\\($)'),
    byte: format('AAAA', '([a-zA-Z\\d+/]{4})*([a-zA-Z\\d+/]{2}[a-zA-Z\\d+/=]=)?', ''),
    binary: anyText,
    password: anyText
  }
}

export const FORMATS = /* @__PURE__ */ knownFormats()

/** OpenAPI's numeric formats, each with the types and the size up to which a number surely fits. */
export const NUMBER_FORMATS: Record<string, [types: number, limit: number]> = {
  int32: [INTEGER, 2147483647],
  int64: [INTEGER, 9007199254740991],
  float: [NUMBER, 3e38],
  double: [NUMBER, Infinity]
}
