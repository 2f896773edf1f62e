// For `simplify` and `findConflicts`, which ask many small questions and act only on a proof.
import { BY_THE_LETTER } from '../conventions/reading.js'
import type { Step } from '../json/pointer.js'
import type { Sources } from '../references/read/inputs.js'
import { LinkedPlace, type Place } from '../references/resolve/places.js'
import { Compiler } from './compile/compiler.js'
import { isOutOfSteps } from './found.js'
import { Search } from './search.js'
import { MAX_STEPS, STEPS_PER_QUESTION } from './steps.js'
import type { Term } from './terms.js'

/** Proves things about linked schemas that hold however a validator reads them. `false` may mean "not known". */
export class Prover {
  private readonly compiler: Compiler
  private readonly search: Search
  private readonly place: Place
  private budget = MAX_STEPS

  constructor(
    { dialect, linker }: Pick<Sources, 'dialect' | 'linker'>,
    private readonly stepsPerQuestion = STEPS_PER_QUESTION,
    reading = BY_THE_LETTER
  ) {
    this.compiler = new Compiler({ formats: 'opaque', isCautious: true, doubtsConventions: reading !== BY_THE_LETTER })
    this.search = new Search(this.compiler.terms, { wantsProof: true })
    this.place = new LinkedPlace(dialect, linker)
  }

  /**
   * Whether no value fits all of `schemas` and none of `excluded`, or `undefined` if the steps run out. `path` is where
   * they stand, for errors.
   */
  isEmpty(schemas: unknown[], excluded: unknown[] = [], path: Step[] = []): boolean | undefined {
    const { compiler, place } = this
    const termOf = (schema: unknown): Term => compiler.compileAt(place.at(schema), undefined, path).term
    const goal = compiler.terms.all([...schemas.map(termOf), ...excluded.map((schema) => termOf(schema).not)])
    const { search } = this
    const steps = Math.min(this.stepsPerQuestion, this.budget)
    const found = search.within(steps, () => search.solve(goal))
    this.budget -= steps - Math.max(search.steps.left, 0)
    return found && isOutOfSteps(found) ? undefined : !found
  }
}
