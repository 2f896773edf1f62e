// Regular expressions, as JavaScript reads them.

function compile(pattern: string, flags: string): RegExp | null {
  try {
    return new RegExp(pattern, flags)
  } catch {
    return null
  }
}

/** The pattern with the `u` flag where that parses, or `null` if it does not parse at all. */
export function compilePattern(pattern: string): RegExp | null {
  return compile(pattern, 'u') ?? compile(pattern, '')
}

const escaped = (text: string): string =>
  text.replace(/[^\w\ud800-\udfff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)

/** The same pattern for the `u` flag, which refuses a needless backslash as in `\_`. It stays if that does not help. */
export function forUnicode(pattern: string): string {
  if (compile(pattern, 'u')) return pattern
  const mended = pattern.replace(/\\([\s\S])/g, (whole, next: string) =>
    /[a-z\d]/i.test(next) ? whole : escaped(next)
  )
  return compile(mended, 'u') ? mended : pattern
}

/** Matches from the start of a text if the pattern matches anywhere in it. */
export const somewhere = (pattern: string): string => `[\\s\\S]*?(?:${pattern})`

/** Matches every name apart from these, and from those that fit one of the patterns. It takes up no character. */
export function otherNames(names: string[], patterns: string[]): string {
  const excluded = [...(names.length > 0 ? [`(?:${names.map(escaped).join('|')})$`] : []), ...patterns.map(somewhere)]
  return `^${excluded.map((pattern) => `(?!${pattern})`).join('')}`
}

/** The text that every match of the pattern starts with. */
function prefixOf(pattern: string): string {
  return pattern.includes('|') ? '' : (/^\^((?:[\w-](?![*?{]))*)/.exec(pattern)?.[1] ?? '')
}

export function mayOverlap(a: string, b: string): boolean {
  return prefixOf(a).startsWith(prefixOf(b)) || prefixOf(b).startsWith(prefixOf(a))
}
