// The way from a caller's question to the search. Each question is whether some value fits one term, its goal:
//
//   findExample(a)       a
//   checkSubset(a, b)    a AND NOT b     (a value is a counterexample, and none is a yes)
//
// Options such as `direction` and `undeclared` add further demands on the value to `a`.
import { BY_THE_LETTER } from '../conventions/reading.js'
import { InvalidSchemaError } from '../core/errors.js'
import { deepCopy } from '../json/copy.js'
import { isObject } from '../json/objects.js'
import { mended } from '../references/read/yaml.js'
import type { Placed } from '../references/resolve/places.js'
import { Compiler } from './compile/compiler.js'
import { UNSENT_FLAGS, withoutUnsent, type Direction } from './compile/direction.js'
import { lenientUnion } from './compile/lenient-union.js'
import type { Compiled, CompilerOptions } from './compile/rule.js'
import { Meetings } from './context/meetings.js'
import type { Catalog } from './context/catalog.js'
import { isSure, type Found } from './found.js'
import { Search } from './search.js'
import { MAX_STEPS } from './steps.js'
import type { Term } from './terms.js'

/** Each value in an answer counts as so many steps, so that one too large to be of use gives an unknown. */
const STEPS_PER_VALUE = 20

/** Is there a value that fits the first input, and not the second if there is one? */
export interface Question extends CompilerOptions {
  inputs: Placed[]
  catalog: Catalog
  direction?: Direction
  /** A further demand on a value to which these schemas of the first input apply. */
  narrow?(schemas: Compiled[], search: Search): Term
  /** Whether a counterexample may hold any value where the first input has a format that is not known. */
  trustsFormats?: boolean
  /** Whether the caller takes notes. Those may tell of what only `lenient` sees. */
  wantsNotes?: boolean
  /** Whether hints are only for where no value can be built. */
  avoidsHints?: boolean
}

/** What answers questions. Those with the same documents and options may share one, and so what it has learnt. */
export interface Session extends Pick<Question, 'trustsFormats'> {
  compiler: Compiler
  search: Search
  meetings?: Meetings
}

/** A question as terms, with the search that can answer it. */
export interface Problem extends Session {
  compiled: Compiled[]
  /** Whether there are two inputs, and they are written alike. */
  areAlike: boolean
  /** What the first input allows in the question's direction, and the same with its further demand. */
  allowed: Term
  narrowed: Term
  goal: Term
}

export interface Outcome extends Problem {
  /** Nothing if there is proof that no value fits. */
  found: Found | undefined
}

/** Two inputs share the term for targets that are alike, whatever their names, and so those cancel out. */
function referenceKeys({ inputs, catalog }: Question): CompilerOptions['keyOf'] {
  return (target, ref, isOnlyItself) => {
    // A target that refers on is alike with the next, and its term must not stand for itself.
    const keepsName = inputs.length === 1 || (isObject(target.node) && target.node.$ref !== undefined)
    return `${catalog.sameness.idOf(target, isOnlyItself, ref)} ${keepsName ? ref : ''}`
  }
}

export function sessionFor(question: Question): Session {
  const { catalog, direction, takesHints, avoidsHints } = question
  const compiler = new Compiler({
    ...question,
    keyOf: referenceKeys(question),
    variantsOf: (schema) => catalog.discriminators.variantsOf(schema),
    read: catalog.reading.mend && mended,
    lenientUnion
  })
  const search = new Search(compiler.terms, { isTelling: takesHints, avoidsHints })
  const meetings = direction || catalog.reading !== BY_THE_LETTER ? new Meetings(catalog) : undefined
  return { compiler, search, meetings, trustsFormats: question.trustsFormats }
}

/** An input as the question reads it. `location` says where it stands, for messages. */
export function compileInput(
  input: Placed,
  { direction }: Pick<Question, 'direction'>,
  { compiler, meetings }: Session,
  location = '#'
): Compiled {
  const flag = direction && UNSENT_FLAGS[direction]
  return compiler.compileAt(input, meetings?.of({ sources: [input], flag }), location)
}

export function pose(question: Question, session = sessionFor(question)): Problem {
  const { inputs, catalog } = question
  const areAlike = inputs.length === 2 && catalog.sameness.areAlike(inputs[0], inputs[1])
  return problemFor(
    inputs.map((input) => compileInput(input, question, session)),
    question,
    session,
    areAlike
  )
}

export function problemFor(
  compiled: Compiled[],
  { direction, narrow }: Question,
  session: Session,
  areAlike = false
): Problem {
  const { search } = session
  const { terms } = search
  const [first, second] = compiled
  const demands = [first.term, direction ? withoutUnsent(first, terms) : terms.true]
  const allowed = terms.all(demands)
  if (narrow) demands.push(narrow([first], search))
  const goal = areAlike ? terms.false : terms.all([...demands, second?.term.not ?? terms.true])
  return { ...session, compiled, areAlike, allowed, narrowed: terms.all(demands), goal }
}

/** A copy for the caller. Goals share their values, so a small search can stand for a huge one. */
export function copyOf(value: unknown, { steps }: Search): unknown {
  return deepCopy(value, Infinity, () => steps.take(STEPS_PER_VALUE))
}

export function answer(question: Question): Outcome {
  return solved(pose(question))
}

export function solved(problem: Problem): Outcome {
  const { search, compiled, goal } = problem
  const found = search.within(MAX_STEPS, () => {
    // Further demands on the first input only slow down a proof that does not need them.
    const bare = search.terms.all([compiled[0].term, compiled[1]?.term.not ?? goal])
    if (problem.areAlike) return undefined
    if (compiled[1] && bare !== goal && !search.ask(bare, MAX_STEPS / 2)) return undefined
    const sought = search.solve(goal)
    if (isSure(sought)) copyOf(sought.value, search)
    return sought
  })
  return { ...problem, found }
}

/**
 * Answers follow the specification. Where Ajv reads the inputs in another way, a value that suits both is better, so
 * this repeats the work for such values.
 */
export function cautiously<T>(
  question: Question,
  { compiler }: Problem,
  work: (cautious: Question) => T
): T | undefined {
  try {
    return compiler.hasAmbiguity ? work({ ...question, isCautious: true }) : undefined
  } catch (error) {
    // What the dialect ignores may be malformed.
    if (error instanceof InvalidSchemaError) return undefined
    throw error
  }
}

/** The outcome with a value that suits Ajv too, if there is one. */
export function suitingAjv(question: Question, outcome: Outcome): Outcome {
  const cautious = cautiously(question, outcome, answer)
  return cautious && isSure(cautious.found) ? cautious : outcome
}
