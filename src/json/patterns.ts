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
