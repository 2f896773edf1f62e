// The rules of one side of a pair for one value, sorted so that the matcher can look for their twins.
import { getOrAdd, isObject } from '../../json/objects.js'
import { hasUnion } from '../../keywords/discriminator.js'
import { isApplicator, isBranch, isInPlace } from '../../search/compile/rule.js'
import { Terms } from '../../search/terms.js'
import type { Member } from '../breaks/projection.js'
import type { Written } from '../breaks/site.js'
import { rulesOf, subschemaOf, takesIn, withParts, type Applied } from './applied.js'

export interface Side {
  all: Applied[]
  /** The subschemas for each member. */
  members: Map<string, { member: Member; schemas: Written[] }>
  /** The unions, and the subschemas that apply under a condition. */
  choices: Applied[]
  /** All else that it asks and declares. */
  facts: Set<unknown>
}

/** With `mindsDiscriminators`, a discriminator counts, though by the letter it gives no rule: a change in it gets a note. */
export function sideOf(schemas: Written[], terms: Terms, mindsDiscriminators: boolean): Side {
  const parts = withParts(schemas, terms)
  const side: Side = { all: rulesOf(parts), members: new Map(), choices: [], facts: new Set() }
  for (const { compiled } of parts) if (compiled.schema === false) side.facts.add(terms.false)
  if (mindsDiscriminators)
    for (const { compiled } of parts)
      if (isObject(compiled.schema) && compiled.schema.discriminator) side.facts.add(compiled)
  // A `nullable` beside a union widens the union's own rule, which is matched branch by branch.
  const passesNull = ({ compiled: { meeting, placed } }: Written): unknown => meeting?.parts().get(placed)?.allowsNull
  if (parts.some((part) => hasUnion(Object(part.compiled.schema)) && passesNull(part))) side.facts.add('null')
  for (const name of schemas[0].compiled.meeting?.unsent() ?? []) side.facts.add(`unsent ${name}`)
  for (const applied of side.all) {
    const { rule, holder } = applied
    const { name, names, range } = rule
    // A fault has no twin, since only a closer look tells whether it has changed.
    if (rule.fault) side.facts.add(rule)
    else if (isBranch(rule) || takesIn(rule, terms)) continue
    else if (rule.branches || isInPlace(rule)) side.choices.push(applied)
    else if (!isApplicator(rule)) side.facts.add(rule.term).add(name && `${rule.keyword} ${name}`)
    else {
      const key = name !== undefined ? `name ${name}` : `${names?.id} ${range}`
      getOrAdd(side.members, key, () => ({ member: { name, names, range }, schemas: [] })).schemas.push(
        subschemaOf(rule, holder)
      )
    }
  }
  side.facts.delete(undefined)
  side.facts.delete(terms.true)
  return side
}
