// Regular expressions, as JavaScript reads them.
import { isObject } from '../json/objects.js'

/** Syntax of other engines, which JavaScript refuses or, without the `u` flag, takes for plain letters. */
const OTHER_SYNTAX = /(?<!\\)(?:\\\\)*(?:\\[AzZpPhHQRXGKea]|\\x\{|\[:\^?[a-z]+:\]|&&|\(\?[-a-zA-Z>#]|[*+?}]\+)/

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

/** Whether the pattern was written for another regex engine, so that nothing may be concluded from it. */
export function isForeignPattern(pattern: string): boolean {
  return OTHER_SYNTAX.test(pattern) && !compile(pattern, 'u')
}

export function hasForeignPattern(patternProperties: unknown): boolean {
  return isObject(patternProperties) && Object.keys(patternProperties).some(isForeignPattern)
}
