// A YAML loader turns an unquoted 2020-01-01 into a Date. It stands for a string whose text is no longer known.

export function isDate(value: unknown): value is Date {
  return value instanceof Date
}

/** A time zone can put the written day this many milliseconds away from the moment. */
const TWO_DAYS = 172_800_000

/** Whether one of the values is a Date, and the other a string that may have been its text. */
export function mayBeSameDate(a: unknown, b: unknown): boolean {
  const [date, text] = isDate(a) ? [a, b] : [b, a]
  if (!isDate(date) || typeof text !== 'string' || !/^\d{4}-\d/.test(text)) return false
  return !(Math.abs(Date.parse(text.slice(0, 10)) - date.getTime()) > TWO_DAYS)
}
