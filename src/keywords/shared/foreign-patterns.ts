// Recognises patterns that were written for Java, Python or PCRE.
import { isObject } from '../../json/objects.js'
import { compilePattern } from '../../json/patterns.js'

/** Syntax of other engines, which JavaScript refuses or, without the `u` flag, takes for plain letters. */
const OTHER_SYNTAX = /(?<!\\)(?:\\\\)*(?:\\[AzZpPhHQRXGKea]|\\x\{|\[:\^?[a-z]+:\]|&&|\(\?[-a-zA-Z>#]|[*+?}]\+)/

/** Whether the pattern was written for another regex engine, so that nothing may be concluded from it. */
export function isForeignPattern(pattern: string): boolean {
  return OTHER_SYNTAX.test(pattern) && !compilePattern(pattern)?.unicode
}

export function hasForeignPattern(patternProperties: unknown): boolean {
  return isObject(patternProperties) && Object.keys(patternProperties).some(isForeignPattern)
}
