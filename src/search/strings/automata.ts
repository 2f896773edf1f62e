// Runs patterns one character at a time, by Brzozowski's derivatives. A state says what the rest of the string has to be:
//
//   ^ab+$   after 'a':  b+$     after 'ab':  b*$     after 'b':  nothing
//
// States are terms, so they can be ANDed and negated like schemas, and no input makes this backtrack.
import { getOrAdd } from '../../json/objects.js'
import { compilePattern } from '../../json/patterns.js'
import type { Steps } from '../steps.js'
import { Terms, type Term } from '../terms.js'
import { ANY_TEXT, isAnchored, parseRegex, type Regex, type RegexNode } from './regex.js'

/** What is left of a pattern: `node`, and then `next`. */
interface Remainder {
  node: RegexNode
  /** How often `node` has been repeated. */
  count: number
  next: Term
}

/** Stands for the end of the string. */
const END = ''

/** JavaScript's engine is quicker, and is used where it cannot backtrack more often than this. Past that, this one is. */
const MAX_WAYS = 1_000_000

/** A bound on the ways in which a pattern can be tried at one place in a text, by the text's length. */
function waysToMatch(source: string): (length: number) => number {
  // A repeated group has its choices anew each time.
  if (/\)[*+{]/.test(source)) return () => Infinity
  const repeats = source.match(/[*+]|,\d*\}/g)?.length ?? 0
  const choices = source.match(/[|?]/g)?.length ?? 0
  return (length) => (length + 1) ** repeats * 2 ** choices
}

export interface Pattern extends Regex {
  regex: RegExp
  start: Term
  waysAt(length: number): number
}

export class Automata {
  private readonly terms = new Terms()
  private readonly remainders = new Map<Term, Remainder>()
  private readonly nodeIds = new Map<RegexNode, number>()
  private readonly transitions = new Map<string, Term>()
  private readonly patterns = new Map<string | RegExp, Pattern>()

  constructor(private readonly steps: Steps) {}

  /** The source is known to be well formed. */
  pattern(source: string | RegExp): Pattern {
    return getOrAdd(this.patterns, source, () => {
      const regex = typeof source === 'string' ? (compilePattern(source) as RegExp) : source
      const parsed = parseRegex(regex)
      const match = this.state(parsed.tree, this.terms.true)
      // A match may start anywhere. Leaving that out for an anchored pattern lets a wrong start be seen as dead.
      const start = isAnchored(parsed.tree) ? match : this.state(ANY_TEXT, match)
      return { ...parsed, regex, start, waysAt: waysToMatch(regex.source) }
    })
  }

  /** Whether the pattern matches, or nothing if finding out might not end. */
  matches(source: string | RegExp, text: string): boolean | undefined {
    const { regex, isExact, start, waysAt } = this.pattern(source)
    const ways = waysAt(text.length) * (text.length + 1)
    if (ways <= MAX_WAYS) {
      this.steps.take(ways >> 10)
      return regex.test(text)
    }
    if (!isExact) return undefined
    let state = start
    let isFirst = true
    for (const character of regex.unicode ? text : text.split('')) {
      state = this.after(state, character, isFirst)
      isFirst = false
    }
    return this.accepts(state, isFirst)
  }

  /** Nested ANDs are opened, so that there are only so many states. */
  all(states: Term[]): Term {
    return this.terms.all(
      states.flatMap((state) => (state.body.kind === 'all' && !state.isNegated ? state.body.terms : state))
    )
  }

  isDead(state: Term): boolean {
    return state === this.terms.false
  }

  accepts(state: Term, isFirst: boolean): boolean {
    return this.after(state, END, isFirst) === this.terms.true
  }

  after(state: Term, character: string, isFirst: boolean): Term {
    this.steps.take()
    const key = `${state.id} ${isFirst} ${character}`
    return getOrAdd(this.transitions, key, () => this.derive(state, character, isFirst, new Set()))
  }

  private state(node: RegexNode, next: Term, count = 0): Term {
    this.steps.take(2)
    const id = getOrAdd(this.nodeIds, node, () => this.nodeIds.size)
    const state = this.terms.opaque(`${id} ${count} ${next.id}`, '')
    this.remainders.set(state, { node, count, next })
    return state
  }

  /** `open` has the states on the way here, to which a repeat of something that can be empty leads back. */
  private derive(state: Term, character: string, isFirst: boolean, open: Set<Term>): Term {
    this.steps.take(2)
    const derive = (part: Term): Term => this.derive(part, character, isFirst, open)
    if (state.isNegated) return derive(state.not).not
    if (state.body.kind === 'all') return this.all(state.body.terms.map(derive))
    const remainder = this.remainders.get(state)
    if (!remainder || open.has(state)) return this.terms.false

    open.add(state)
    const ways = this.waysOn(remainder, character, isFirst, derive)
    open.delete(state)
    return this.all(ways.map((way) => way.not)).not
  }

  private waysOn(
    { node, count, next }: Remainder,
    character: string,
    isFirst: boolean,
    derive: (state: Term) => Term
  ): Term[] {
    switch (node.kind) {
      case 'character':
        return character !== END && node.test.test(character) ? [next] : []
      case 'start':
      case 'end':
        return (node.kind === 'start' ? isFirst : character === END) ? [derive(next)] : []
      case 'choice':
        return node.options.map((option) => derive(option.reduceRight((rest, first) => this.state(first, rest), next)))
      case 'lookahead': {
        const ahead = derive(this.state(node.node, this.terms.true))
        return [this.all([node.isNegated ? ahead.not : ahead, derive(next)])]
      }
      case 'repeat': {
        const counted = node.max === Infinity ? Math.min(count + 1, node.min) : count + 1
        const again = count < node.max ? [this.state(node.node, this.state(node, next, counted))] : []
        return [...(count >= node.min ? [next] : []), ...again].map(derive)
      }
    }
  }
}
