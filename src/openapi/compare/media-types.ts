// Matches media types and statuses with the ranges that cover them. The most specific key applies.
import { union } from '../../json/sets.js'

/** Stand for the media type of a body, and of a form, where a Swagger document names none. They match any. */
export const UNSTATED = 'any media type'
export const UNSTATED_FORM = 'a form'

export const isForm = (type: string): boolean =>
  type === UNSTATED_FORM || /^(multipart\/form-data|application\/x-www-form-urlencoded)/.test(type)

/** A media type without its `charset`, and without what may be written in several ways. */
export function mediaTypeKey(text: string): string {
  const [type, ...parameters] = text.toLowerCase().replace(/[\s"]/g, '').split(';')
  return [type, ...parameters.filter((parameter) => parameter && !parameter.startsWith('charset=')).sort()].join(';')
}

/** Without one, UTF-8 is meant. */
export const charsetOf = (text: string): string =>
  /charset\s*=\s*"?([\w-]+)/i.exec(text)?.[1].toLowerCase().replace('utf8', 'utf-8') ?? 'utf-8'

/** The key among `keys` that applies to a media type. */
export function mediaTypeFor(type: string, keys: string[]): string | undefined {
  const [bare] = type.split(';')
  const covering = [type, bare, bare.replace(/\/.*\+/, '/*+'), bare.replace(/\/.*/, '/*'), '*/*', UNSTATED]
  if (isForm(type)) covering.push(UNSTATED_FORM)
  const found = covering.find((key) => keys.includes(key))
  if (found !== undefined || (type !== UNSTATED && type !== UNSTATED_FORM)) return found
  return type === UNSTATED ? (keys.find((key) => key.includes('json')) ?? keys[0]) : keys.find(isForm)
}

/** The key among `keys` that applies to a status: itself, its range such as `2XX`, or `default`. */
export function statusFor(status: string, keys: string[]): string | undefined {
  return [status, `${status[0]}XX`, 'default'].find((key) => keys.includes(key))
}

/** The keys that apply to one message on both sides, for each key that either side has. */
export function pairedKeys(
  ours: string[],
  theirs: string[],
  keyFor: typeof statusFor
): { key: string; ours: string; theirs: string }[] {
  return union([ours, theirs]).flatMap((key) => {
    const [a, b] = [keyFor(key, ours), keyFor(key, theirs)]
    return a === undefined || b === undefined ? [] : { key, ours: a, theirs: b }
  })
}

const isSuccess = (status: string): boolean => status[0] === '2'

/** The statuses that tell of success: the 2xx ones, or else a redirect, or else `default`. Beside those, it is for errors. */
export function successesAmong(statuses: string[]): string[] {
  const kinds = [isSuccess, (status: string) => /^[13]/.test(status), (status: string) => status === 'default']
  return kinds.map((isOfKind) => statuses.filter(isOfKind)).find(({ length }) => length > 0) ?? []
}

/** The old statuses of success that the new version no longer has, by themselves or by a range. */
export function lostStatuses(before: string[], after: string[]): string[] {
  const isFirstChoice = (statuses: string[]): boolean => successesAmong(statuses).includes('default')
  // `default` stands in for a success only if it is no error's in either version.
  const standIns = after.filter(
    (status) => status !== 'default' || (isFirstChoice(after) && (isFirstChoice(before) || !before.includes(status)))
  )
  return successesAmong(before).filter((status) => {
    const isNarrowed = status !== 'default' && after.some((other) => statusFor(other, [status]) !== undefined)
    return !isNarrowed && statusFor(status, standIns) === undefined && !(status === 'default' && after.includes(status))
  })
}
