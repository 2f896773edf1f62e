// Reads a regular expression into a tree. It has been compiled before, so it is known to be well formed.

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

function boundsOf(token: string): [min: number, max: number] | undefined {
  if ('*+?'.includes(token[0])) return [Number(token[0] === '+'), token[0] === '?' ? 1 : Infinity]
  const [, min, comma, max] = /^\{(\d+)(,?)(\d*)\}/.exec(token) ?? []
  return min === undefined ? undefined : [Number(min), comma ? Number(max || Infinity) : Number(min)]
}

/** Whether every match starts at the start of the string. */
export function isAnchored(node?: RegexNode): boolean {
  return node?.kind === 'choice' ? node.options.every(([first]) => isAnchored(first)) : node?.kind === 'start'
}

export function parseRegex(regex: RegExp): Regex {
  const tokens = tokensOf(regex)
  const tests = new Map<string, RegExp>()
  /** The capturing groups, by the backreferences to them. */
  const groups = new Map<string, RegexNode>()
  let groupCount = 0
  let isExact = !regex.multiline
  let at = 0

  const guess = (node: RegexNode): RegexNode => ((isExact = false), node)

  const atom = (token: string): RegexNode => {
    if (token === '^' || token === '$') return { kind: token === '^' ? 'start' : 'end' }
    // A backreference is guessed to be its group again: the shortest string mostly fills both in the same way.
    if (/^\\([bB]|[1-9k]|0\d|c$)/.test(token)) {
      return guess(/b/i.test(token[1]) ? NOTHING : (groups.get(token) ?? ANY_TEXT))
    }
    if (token[0] !== '(') {
      if (!tests.has(token)) tests.set(token, new RegExp(`^(?:${token})$`, regex.flags.replace('m', '')))
      return { kind: 'character', test: tests.get(token)! }
    }
    const name = /^\(\?(<[^=!].*)/.exec(token)?.[1]
    const number = token === '(' || name ? ++groupCount : undefined
    const node = choice()
    if (number) groups.set(`\\${number}`, node)
    if (name) groups.set(`\\k${name}`, node)
    if (token === '(?=' || token === '(?!') return { kind: 'lookahead', node, isNegated: token === '(?!' }
    if (token === '(?<=' || token === '(?<!') return guess(NOTHING)
    return /^\(\?[a-z-]/.test(token) ? guess(node) : node
  }

  /** Reads up to the end of the group, or of the pattern. */
  const choice = (): RegexNode => {
    const options: RegexNode[][] = [[]]
    for (let token = tokens[at++]; token !== undefined && token !== ')'; token = tokens[at++]) {
      const sequence = options.at(-1)!
      const bounds = boundsOf(token)
      if (token === '|') options.push([])
      else if (bounds) sequence.push({ kind: 'repeat', node: sequence.pop()!, min: bounds[0], max: bounds[1] })
      else sequence.push(atom(token))
    }
    return { kind: 'choice', options }
  }

  const tree = choice()
  return { tree, tests: [...tests.values()], isExact }
}
