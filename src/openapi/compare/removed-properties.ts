// The properties that the old version sends or takes, and the new one no longer declares:
//
//   old: { properties: { id, total } }     new: { properties: { id } }     `total` is gone
//
// No value breaks a schema by that, so this goes by the names. One that moves to a base, or that any branch still
// declares, is not gone. What lies below a property that is gone is not listed.
import type { Member } from '../../contracts/breaks/projection.js'
import type { Written } from '../../contracts/breaks/site.js'
import {
  compiledOf,
  propertiesIn,
  rulesOf,
  schemasAt,
  subschemaOf,
  withParts,
  type Applied
} from '../../contracts/pairs/applied.js'
import { positionKey, type PairLink, type PairProblem } from '../../contracts/pairs/pair.js'
import { isObject } from '../../json/objects.js'
import { toPointer, type Step } from '../../json/pointer.js'
import { ALL_TYPES, ARRAY, OBJECT } from '../../json/types.js'
import { isFalse } from '../../keywords/shared/shapes.js'
import { isApplicator, isInPlace } from '../../search/compile/rule.js'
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

interface Comparison {
  old: Written[]
  recent: Written[]
  steps: Step[]
  isDeprecated: boolean
}

export const isDeprecated = (parts: Written[]): boolean =>
  parts.some(({ compiled }) => isObject(compiled.placed.node) && compiled.placed.node.deprecated === true)

/** Whether the rule declares a property that is sent in this direction. */
function declares({ rule, holder }: Applied): boolean {
  const isSent = rule.name !== undefined && !holder.compiled.meeting?.unsent().includes(rule.name)
  return isApplicator(rule) && isSent && !isFalse(rule.subschema().schema)
}

/** Whether any branch of the schemas declares the property, by its name or by a pattern. */
export function stillDeclares(schemas: Written[], search: Search): (name: string) => boolean {
  const rules = rulesOf(withParts(schemas, search.terms, true))
  const names = new Set(rules.filter(declares).map(({ rule }) => rule.name))
  const patterns = rules.flatMap(({ rule }) => (rule.keyword === 'patternProperties' ? (rule.names ?? []) : []))
  return (name) => names.has(name) || patterns.some((pattern) => search.fits(pattern, name) === true)
}

/** `oldSide` is 0 if the provider is the old version. What the pair takes to hold has its own turn. */
export function removedProperties(
  { pair, search }: PairProblem,
  oldSide: number,
  sameness: Sameness
): RemovedProperty[] {
  const { terms } = search
  const sides = [pair.position.providers, pair.position.consumers]
  const removed: RemovedProperty[] = []
  const seen = new Set<string>()
  const queue: Comparison[] = [{ old: sides[oldSide], recent: sides[1 - oldSide], steps: [], isDeprecated: false }]
  for (const { old, recent, steps, isDeprecated: isInDeprecated } of queue) {
    const key = positionKey(compiledOf(old), compiledOf(recent))
    const isAlike =
      old.length === 1 && recent.length === 1 && sameness.areAlike(old[0].compiled.placed, recent[0].compiled.placed)
    if (isAlike || seen.has(key)) continue
    seen.add(key)
    const oldRules = rulesOf(withParts(old, terms, true, pair.settled))
    const newParts = withParts(recent, terms, true)
    const newRules = rulesOf(newParts)
    search.steps.take(oldRules.length + newRules.length)
    const types = recent.reduce((bits, { compiled }) => bits & typesOf(compiled.term), ALL_TYPES)
    const isDeclared = stillDeclares(recent, search)
    const isDeprecatedHere = isInDeprecated || isDeprecated(withParts(old, terms))
    const enter = (schemas: Written[], member: Member): void => {
      const open = schemas.filter(({ compiled }) => !pair.settled.has(compiled))
      const inside = [...steps, member.name ?? member.range?.[0] ?? '*']
      if (open.length > 0 && types & (member.range ? ARRAY : OBJECT))
        queue.push({
          old: open,
          recent: schemasAt(newRules, member, search),
          steps: inside,
          isDeprecated: isDeprecatedHere
        })
    }
    for (const [name, schemas] of propertiesIn(oldRules.filter(declares))) {
      if (isDeclared(name)) enter(schemas, { name })
      else if (types & OBJECT) {
        const holder = newRules.find(({ rule }) => !isInPlace(rule))?.holder ?? recent[0]
        const deprecated = isDeprecatedHere || isDeprecated(withParts(schemas, terms))
        removed.push({ name, path: toPointer(steps), at: [schemas[0].path, holder?.path], deprecated })
      }
    }
    for (const { rule, holder } of oldRules)
      if (isApplicator(rule) && (rule.names ?? rule.range)) enter([subschemaOf(rule, holder)], rule)
  }
  return removed
}

/** Whether the link leads to a branch of a union whose new version declares the name in another. */
export function isDeclaredBeside({ way }: PairLink, name: string, newSide: number, search: Search): boolean {
  const inSameValue = way.slice(way.map(({ member }) => !!member).lastIndexOf(true) + 1)
  return inSameValue.some(({ holders }) => holders && stillDeclares(holders[newSide], search)(name))
}

/** Whether the pointer leads to the property, or below it. `outside` leads to its pair, and a `*` stands for any name. */
export function leadsInto(pointer: string, outside: string, { path, name }: RemovedProperty): boolean {
  const tokens = pointer.split('/')
  const way = (outside + path + toPointer([name])).split('/')
  return way.length <= tokens.length && way.every((token, i) => token === '*' || token === tokens[i])
}
