/** A longer text is cut, and ends in "…". */
const MAX_LENGTH = 80

/** A value as short text for a message. It never throws, whatever the value holds. */
export function show(value: unknown): string {
  let nodes = 0
  let text: string
  try {
    // Cutting off early keeps huge and deeply nested values cheap.
    text =
      typeof value === 'object' || typeof value === 'string'
        ? JSON.stringify(value, (_, inner: unknown) => (nodes++ > MAX_LENGTH ? undefined : inner))
        : String(value)
  } catch {
    text = 'an object'
  }
  return text.length > MAX_LENGTH ? text.slice(0, MAX_LENGTH) + '…' : text
}

/** Whether `show` leaves part of the value out. */
export const isCut = (value: unknown): boolean => show(value).length > MAX_LENGTH

/** A message lists this many items, and counts the rest. */
const MAX_LISTED = 6

/** "a, b and c", or with another word before the last item. */
export function list(items: unknown[], last = ' and', max = MAX_LISTED): string {
  const shown = items.length > max ? [...items.slice(0, max), `${items.length - max} more`] : items
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')}${last} ${shown.at(-1)}` : shown.join()
}
