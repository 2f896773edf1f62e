// A parameter travels as text, so the receiver may read it as another type than the sender meant:
//
//   old: { type: 'integer' }     new: { type: 'string' }     ?n=5 is as good as it was
//
// By the letter, 5 fails the new schema. This file makes a term for the values that are tolerated so, since their text is
// that of a value which the receiver takes. The walk for breaks then leaves those values out.
import type { Tolerance } from '../../contracts/breaks/break-walk.js'
import { Projector, type Member } from '../../contracts/breaks/projection.js'
import { failing, type Site } from '../../contracts/breaks/site.js'
import { ARRAY, BOOLEAN, INTEGER, isContainer, NULL, NUMBER, STRING } from '../../json/types.js'
import { withEveryBranch } from '../../search/compile/schema-set.js'
import type { Search } from '../../search/search.js'
import { STEPS_PER_QUESTION } from '../../search/steps.js'
import type { Term, Terms } from '../../search/terms.js'
import { delimiterOf, type Style } from './styles.js'

/** No integer that JSON holds exactly has more digits, so longer ones need no case. */
const MAX_DIGITS = 16

/**
 * `stylesAt` gives the sender's and the receiver's style for the whole value, or for one of its properties. With
 * `isOptional`, the sender leaves the value out where it is null.
 */
export function textTolerance(stylesAt: (name?: string) => Style[] | undefined, isOptional = false): Tolerance {
  return (site, search) => {
    const members: Member[] = []
    for (let at: Site | undefined = site; at; at = at.outer) if (at.member) members.unshift(at.member)
    // Further in, values are mostly sent as JSON.
    if (members.slice(1).some(({ range }) => !range)) return undefined
    const { terms } = search
    const receiver = failing(site, terms).not
    const received = site.schemas.map(({ compiled }) => compiled)
    const values = [site.sources(), withEveryBranch(received, search)]
      .flatMap((parts) => [parts, withEveryBranch(parts.at(0), search)])
      .flatMap((parts) => parts.listed())
    const styles = members.some(({ range }) => range) ? undefined : stylesAt(members[0]?.name)
    const texts = new Texts(search, values)
    return terms.any([
      texts.readAsOtherType(receiver),
      styles ? texts.readAsOtherShape(receiver, styles) : terms.false,
      terms.type(isOptional && members.length === 0 ? NULL : 0)
    ])
  }
}

class Texts {
  private readonly terms: Terms

  /** `listed` are the values that either side has in an `enum`. */
  constructor(
    private readonly search: Search,
    private readonly listed: unknown[]
  ) {
    this.terms = search.terms
  }

  /** The scalars whose text is that of a scalar that fits `receiver`. */
  readAsOtherType(receiver: Term): Term {
    const { terms, search } = this
    const readings = [true, false, ...this.listed]
      .filter((value) => value !== null && !isContainer(value))
      .map(readingsOf)
    const tolerated = [
      terms.enum(readings.filter((all) => all.some((value) => search.fits(receiver, value) === true)).flat())
    ]
    for (const [numbers, pattern] of this.kindsOfNumbers()) {
      const texts = this.matching(pattern)
      if (this.allFit(texts, receiver)) tolerated.push(numbers)
      if (this.allFit(numbers, receiver)) tolerated.push(texts)
    }
    return terms.any(tolerated)
  }

  /** A single value that is read as an array of one, and an array that is read as one string. */
  readAsOtherShape(receiver: Term, [sent, taken]: Style[]): Term {
    const { terms, search } = this
    const delimiter = delimiterOf(taken)
    // An array that repeats its parameter for each item is no one string.
    const asString = delimiterOf(sent) !== undefined && this.allFit(terms.type(STRING), receiver)
    const ofOne = terms.all([receiver, terms.type(ARRAY), terms.minSize(ARRAY, 1), terms.maxSize(ARRAY, 1)])
    const item = new Projector(search).project(ofOne, { range: [0, 1] })
    const isSplit = this.matching(`[${delimiter}]`)
    const single = terms.all([
      terms.type(STRING | NUMBER | BOOLEAN),
      delimiter === undefined ? terms.true : isSplit.not,
      item === terms.false ? item : terms.any([item, this.readAsOtherType(item)])
    ])
    return terms.any([single, terms.type(asString ? ARRAY : 0)])
  }

  /** Sets of numbers, each with the pattern of its texts. */
  private *kindsOfNumbers(): Generator<[Term, string]> {
    const { terms } = this
    const from = (min: number): Term => terms.all([terms.type(INTEGER), terms.above(min, true)])
    yield [terms.type(NUMBER), '^-?\\d+(\\.\\d+)?$']
    yield [terms.type(INTEGER), '^-?\\d+$']
    yield [from(0), '^\\d+$']
    yield [from(1), '^[1-9]\\d*$']
    for (let digits = 1; digits <= MAX_DIGITS; digits++)
      yield [terms.all([from(0), terms.below(10 ** digits, false)]), `^\\d{1,${digits}}$`]
  }

  private matching(source: string): Term {
    const { terms } = this
    return terms.all([terms.type(STRING), terms.atom(source, { kind: 'pattern', source }, STRING)])
  }

  private allFit(values: Term, receiver: Term): boolean {
    return !this.search.ask(this.terms.all([values, receiver.not]), STEPS_PER_QUESTION)
  }
}

/** The values that have the same text as this one. */
function readingsOf(value: unknown): unknown[] {
  const text = String(value)
  const isLiteral =
    text === 'true' || text === 'false' || (String(Number(text)) === text && Number.isFinite(Number(text)))
  return isLiteral ? [text, JSON.parse(text)] : [text]
}
