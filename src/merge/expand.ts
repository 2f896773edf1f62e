// Step 1 of an exact merge: expands the schemas that meet into plain parts, by following `allOf` and `$ref`.
import { isArray, isObject, omit, pick } from '../json/objects.js'
import { DEFINITIONS, isConstraint } from '../resolvers/keywords.js'
import { asSubschema } from '../resolvers/subschemas.js'
import { MAX_DEPTH } from '../schema/limits.js'
import { isBlank, type SchemaObject } from '../schema/schema.js'
import { allowNull } from './allow-null.js'
import type { Walk } from './walk.js'

/** Schemas that are to stay whole, or to be replaced by other parts. */
export type Exceptions = Map<unknown, 'whole' | SchemaObject[]>

export interface Expansion {
  /** In the order in which their annotations are picked from, so that a parent's beat its members'. */
  parts: SchemaObject[]
  /** The parts that were not reached through a reference. */
  own: SchemaObject[]
  /** What cannot be taken apart: references that lead nowhere, and schemas that must stay whole. */
  kept: SchemaObject[]
  /** The input objects behind `parts` and `kept`, which identify the merge. */
  nodes: SchemaObject[]
  /** The schemas whose references were followed first. */
  refs: SchemaObject[]
  seen: Set<unknown>
  hasFalse: boolean
  /** Whether something in `kept` was not reached through a reference. */
  keepsOwn: boolean
}

export function isComposed(schema: SchemaObject): boolean {
  return schema.allOf !== undefined || schema.$ref !== undefined
}

/** Up to draft-07, some validators apply the keywords beside `$ref` and some do not. */
export function hasAmbiguousSiblings(node: SchemaObject, walk: Walk): boolean {
  if (node.$ref === undefined || walk.dialect.besideRef) return false
  return Object.keys(node).some((keyword) => keyword !== '$ref' && isConstraint(keyword) && node[keyword] !== undefined)
}

/** Whether a reference leads to a place in `root` that flattening the root's other schemas would move. */
export function pointsIntoAllOf($ref: unknown, walk: Walk): boolean {
  const link = walk.options.deep ? walk.links?.get($ref) : undefined
  return link !== undefined && !link.isLocal && link.found?.isUnderAllOf === true
}

function hasContent(node: SchemaObject): boolean {
  for (const keyword in node) if (keyword !== 'allOf' && keyword !== '$ref') return true
  return !isComposed(node) && !isBlank(node)
}

export function expand(sources: unknown[], walk: Walk, exceptions?: Exceptions): Expansion {
  const found: Expansion = {
    parts: [],
    own: [],
    kept: [],
    nodes: [],
    refs: [],
    seen: new Set(),
    hasFalse: false,
    keepsOwn: false
  }
  const parentLast = walk.options.annotations === 'last'
  let seenNullable: Set<unknown> | undefined
  const staysWhole = (node: unknown): boolean =>
    isObject(node) && (exceptions?.get(node) === 'whole' || hasAmbiguousSiblings(node, walk))

  const visit = (node: unknown, isBase: boolean, allowsNull: boolean, depth: number): void => {
    if (!isObject(node)) {
      if (typeof node !== 'boolean') walk.invalid(depth > 0 ? 'allOf' : undefined, 'a schema', node)
      if (!node && allowsNull) found.parts.push({ enum: [null] })
      else found.hasFalse ||= !node
      return
    }
    const { $ref, allOf } = node
    allowsNull ||= !!walk.options.parentNullable && node.nullable === true && allOf !== undefined
    const seen = allowsNull ? (seenNullable ??= new Set()) : found.seen
    if (seen.has(node)) return
    seen.add(node)

    const add = (part: SchemaObject): void => {
      found.nodes.push(node)
      // A base's definitions stay where they are, and its discriminator selects among the schemas that extend it.
      if (isBase) part = omit(part, ['discriminator', ...DEFINITIONS])
      else found.own.push(part)
      found.parts.push(...(allowsNull ? allowNull(part, walk) : [part]))
    }
    const keep = (schema: SchemaObject): void => {
      found.nodes.push(node)
      found.keepsOwn ||= !isBase
      if (allowsNull) found.parts.push({ anyOf: [schema, { enum: [null] }] })
      else found.kept.push(schema)
    }

    if (staysWhole(node)) {
      const carried = pick(node, DEFINITIONS)
      if (!isBlank(carried)) add(carried)
      return keep(asSubschema(node, walk.dialect))
    }

    const parts = hasContent(node) ? ((exceptions?.get(node) as SchemaObject[] | undefined) ?? [node]) : []
    if (!parentLast) parts.forEach(add)
    if ($ref !== undefined) {
      if (typeof $ref !== 'string') walk.invalid('$ref', 'a string', $ref)
      const target = depth < MAX_DEPTH ? walk.links?.target($ref) : undefined
      if (target === undefined || staysWhole(target)) keep({ $ref })
      else {
        if (!isBase) found.refs.push(node)
        visit(target, true, allowsNull, depth + 1)
      }
    }
    if (allOf !== undefined) {
      if (!isArray(allOf)) return walk.invalid('allOf', 'an array', allOf)
      for (const member of allOf) visit(member, isBase, allowsNull, depth + 1)
    }
    if (parentLast) parts.forEach(add)
  }

  for (const source of sources) visit(source, false, false, 0)
  return found
}
