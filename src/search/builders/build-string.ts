// Builds the shortest string that matches some patterns and not others, or proves that there is none:
//
//   { pattern: '^[a-z]+$', not: { pattern: '^a' }, minLength: 2 }   →   'ba'
//
// The patterns run side by side as one automaton. All texts of one length are extended by one character, and of those
// that reach the same state only the first is kept, so the search ends.
import { list, show } from '../../json/show.js'
import { STRING } from '../../json/types.js'
import { FORMATS } from '../formats.js'
import type { Steps } from '../steps.js'
import { alphabetFor, isCovered } from '../strings/alphabet.js'
import type { Pattern } from '../strings/automata.js'
import { ofKind } from '../terms.js'
import { excluded, sizeRange, type Build, type Builder, type SizeRange } from './builder.js'

/** With no pattern, a string between these lengths is made at once. A `maxLength` is often the size of an upload. */
const LONG = 10_000
const MAX_LENGTH = 2 ** 27

/** A pattern that the string has to match, or must not. */
interface Demand {
  source: string | RegExp
  isWanted: boolean
}

/** Characters that pass the same tests lead to the same states, so one stands for all. */
function oneOfEachClass(characters: string[], patterns: Pattern[], steps: Steps): string[] {
  const tests = patterns.flatMap((pattern) => pattern.tests)
  const classes = new Map<string, string>()
  steps.take((characters.length * tests.length) >> 3)
  for (const character of tests.length > 0 ? characters : ['a']) {
    let passed = ''
    for (const test of tests) passed += test.test(character) ? 1 : 0
    if (!classes.has(passed)) classes.set(passed, character)
  }
  return [...classes.values()]
}

function prefixesOf(texts: string[]): Set<string> {
  const prefixes = new Set<string>()
  for (const text of texts)
    for (let end = text.length; end >= 0 && !prefixes.has(text.slice(0, end)); end--) prefixes.add(text.slice(0, end))
  return prefixes
}

/** `taken` are the strings that it must not be. */
function shortest(demands: Demand[], { min, max }: SizeRange, taken: string[], builder: Builder): string | undefined {
  if (demands.length === 0 && min > LONG && min <= MAX_LENGTH && taken.every(({ length }) => length < min))
    return 'a'.repeat(min)
  const { automata, steps } = builder
  const patterns = demands.map(({ source }) => automata.pattern(source))
  const characters = alphabetFor(patterns, taken)
  const representatives = oneOfEachClass(characters, patterns, steps)
  const isTaken = new Set(taken)
  const prefixes = prefixesOf(taken)
  steps.take(taken.length)

  const start = automata.all(patterns.map(({ start }, i) => (demands[i].isWanted ? start : start.not)))
  const seen = new Set<string>()
  let level = [{ text: '', state: start, isPrefix: taken.length > 0 }]
  for (let length = 1; length <= max && level.length > 0; length++) {
    const next: typeof level = []
    for (const parent of level) {
      // On the way to an excluded string, it matters which character it is.
      for (const character of parent.isPrefix ? characters : representatives) {
        const state = automata.after(parent.state, character, length === 1)
        const text = parent.text + character
        const isPrefix = parent.isPrefix && prefixes.has(text)
        const key = `${state.id} ${Math.min(length, min)} ${isPrefix ? text : ''}`
        if (automata.isDead(state) || seen.has(key)) continue
        if (length >= min && automata.accepts(state, false) && !(isPrefix && isTaken.has(text))) return text
        seen.add(key)
        steps.take(2)
        next.push({ text, state, isPrefix })
      }
    }
    level = next
  }
  // The empty string makes a poor example, so it comes last.
  if (min === 0 && !isTaken.has('') && automata.accepts(start, true)) return ''

  return patterns.every(isCovered) ? undefined : builder.giveUp(`no string was found for ${describePatterns(demands)}`)
}

function describePatterns(demands: Demand[]): string {
  return `the pattern${demands.length > 1 ? 's' : ''} ${list(demands.map(({ source }) => show(String(source))))}`
}

export const buildString: Build = (atoms, builder) => {
  const range = sizeRange(atoms)
  if (range.min > range.max) return undefined
  const formats = ofKind(atoms, 'format')
  const fits = (text: string): boolean =>
    atoms.every((atom) => atom.body.kind === 'opaque' || builder.fits(atom, text) === true)
  const sample = formats.map(({ body }) => FORMATS[body.name].sample).find(fits)
  if (sample) return sample

  const patterns = ofKind(atoms, 'pattern').map(({ body, isNegated }): Demand => ({
    source: body.source,
    isWanted: !isNegated
  }))
  const taken = excluded(atoms, STRING) as string[]
  for (const { body, isNegated } of formats) {
    const { usual } = FORMATS[body.name]
    const text =
      usual && !isNegated && shortest([...patterns, { source: usual, isWanted: true }], range, taken, builder)
    if (text && fits(text)) return text
  }
  // A string that clearly fits each format, or clearly does not. Failing that, one in doubt shows there is no proof.
  for (const isClear of formats.length > 0 ? [true, false] : [true]) {
    const demands = formats.map(({ body, isNegated }): Demand => ({
      source: FORMATS[body.name][isClear === isNegated ? 'possible' : 'sure'],
      isWanted: !isNegated
    }))
    const text = shortest([...patterns, ...demands], range, taken, builder)
    if (text === undefined) continue
    return !isClear || fits(text) ? text : builder.giveUp(`no string was found for ${describePatterns(patterns)}`)
  }
  return undefined
}
