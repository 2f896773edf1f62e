// The properties that the old version sends or takes, and the new one no longer declares:
//
//   old: { properties: { id, total } }     new: { properties: { id } }     `total` is gone
//
// No value breaks a schema by that, so this goes by the names. One that moves to a base, or that any branch still
// declares, is not gone. What lies below a property that is gone is not listed.
import type { Member } from '../../contracts/breaks/projection.js'
import type { Written } from '../../contracts/breaks/site.js'
import { schemasAt, withParts, type Applied } from '../../contracts/pairs/applied.js'
import type { PairLink, PairProblem } from '../../contracts/pairs/pair.js'
import { comparePair, pathTo, RuleReader, type Difference } from '../../contracts/pairs/rule-reader.js'
import { isObject } from '../../json/objects.js'
import { toPointer } from '../../json/pointer.js'
import { ALL_TYPES, ARRAY, OBJECT } from '../../json/types.js'
import { isFalse } from '../../keywords/shared/shapes.js'
import { compare, twinsOf } from '../../reader/comparison.js'
import { isApplicator, isBranch, isInPlace, type Compiled, type Rule } from '../../search/compile/rule.js'
import { Sameness } from '../../search/context/sameness.js'
import { Search } from '../../search/search.js'
import { typesOf } from '../../search/terms.js'

export interface RemovedProperty {
  name: string
  /** JSON Pointer to the object in the pair's value. */
  path: string
  /** Where the old version declares it, and where the new one has the object. */
  at: string[]
  deprecated: boolean
}

export const isDeprecated = (parts: Written[]): boolean =>
  parts.some(({ compiled }) => isObject(compiled.placed.node) && compiled.placed.node.deprecated === true)

/** Whether the rule declares a property that is sent in this direction. */
function declares({ rule, holder }: Applied): boolean {
  const isSent = rule.name !== undefined && !holder.compiled.meeting?.unsent().includes(rule.name)
  return isApplicator(rule) && isSent && !isFalse(rule.subschema().schema)
}

/** Whether the rules declare the property, by its name or by a pattern. */
function stillDeclares(rules: Applied[], name: string, search: Search): boolean {
  const fits = ({ keyword, names }: Rule): boolean =>
    keyword === 'patternProperties' && !!names && search.fits(names, name) === true
  return rules.some((applied) => (applied.rule.name === name ? declares(applied) : fits(applied.rule)))
}

/** One version at one place, with all its branches at once. The schemas in `settled` have their own turn. */
class EveryBranch extends RuleReader {
  constructor(
    schemas: Written[],
    search: Search,
    private readonly settled?: Set<Compiled>
  ) {
    super(schemas, search)
  }

  protected override parts(): Written[] {
    return withParts(this.schemas, this.search.terms, true, this.settled)
  }

  override branches(): RuleReader[] {
    return []
  }

  override member(key: Member): RuleReader {
    const { settled, search } = this
    const isOwn = (applied: Applied): boolean =>
      key.name === undefined ? applied.rule.name === undefined : declares(applied)
    const schemas = schemasAt(settled ? this.rules().filter(isOwn) : this.rules(), key, search)
    return new EveryBranch(schemas, search, settled)
  }
}

/** The old branches that a response no longer has, where it is plain what each of the others has become. A server may send less. */
function droppedBranches(problem: PairProblem, sameness: Sameness): Compiled[] {
  const dropped: Compiled[] = []
  comparePair(problem, sameness, ({ sides: [recent, old], branch }) => {
    const [ours, theirs] = [recent, old].map((side) => side.branches().filter(({ under }) => under && isBranch(under)))
    const refersTo = (own: RuleReader): boolean =>
      own.rules().some(({ holder }) => holder.path === recent.schemas[0]?.path)
    const twins = twinsOf(ours.length > 0 ? ours : [recent], theirs, ({ schema }) => schema, false)
    if (ours.length === 0) twins[0] ??= theirs.find(refersTo)
    if (!branch && twins.every(Boolean))
      dropped.push(...theirs.flatMap((own) => (twins.includes(own) ? [] : own.compiled)))
    return recent.schemas.length > 0 && old.schemas.length > 0
  })
  return dropped
}

/** `oldSide` is 0 if the provider is the old version. */
export function removedProperties(problem: PairProblem, oldSide: number, sameness: Sameness): RemovedProperty[] {
  const { pair, search } = problem
  const skipped = new Set([...pair.settled, ...(oldSide === 1 ? droppedBranches(problem, sameness) : [])])
  const removed: RemovedProperty[] = []
  const typesAt = ({ sides }: Difference): number =>
    sides[1].compiled.reduce((bits, { term }) => bits & typesOf(term), ALL_TYPES)
  const isInDeprecated = ({ sides, outer }: Difference): boolean =>
    isDeprecated(withParts(sides[0].schemas, search.terms)) || (!!outer && isInDeprecated(outer))
  const visit = (place: Difference): boolean => {
    const {
      sides: [old, recent],
      outer,
      key
    } = place
    if (old.schemas.length === 0 || (outer && !(typesAt(outer) & (key?.range ? ARRAY : OBJECT)))) return false
    const isAlike = (): boolean =>
      old.schemas.length === 1 &&
      recent.schemas.length === 1 &&
      sameness.areAlike(old.compiled[0].placed, recent.compiled[0].placed)
    if (!outer || key?.name === undefined || stillDeclares(outer.sides[1].rules(), key.name, search))
      return !isAlike() && !(outer && old.compiled.every((own) => pair.settled.has(own)))
    const holder = outer.sides[1].rules().find(({ rule }) => !isInPlace(rule))?.holder ?? outer.sides[1].schemas[0]
    removed.push({
      name: key.name,
      path: pathTo(outer),
      at: [old.schemas[0].path, holder?.path],
      deprecated: isInDeprecated(place)
    })
    return false
  }
  const sides = [pair.position.providers, pair.position.consumers]
  compare<RuleReader, Member>(
    [new EveryBranch(sides[oldSide], search, skipped), new EveryBranch(sides[1 - oldSide], search)],
    visit
  )
  return removed
}

/** Whether the link leads to a branch of a union whose new version declares the name in another. */
export function isDeclaredBeside({ way }: PairLink, name: string, newSide: number, search: Search): boolean {
  const inSameValue = way.slice(way.map(({ member }) => !!member).lastIndexOf(true) + 1)
  return inSameValue.some(
    ({ holders }) => holders && stillDeclares(new EveryBranch(holders[newSide], search).rules(), name, search)
  )
}

/** Whether the pointer leads to the property, or below it. `outside` leads to its pair, and a `*` stands for any name. */
export function leadsInto(pointer: string, outside: string, { path, name }: RemovedProperty): boolean {
  const tokens = pointer.split('/')
  const way = (outside + path + toPointer([name])).split('/')
  return way.length <= tokens.length && way.every((token, i) => token === '*' || token === tokens[i])
}
