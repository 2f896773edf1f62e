// What the search hands to the file for each JSON type.
import { isDate } from '../../json/dates.js'
import { valueBit } from '../../json/types.js'
import type { Verdict } from '../evaluate.js'
import type { Steps } from '../steps.js'
import type { Automata } from '../strings/automata.js'
import { ofKind, type Term, type Terms } from '../terms.js'

export interface Builder {
  readonly terms: Terms
  readonly steps: Steps
  readonly automata: Automata
  fits(term: Term, value: unknown): Verdict
  /** A value for a property, a name or an item that fits all the terms, or `undefined` if none does. */
  find(terms: Term[]): unknown
  /** Says that a failure to build proves nothing. */
  giveUp(reason: string): undefined
}

/** A value of the type that fits all the atoms, opaque ones aside, or `undefined` if none does. */
export type Build = (atoms: Term[], builder: Builder, type: number) => unknown

export interface SizeRange {
  min: number
  max: number
}

/** The least and the greatest size that the atoms allow. */
export function sizeRange(atoms: Term[]): SizeRange {
  let [min, max] = [0, Infinity]
  for (const { body, isNegated } of ofKind(atoms, 'size')) {
    if (isNegated) min = Math.max(min, body.max + 1)
    else max = Math.min(max, body.max)
  }
  return { min, max }
}

/** The values that negated `enum`s rule out. */
export function excluded(atoms: Term[], type: number): unknown[] {
  return ofKind(atoms, 'enum').flatMap(({ body }) =>
    body.values.filter((value) => valueBit(value) & type && !isDate(value))
  )
}
