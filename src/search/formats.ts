// What is known of each format, for the search and for `simplify`. Validators differ on the edge cases, so a format of
// strings has two patterns: what fits `sure` is valid for all, what does not fit `possible` for none, and the rest is
// unknown.
import { get } from '../json/objects.js'

export interface Format {
  sample: string
  sure: string
  possible: string
  /** Variations of the sample. They are tried first, since they read better and are quicker to search than `sure`. */
  usual?: string
}

function knownFormats(): Record<string, Format> {
  const format = (sample: string, sure: string, possible: string, usual?: string): Format => {
    return { sample, sure: `^(${sure})$`, possible, usual }
  }
  const day = '(0[1-9]|1[0-2])-(0[1-9]|1\\d|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31'
  const leapYear = '[12]\\d(0[48]|[2468][048]|[13579][26])|2000'
  const date = `([12]\\d{3}-(${day})|(${leapYear})-02-29)`
  const clock = '([01]\\d|2[0-3]):[0-5]\\d'
  const localTime = `${clock}:[0-5]\\d(\\.\\d{1,9})?`
  const zone = `(Z|[+-]${clock})`
  const [anyDate, anyClock] = ['\\d{4}-\\d\\d-\\d\\d', '\\d\\d:\\d\\d:\\d\\d']
  const days = '(\\d+Y(\\d+M(\\d+D)?)?|\\d+M(\\d+D)?|\\d+D)'
  const hours = 'T(\\d+H(\\d+M(\\d+S)?)?|\\d+M(\\d+S)?|\\d+S)'

  // The counts keep a name below every validator's limit on its length.
  const word = '[a-zA-Z\\d]{1,14}'
  const label = `${word}(-${word}){0,2}`
  const host = `(${label}\\.){1,4}[a-z]{2,9}`
  const address = `${word}([._+-]?${word}){0,3}@${host}`
  const octet = '(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)'
  const ipv4 = `${octet}(\\.${octet}){3}`
  const hextet = '[\\da-f]{1,4}'
  const ipv6 = `(${hextet}:){7}${hextet}|(${hextet}(:${hextet}){0,2})?::${hextet}(:${hextet}){0,3}`
  const uuid = '[\\da-fA-F]{8}(-[\\da-fA-F]{4}){3}-[\\da-fA-F]{12}'

  const character = '([\\w.~!$&()*+,;=:@-]|%[\\dA-F]{2})'
  const path = `(/${character}+)*/?`
  const ending = `(\\?(${character}|/)*)?(#(${character}|/)*)?`
  const url = `[a-z][a-z\\d+]*://([a-z][a-z\\d-]*|${host}|${ipv4})(:\\d{1,4})?${path}${ending}`
  const absolute = `${url}|mailto:${address}|urn:[a-z]{2,9}(:[\\w.-]+)+`
  const relative = `[\\w.~-]*${path}${ending}`
  const pointer = '(/([^~/]|~[01])*)*'
  const regexAtom = '[\\w .-]|\\\\[dsw.]|\\[\\^?(a-z|A-Z|0-9|\\w)+\\]'

  const email = format('user@example.com', address, '@', '^[a-z\\d]+([.-][a-z\\d]+)*@example\\.com$')
  const hostname = format('example.com', `(?=[a-zA-Z])${label}|${host}`, '^[^ :/@]*$')
  const usualUrl = '^https?://example\\.com/[\\w./-]*$'
  const uri = format('https://example.com/', absolute, '^[a-zA-Z][^ :]*:[^ ]*$', usualUrl)
  const reference = format('https://example.com/', `${absolute}|${relative}`, '^[^ ]*$', usualUrl)
  // OpenAPI's formats get values, but no value is taken for a misfit.
  const anyText = format('text', '[^]*', '')
  return {
    date: format('2000-01-01', date, `^${anyDate}$`),
    time: format('12:00:00Z', localTime + zone, `^${anyClock}`),
    'iso-time': format('12:00:00Z', `${localTime}${zone}?`, `^${anyClock}`),
    'date-time': format('2000-01-01T12:00:00Z', `${date}T${localTime}${zone}`, `^${anyDate}[^]${anyClock}`),
    'iso-date-time': format('2000-01-01T12:00:00Z', `${date}T${localTime}${zone}?`, `^${anyDate}[^]${anyClock}`),
    duration: format('P1D', `P(${days}(${hours})?|${hours}|\\d+W)`, '^[pP]'),
    email,
    'idn-email': email,
    hostname,
    'idn-hostname': hostname,
    ipv4: format('192.0.2.1', ipv4, '^\\d+(\\.\\d+){3}$'),
    ipv6: format('2001:db8::1', ipv6, ':'),
    uri,
    iri: uri,
    // Validators differ on whether a URL needs a scheme.
    url: format(
      'https://example.com/',
      `https?://${host}(:\\d{2,4})?((/${character}+)*/${character}*${ending})?`,
      '[.:/]',
      usualUrl
    ),
    'uri-reference': reference,
    'iri-reference': reference,
    'uri-template': format('https://example.com/', `(${character}|[/?#]|\\{\\w+\\})*`, '^[^ ]*$'),
    // Some validators take a prefix, "urn:uuid:", or braces.
    uuid: format('00000000-0000-4000-8000-000000000000', uuid, `^[^]{0,9}${uuid}[^]?$`),
    'json-pointer': format('/a', pointer, '^(/|$)'),
    'json-pointer-uri-fragment': format('#/a', '#(/([\\w.-]|~[01])*)*', '^#'),
    'relative-json-pointer': format('0', `(0|[1-9]\\d*)(#|${pointer})`, '^\\d'),
    regex: format('a', `\\^?((${regexAtom})[*+?]?)*\\$?`, '^(?!\\($)'),
    byte: format('AAAA', '([a-zA-Z\\d+/]{4})*([a-zA-Z\\d+/]{2}[a-zA-Z\\d+/=]=)?', ''),
    binary: anyText,
    password: anyText
  }
}

export const FORMATS = /* @__PURE__ */ knownFormats()

/** A format of numbers: its range, and whether some validators accept what lies beyond the range's far ends. */
type NumberFormat = [isInteger: boolean, min: number, below: number, hasVagueEnds?: boolean]

export const NUMBER_FORMATS: Record<string, NumberFormat> = {
  int8: [true, -128, 128],
  int16: [true, -32768, 32768],
  int32: [true, -2147483648, 2147483648],
  int64: [true, -9223372036854775808, 9223372036854775808, true],
  uint8: [true, 0, 256],
  uint16: [true, 0, 65536],
  uint32: [true, 0, 4294967296],
  uint64: [true, 0, 18446744073709551616, true],
  float: [false, -3.4e38, 3.4e38, true],
  double: [false, -Infinity, Infinity]
}

/** For each format, the nearest ones that allow all that it does. */
const WIDER: Record<string, string[]> = {
  int8: ['int16'],
  int16: ['int32'],
  int32: ['int64'],
  int64: ['float'],
  uint8: ['uint16', 'int16'],
  uint16: ['uint32', 'int32'],
  uint32: ['uint64', 'int64'],
  uint64: ['float'],
  float: ['double'],
  time: ['iso-time'],
  'date-time': ['iso-date-time'],
  email: ['idn-email'],
  hostname: ['idn-hostname'],
  uri: ['uri-reference', 'iri'],
  'uri-reference': ['iri-reference'],
  iri: ['iri-reference']
}

/** All formats that allow all that this one does. */
export function widerFormats(name: string): string[] {
  return (get(WIDER, name) ?? []).flatMap((wider) => [wider, ...widerFormats(wider)])
}

/** Whether a validator that knows `name` surely knows `other`. ajv-formats, for one, knows `int32` and not `int8`. */
export function isKnownWith(other: string, name: string): boolean {
  const isRare = (format: string): boolean => /^(u?int(8|16)|uint|iri|idn)/.test(format)
  return !isRare(other) || (isRare(name) && name[0] === other[0])
}
