// The questions that the search answers.
import { InvalidSchemaError } from '../core/errors.js'
import type { Schema } from '../core/schema.js'
import { deepCopy } from '../json/copy.js'
import type { Step } from '../json/pointer.js'
import type { Sources } from '../references/read/inputs.js'
import type { Reading } from '../references/resolve/library.js'
import { Compiler } from './compile/compiler.js'
import { documentPlaces, linkedPlace, type Place } from './compile/places.js'
import type { Compiled, CompilerOptions } from './compile/rule.js'
import { isSure, Search, SMALL_FIRST, TELLING_FIRST, type Found } from './search.js'
import type { Term } from './terms.js'

/** How many steps one call may take: about two seconds' worth. Filling an example gets as many again. */
export const MAX_STEPS = 4_000_000

/** Each of many small questions may take this many, and all of one call's together `MAX_STEPS`. */
const STEPS_PER_QUESTION = 50_000

/** An example that is larger than this is of no use to anyone. Each value in it counts as so many steps. */
const STEPS_PER_VALUE = 20

/** What a search has found, with what it takes to ask on. */
export interface Outcome {
  /** Nothing if there is proof that no value fits. */
  found: Found | undefined
  search: Search
  goal: Term
  compiled: Compiled[]
  hasAmbiguity: boolean
}

function attempt(inputs: Schema[], reading: Reading, mode: CompilerOptions): Outcome {
  const compiler = new Compiler(mode)
  const places = documentPlaces(inputs, reading)
  const compiled = inputs.map((input, i) => compiler.compileAt(input, places[i], []))
  const goal = compiler.terms.all(compiled.map(({ term }, i) => (i === 0 ? term : term.not)))
  const search = new Search(compiler.terms, mode.takesHints ? TELLING_FIRST : SMALL_FIRST)
  const found = search.within(MAX_STEPS, () => {
    const own = search.solve(goal)
    // Goals share their values, so a small search can stand for a huge one.
    if (isSure(own)) deepCopy(own.value, Infinity, () => search.steps.take(STEPS_PER_VALUE))
    return own
  })
  return { found, search, goal, compiled, hasAmbiguity: compiler.hasAmbiguity }
}

/**
 * Looks for a value that fits the first input and none of the others. The answer follows the specification. Where Ajv
 * reads the inputs in another way, a value that suits both is better.
 */
export function findValue(inputs: Schema[], reading: Reading, mode: CompilerOptions): Outcome {
  const outcome = attempt(inputs, reading, mode)
  if (!isSure(outcome.found) || !outcome.hasAmbiguity) return outcome
  try {
    const cautious = attempt(inputs, reading, { ...mode, isCautious: true })
    return isSure(cautious.found) ? cautious : outcome
  } catch (error) {
    // What the dialect ignores may be malformed.
    if (error instanceof InvalidSchemaError) return outcome
    throw error
  }
}

/** Proves things about linked schemas that hold however a validator reads them. `false` may mean "not known". */
export class Prover {
  private readonly compiler = new Compiler({ formats: 'opaque', isCautious: true })
  private readonly search = new Search(this.compiler.terms, SMALL_FIRST)
  private readonly place: Place
  private budget = MAX_STEPS

  constructor({ dialect, linker }: Pick<Sources, 'dialect' | 'linker'>) {
    this.place = linkedPlace(dialect, linker)
  }

  /** Whether no value fits all of `schemas` and none of `excluded`. `path` is where they stand, for errors. */
  isEmpty(schemas: unknown[], excluded: unknown[] = [], path: Step[] = []): boolean {
    const { compiler, search, place } = this
    const termOf = (schema: unknown): Term => compiler.compileAt(schema, place, path).term
    const goal = compiler.terms.all([...schemas.map(termOf), ...excluded.map((schema) => termOf(schema).not)])
    const steps = Math.min(STEPS_PER_QUESTION, this.budget)
    const found = search.within(steps, () => search.solve(goal))
    this.budget -= steps - Math.max(search.steps.left, 0)
    return found === undefined
  }
}
