// Makes the entries of `findBreaks`, and the no of `checkSubset`.
import { deepCopy } from '../../json/copy.js'
import { has, isObject } from '../../json/objects.js'
import { toPointer } from '../../json/pointer.js'
import { show } from '../../json/show.js'
import { inWords, type Wording } from '../../messages/wording.js'
import { copyOf, type Problem } from '../../search/questions.js'
import { MAX_STEPS } from '../../search/steps.js'
import type { PairProblem } from '../pairs/pair.js'
import { firstUndeclared } from './first-undeclared.js'
import { firstBroken } from './guides.js'
import { locate, schemaPathOf, type Suspect } from './site.js'
import { describeBreak, lostValues, MAX_VALUES, refusedName } from './words.js'

/** Where a break is. */
type BreakPlace = {
  /** JSON Pointer into the counterexample. For `required` and closed objects it leads to the object. */
  path: string
  /** Where the consumer's keyword is written, in Ajv's form. With `name`, it identifies the break. */
  schemaPath: string
  /** The consumer's keyword; `''` if the entry is about no single one. */
  keyword: string
  /** The property that is missing, that a closed object refuses, or that holds a discriminator's tag. */
  name?: string
  /** The break as a sentence. */
  message: string
}

/** A keyword of the consumer that a value of the provider breaks. */
export type SureBreak = BreakPlace & {
  answer: 'no'
  /** A value that fits the provider and not the consumer. */
  counterexample: unknown
  /** All the listed values that break the keyword, where they are too many for the message. */
  values?: unknown[]
}

/** One entry of `findBreaks`: a break with a value that proves it, or a place that could not be decided. */
export type Break = SureBreak | (BreakPlace & { answer: 'unknown' })

/** An entry before it is put into words. */
export interface BreakData extends Omit<BreakPlace, 'message'> {
  answer: Break['answer']
  counterexample?: unknown
  wording: Wording
  /** What is broken, if that is one keyword. */
  suspect?: Suspect
  /** The same keyword at each site where it may be broken. */
  repeats?: Suspect[]
  values?: unknown[]
}

export function asBreak({ wording, suspect: _suspect, repeats: _repeats, ...data }: BreakData): Break {
  return { ...data, message: inWords(wording) } as Break
}

const UNDECLARED =
  ' An undeclared property may hold anything, unless "additionalProperties" or the option "undeclared" rules it out.'

export function placeOf({ written, rule, name }: Suspect, path: string): Omit<BreakPlace, 'message'> {
  return { path, schemaPath: schemaPathOf(written, rule), keyword: rule.keyword, ...(name !== undefined && { name }) }
}

/** The entry for a whole value that breaks the suspect. */
export function entryFor(
  suspect: Suspect,
  whole: unknown,
  { search, compiled, allowed, narrowed }: Problem,
  names: readonly string[]
): BreakData {
  const { steps, part: value } = locate(suspect.site, suspect.goal, whole, search)
  const way = [steps, refusedName(suspect, value, search) ?? []].flat()
  const undeclared = way.slice(0, firstUndeclared(way, compiled[0], whole, search) + 1)
  const { rule, name } = suspect
  const isAtTag = rule.keyword === 'discriminator' && name !== undefined && isObject(value) && has(value, name)
  const path = toPointer(steps)
  const advice = undeclared.length > 0 && allowed === narrowed ? UNDECLARED : ''
  const text = describeBreak(suspect, path, value, undeclared, search, names) + advice
  const values = rule.branches || /^(enum|const)$/.test(rule.keyword) ? lostValues(suspect, search) : []
  return {
    answer: 'no',
    ...placeOf(suspect, isAtTag ? toPointer([steps, name]) : path),
    counterexample: copyOf(whole, search),
    ...(values.length > MAX_VALUES && { values: deepCopy(values) }),
    wording: { at: path, text },
    suspect
  }
}

export function entryAtRoot(text: string, at?: string): BreakData {
  return { answer: 'unknown', path: '', schemaPath: '#', keyword: '', wording: { at, text } }
}

/** The entry for the first keyword that a counterexample breaks. */
export function blameValue(value: unknown, problem: PairProblem, names: readonly string[]): BreakData {
  const { search, compiled, narrowed } = problem
  const entry = search.within(MAX_STEPS, () => {
    const suspect = firstBroken(value, problem.pair.consumer, search, narrowed, [compiled[0]])
    return suspect && entryFor(suspect, value, problem, names)
  })
  if (entry && 'answer' in entry) return entry
  const demand = compiled[1].schema ? 'does not' : 'allows nothing'
  const text = `${names[0]} allows ${show(value)}, but ${names[1]} ${demand}.`
  return { ...entryAtRoot(text, ''), answer: 'no', counterexample: deepCopy(value) }
}
