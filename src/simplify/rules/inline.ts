// Replaces references by their targets.
import { MAX_DEPTH } from '../../core/limits.js'
import type { Schema, SchemaObject } from '../../core/schema.js'
import { ignoredSiblings } from '../../exact/expand/beside-ref.js'
import { isArray, isObject, type JsonObject } from '../../json/objects.js'
import { isDiscriminated, mappingRef } from '../../keywords/discriminator.js'
import { isReference } from '../../keywords/shared/shapes.js'
import { asSubschema } from '../../keywords/shared/subschemas.js'
import type { Linker } from '../../references/read/linker.js'
import type { Extent } from '../extents.js'
import { withBranches, withMembers, type Rewrite, type RuleContext } from '../rewrite-rule.js'

/** The result may have this many schema objects. Past that, only small targets are put in. */
const MAX_SIZE = 100_000
const SMALL = 32

const TOO_LARGE = 'This reference stays, because the result would be too large or too deep with its target put in.'
const IMMOVABLE =
  'This reference stays, because validators differ on the keywords beside it, or its target would mean something else here.'

/**
 * The target becomes a member, which is what a reference is, also to `unevaluated*`. A recursive reference stays. If
 * it has keywords beside it, it becomes a member too, so that the merge makes a definition that has them.
 */
export function inliner(top: SchemaObject, linker: Linker, resultOf: (target: Schema) => Schema): Rewrite {
  const fits = ({ size, depth }: Extent, limit: number): boolean => size <= limit && depth <= MAX_DEPTH / 3

  return (schema, context) => {
    for (const keyword of ['anyOf', 'oneOf']) {
      // A discriminator's mapping must not go on naming the branches that have been put in.
      if (isDiscriminated(schema) && isArray(schema[keyword])) schema = withoutInlinedTags(schema, keyword, context)
    }
    const { $ref, ...rest } = schema
    if (!linker.get($ref)?.found) return schema
    const target = linker.target($ref)
    if (target === undefined || ignoredSiblings(schema, context.dialect).length > 0) {
      context.note?.('kept', IMMOVABLE)
      return schema
    }
    const extent = isObject(target) ? context.extentOf(target) : undefined
    if (extent?.isRecursive) return isReference(schema) ? schema : withMembers(rest, { $ref })
    if (extent && !fits(extent, fits(context.extentOf(top), MAX_SIZE) ? MAX_SIZE : SMALL)) {
      context.note?.('kept', TOO_LARGE)
      return schema
    }
    const result = resultOf(target)
    const member = isObject(result) ? asSubschema(result, context.dialect) : result
    return isReference(schema) ? member : withMembers(rest, member)
  }
}

function withoutInlinedTags(schema: SchemaObject, keyword: string, context: RuleContext): SchemaObject {
  const { mapping = {} } = schema.discriminator as { mapping?: JsonObject }
  const named = Object.values(mapping).map((value) => ({ $ref: mappingRef(String(value)) }))
  return named.length === 0
    ? schema
    : withBranches({ ...schema, [keyword]: named }, keyword, schema[keyword] as unknown[], context)
}
