// Reads a regular expression into a tree. It has been compiled before, so it is known to be well formed.
import { getOrAdd } from '../../json/objects.js'

export type RegexNode =
  /** One character that passes the test. */
  | { kind: 'character'; test: RegExp }
  | { kind: 'start' | 'end' }
  | { kind: 'choice'; options: RegexNode[][] }
  | { kind: 'repeat'; node: RegexNode; min: number; max: number }
  | { kind: 'lookahead'; node: RegexNode; isNegated: boolean }

export interface Regex {
  tree: RegexNode
  /** The tests of all its characters. */
  tests: RegExp[]
  /** Whether the tree matches just what the pattern does. It only guesses at lookbehinds, `\b` and backreferences. */
  isExact: boolean
}

/** Splits a pattern as JavaScript does: into code points with the `u` flag, and into code units without it. */
function tokensOf({ source, unicode }: RegExp): string[] {
  const hex = '[\\da-fA-F]'
  const unicodeOnly = unicode ? `[pPu]\\{[^}]*\\}|u[dD][89abAB]${hex}{2}\\\\u[dD][c-fC-F]${hex}{2}|` : ''
  const escape = `\\\\(?:${unicodeOnly}u${hex}{4}|x${hex}{2}|c[a-zA-Z]|k<[^>]*>|\\d+|.)`
  const set = /\[(?:\\.|[^\]\\])*\]/.source
  const group = /\((?:\?(?:<?[=!]|<[^>]*>|[a-z-]*:))?/.source
  const repeat = /(?:[*+?]|\{\d+,?\d*\})\??/.source
  return source.match(new RegExp([set, escape, group, repeat, '.'].join('|'), unicode ? 'gsu' : 'gs')) ?? []
}

const NOTHING: RegexNode = { kind: 'choice', options: [[]] }
export const ANY_TEXT: RegexNode = { kind: 'repeat', node: { kind: 'character', test: /[^]/u }, min: 0, max: Infinity }

function boundsOf(token: string): { min: number; max: number } | undefined {
  if ('*+?'.includes(token[0])) return { min: Number(token[0] === '+'), max: token[0] === '?' ? 1 : Infinity }
  const [, min, comma, max] = /^\{(\d+)(,?)(\d*)\}/.exec(token) ?? []
  return min === undefined ? undefined : { min: Number(min), max: comma ? Number(max || Infinity) : Number(min) }
}

/** Whether every match starts at the start of the string. */
export function isAnchored(node?: RegexNode): boolean {
  return node?.kind === 'choice' ? node.options.every(([first]) => isAnchored(first)) : node?.kind === 'start'
}

export function parseRegex(regex: RegExp): Regex {
  return new RegexParser(regex).parse()
}

class RegexParser {
  private readonly tokens: Iterator<string, undefined>
  private readonly tests = new Map<string, RegExp>()
  /** The capturing groups, by the backreferences to them. */
  private readonly groups = new Map<string, RegexNode>()
  private groupCount = 0
  private hasGuessed = false

  constructor(private readonly regex: RegExp) {
    this.tokens = tokensOf(regex).values()
  }

  parse(): Regex {
    const tree = this.choice()
    return { tree, tests: [...this.tests.values()], isExact: !this.hasGuessed && !this.regex.multiline }
  }

  /** Reads up to the end of the group, or of the pattern. */
  private choice(): RegexNode {
    let sequence: RegexNode[] = []
    const options = [sequence]
    for (let token; (token = this.tokens.next().value) !== undefined && token !== ')';) {
      const bounds = boundsOf(token)
      if (token === '|') options.push((sequence = []))
      else if (bounds) sequence.push({ kind: 'repeat', node: sequence.pop() ?? NOTHING, ...bounds })
      else sequence.push(token[0] === '(' ? this.group(token) : this.atom(token))
    }
    return { kind: 'choice', options }
  }

  private atom(token: string): RegexNode {
    if (token === '^' || token === '$') return { kind: token === '^' ? 'start' : 'end' }
    // A backreference is guessed to be its group again: the shortest string mostly fills both in the same way.
    if (/^\\([bB]|[1-9k]|0\d|c$)/.test(token)) {
      return this.guess(/b/i.test(token[1]) ? NOTHING : (this.groups.get(token) ?? ANY_TEXT))
    }
    const test = getOrAdd(this.tests, token, () => new RegExp(`^(?:${token})$`, this.regex.flags.replace('m', '')))
    return { kind: 'character', test }
  }

  private group(opening: string): RegexNode {
    const name = /^\(\?(<[^=!].*)/.exec(opening)?.[1]
    const number = opening === '(' || name ? ++this.groupCount : undefined
    const node = this.choice()
    if (number) this.groups.set(`\\${number}`, node)
    if (name) this.groups.set(`\\k${name}`, node)
    if (opening === '(?=' || opening === '(?!') return { kind: 'lookahead', node, isNegated: opening === '(?!' }
    if (opening === '(?<=' || opening === '(?<!') return this.guess(NOTHING)
    return /^\(\?[a-z-]/.test(opening) ? this.guess(node) : node
  }

  private guess(node: RegexNode): RegexNode {
    this.hasGuessed = true
    return node
  }
}
