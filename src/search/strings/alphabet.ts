// The characters from which strings are built. Between them they do all that a character can do under the patterns.
import { union } from '../../json/sets.js'
import type { Pattern } from './automata.js'

/** The readable ones first. The last three stand for all other letters, spaces and line ends. */
function basicAlphabet(): string[] {
  const ascii = Array.from({ length: 128 }, (_, code) => String.fromCharCode((code + 32) % 128)).join('')
  return [...new Set(`abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_-${ascii}é\u00a0\u2028`)]
}

const BASIC = /* @__PURE__ */ basicAlphabet()

/** The ends of the ranges beyond ASCII that `\s` and `.` tell apart. */
const EDGES = '\x80\xa0\u1680\u2000\u200a\u2028\u2029\u202f\u205f\u3000\ufeff'

const PROPERTY = /\\[pP]\{/

function unescaped(source: string): string {
  return source.replace(
    /\\(?:u\{([\da-fA-F]+)\}|u([\da-fA-F]{4})|x([\da-fA-F]{2}))/g,
    (escape, ...digits: string[]) => {
      const code = parseInt(digits[0] ?? digits[1] ?? digits[2], 16)
      return code <= 0x10ffff ? String.fromCodePoint(code) : escape
    }
  )
}

/** Each character beyond ASCII and the one after it, since a range may end there. */
function withSuccessors(characters: Iterable<string>): string[] {
  const codes = Array.from(characters, (character) => character.codePointAt(0) ?? 0).filter((code) => code > 127)
  return codes.flatMap((code) => [code, Math.min(code + 1, 0x10ffff)]).map((code) => String.fromCodePoint(code))
}

/** The characters to try for the patterns, beside the strings that are `taken`. */
export function alphabetFor(patterns: Pattern[], taken: string[]): string[] {
  const sources = patterns.map(({ regex }) => regex.source).join(' ')
  const text = `${unescaped(sources)} ${taken.join(' ')}`
  const mentioned = withSuccessors(text)
  // Without the `u` flag, a pattern sees the two halves of a character such as 😀.
  const edges = mentioned.length > 0 ? withSuccessors([...EDGES, ...text.split('')]) : []
  const others = [...mentioned, ...(PROPERTY.test(sources) ? 'ÉΩωЖж中あ٣€😀' : ''), ...edges]
  return others.length > 0 ? union([BASIC, others]) : BASIC
}

/** Whether having tried that alphabet proves anything about the pattern. */
export function isCovered({ isExact, regex, tests }: Pattern): boolean {
  const isAscii = !/[^\0-\x7f]/.test(unescaped(regex.source))
  // Without `u`, a character such as 😀 counts as two. With `i`, letters beyond ASCII have partners elsewhere.
  if (!regex.unicode) return isExact && isAscii && !tests.some((test) => test.test('\ud83d'))
  return isExact && !regex.ignoreCase && !PROPERTY.test(regex.source)
}
