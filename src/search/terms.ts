// The search works on terms, not on schemas. A dozen atoms, AND and NOT say all that the keywords of every dialect do:
//
//   { type: 'integer', minimum: 1 }   →   type(integer) AND (NOT type(number) OR NOT below(1))
//   { required: ['id'] }              →   NOT type(object) OR NOT property('id', false)
//
// An OR is a negated AND, and each term knows its negation. Equal terms are one object, so in `provider AND NOT consumer`
// the parts that the two share cancel out at a glance.
import { isDate } from '../json/dates.js'
import { getOrAdd } from '../json/objects.js'
import { interner } from '../json/sets.js'
import { ALL_TYPES, ARRAY, NULL, NUMBER, OBJECT, STRING, valueBit } from '../json/types.js'
import { Steps } from './steps.js'

/** An atom holds for every value of a type that it is not about. */
export type Atom =
  | { kind: 'type' }
  | { kind: 'enum'; values: unknown[]; scalars: Set<unknown>; dates: Date[] }
  | { kind: 'below'; bound: number; isInclusive: boolean }
  | { kind: 'multiple'; factor: number }
  /** At most `max` characters, items or properties. */
  | { kind: 'size'; max: number }
  | { kind: 'pattern'; source: string | RegExp }
  | { kind: 'format'; name: string }
  /** At most `max` of the items from index `from` up to, but without, index `to` fit `term`. */
  | { kind: 'count'; from: number; to: number; term: Term; max: number }
  | { kind: 'unique' }
  /** The property fits `term`, if it is there. */
  | { kind: 'property'; name: string; term: Term }
  /** Each property whose name fits `names` fits `term`. */
  | { kind: 'properties'; names: Term; term: Term }
  /** Always holds. It suggests values, or a term that a good example fits. */
  | { kind: 'hint'; values: unknown[]; wish?: Term }
  /** Nothing is known, except that it agrees with itself. */
  | { kind: 'opaque'; reason: string; isFormat?: boolean }

/** A term that is made when it is first needed. */
export interface Lazy {
  kind: 'lazy'
  make(): Term
  made?: Term
  isReference: boolean
  /** A form that is easier to take apart, such as a plain list of branches in the place of a tree. */
  flat?: Term
}

type Body = Atom | { kind: 'all'; terms: Term[] } | Lazy

export interface Term<B extends Body = Body> {
  id: number
  body: B
  isNegated: boolean
  not: Term<B>
  /** The types of which some value may fit, and those of which every value does. */
  may: number
  must: number
  /** Values that fit on the word of the schema's author, where that cannot be checked. */
  vouched: unknown[] | undefined
  /** Terms that follow from this one, though nothing in it says so. */
  implies: Term[] | undefined
}

export type TermOf<K extends Body['kind']> = Term<Extract<Body, { kind: K }>>

export function ofKind<K extends Body['kind']>(terms: Term[], kind: K): TermOf<K>[] {
  return terms.filter((term) => term.body.kind === kind) as TermOf<K>[]
}

/** What a lazy term stands for, one step on. Any other stands for itself. */
export function force(term: Term): Term {
  const { body, isNegated } = term
  if (body.kind !== 'lazy') return term
  const made = (body.made ??= body.make())
  return isNegated ? made.not : made
}

/** The types of which some value may fit. Unlike `may`, this looks behind references. */
export function typesOf(term: Term, known = new Map<Term, number>()): number {
  const earlier = known.get(term)
  if (earlier !== undefined) return earlier
  const { body, isNegated } = term
  let types = term.may
  // This is the answer for a reference that leads back here.
  known.set(term, types)
  if (body.kind === 'lazy') types = typesOf(force(term), known)
  else if (body.kind === 'all') {
    types = isNegated ? 0 : ALL_TYPES
    for (const member of body.terms)
      types = isNegated ? types | typesOf(member.not, known) : types & typesOf(member, known)
  }
  known.set(term, types)
  return types
}

/** The lists of values that the atoms limit a value to. */
export function listsIn(atoms: Term[]): unknown[][] {
  return ofKind(atoms, 'enum').flatMap(({ body, isNegated }) => (isNegated ? [] : [body.values]))
}

/** Makes terms, each once. */
export class Terms {
  /** Lazy terms are made while the search runs, and so count towards its steps. */
  readonly steps = new Steps()
  private readonly byKey = new Map<string, Term>()
  private readonly intern = interner()
  private readonly valueIds = new Map<unknown, number>()
  readonly true: Term = this.make('true', { kind: 'all', terms: [] }, ALL_TYPES, ALL_TYPES)
  readonly false: Term = this.true.not
  hasWishes = false

  private make(key: string, body: Body, may: number, must: number): Term {
    let term = this.byKey.get(key)
    if (term) return term
    const id = 2 * this.byKey.size
    term = { id, body, isNegated: false, not: undefined as never, may, must, vouched: undefined, implies: undefined }
    term.not = { ...term, id: id + 1, isNegated: true, not: term, may: ALL_TYPES & ~must, must: ALL_TYPES & ~may }
    this.byKey.set(key, term)
    return term
  }

  /** An atom about values of the given types. */
  atom(key: string | number, body: Atom, types = ALL_TYPES): Term {
    return this.make(`${body.kind} ${key}`, body, ALL_TYPES, ALL_TYPES & ~types)
  }

  lazy(key: string, make: () => Term, isReference = false): Term {
    return this.make(`lazy ${key}`, { kind: 'lazy', make, made: undefined, isReference, flat: undefined }, ALL_TYPES, 0)
  }

  /** A lazy term with a `flat` form. That may allow more values, if the term is never negated. */
  withFlatForm(key: string, make: () => Term, flat: Term): Term {
    return this.make(`lazy ${key}`, { kind: 'lazy', make, made: undefined, isReference: false, flat }, ALL_TYPES, 0)
  }

  all(given: Term[]): Term {
    // Most schemas have one rule, and need no set of them.
    if (given.length === 1 || (given.length === 2 && given[1] === this.true)) return given[0]
    let may = ALL_TYPES
    let must = ALL_TYPES
    const members = new Set<Term>()
    for (const term of given) {
      may &= members.has(term.not) ? 0 : term.may
      must &= term.must
      if (term !== this.true) members.add(term)
    }
    if (may === 0 || must === ALL_TYPES) return may ? this.true : this.false
    const terms = [...members]
    if (terms.length === 1) return terms[0]
    const ids = terms.map(({ id }) => id).sort((a, b) => a - b)
    return this.make(ids.join(), { kind: 'all', terms }, may, must)
  }

  any(terms: Term[]): Term {
    return this.all(terms.map((term) => term.not)).not
  }

  /** Exactly one. Halving keeps the term small, and lets two similar lists share most of it. */
  one(terms: Term[]): Term {
    const split = (list: Term[]): [one: Term, none: Term] => {
      if (list.length < 2) return list[0] ? [list[0], list[0].not] : [this.false, this.true]
      const [oneLeft, noneLeft] = split(list.slice(0, list.length >> 1))
      const [oneRight, noneRight] = split(list.slice(list.length >> 1))
      const one = this.any([this.all([oneLeft, noneRight]), this.all([oneRight, noneLeft])])
      return [one, this.all([noneLeft, noneRight])]
    }
    return split(terms)[0]
  }

  type(bits: number): Term {
    if (bits === 0 || bits === ALL_TYPES) return bits ? this.true : this.false
    return this.make(`type ${bits}`, { kind: 'type' }, bits, bits)
  }

  /** Asks `term` of the values of these types only. */
  forType(bits: number, term: Term): Term {
    return this.any([this.type(bits).not, term])
  }

  /** A key that equal lists of values share. */
  keyOf(values: unknown[]): string {
    return values.map((value) => getOrAdd(this.valueIds, this.intern(value), () => this.valueIds.size)).join()
  }

  enum(values: unknown[]): Term {
    if (values.length === 0) return this.false
    const types = values.reduce((bits: number, value) => bits | valueBit(value), 0)
    return this.make(
      `enum ${this.keyOf(values)}`,
      { kind: 'enum', values, scalars: new Set(values), dates: values.filter(isDate) },
      types,
      types & NULL
    )
  }

  below(bound: number, isInclusive: boolean): Term {
    if (!Number.isFinite(bound)) return bound > 0 ? this.true : this.type(NUMBER).not
    return this.atom(`${bound} ${isInclusive}`, { kind: 'below', bound, isInclusive }, NUMBER)
  }

  above(bound: number, isInclusive: boolean): Term {
    return this.forType(NUMBER, this.below(bound, !isInclusive).not)
  }

  maxSize(type: number, max: number): Term {
    return max < 0 ? this.type(type).not : this.atom(`${type} ${max}`, { kind: 'size', max }, type)
  }

  minSize(type: number, min: number): Term {
    return this.forType(type, this.maxSize(type, min - 1).not)
  }

  count(from: number, to: number, term: Term, max: number): Term {
    if (max < 0 || term === this.false) return max < 0 ? this.type(ARRAY).not : this.true
    return this.atom(`${from} ${to} ${term.id} ${max}`, { kind: 'count', from, to, term, max }, ARRAY)
  }

  /** Each item in the range fits. */
  items(from: number, to: number, term: Term): Term {
    return this.count(from, to, term.not, 0)
  }

  property(name: string, term: Term): Term {
    return term === this.true ? term : this.atom(`${term.id} ${name}`, { kind: 'property', name, term }, OBJECT)
  }

  /** An object that has the property, with a value that fits. */
  has(name: string, term = this.true): Term {
    return this.property(name, term.not).not
  }

  required(name: string): Term {
    return this.forType(OBJECT, this.has(name))
  }

  properties(names: Term, term: Term): Term {
    if (term === this.true || !(names.may & STRING)) return this.true
    return this.atom(`${names.id} ${term.id}`, { kind: 'properties', names, term }, OBJECT)
  }

  wish(wish: Term): Term {
    this.hasWishes = true
    return this.atom(`wish ${wish.id}`, { kind: 'hint', values: [], wish }, OBJECT)
  }

  opaque(key: string, reason: string, types?: number): Term {
    return this.atom(key, { kind: 'opaque', reason }, types)
  }

  /** What `enum` says of one array or object, in terms of its members. */
  structureOf(value: object): Term {
    const type = valueBit(value)
    const members = Object.entries(value).map(([key, member], i) =>
      type === ARRAY ? this.items(i, i + 1, this.enum([member])) : this.has(key, this.enum([member]))
    )
    return this.all([
      this.type(type),
      this.minSize(type, members.length),
      this.maxSize(type, members.length),
      ...members
    ])
  }
}
