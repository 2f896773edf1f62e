// Drops the definitions that were in use and no longer are. Nothing refers to them, so no verdict depends on them.
// They are told apart by name, since one object may stand in several places.
import type { Schema, SchemaObject } from '../core/schema.js'
import { append, hasAny, isObject, mapValues, omit, pickWhere } from '../json/objects.js'
import { parseFragment } from '../json/pointer.js'
import { splitUri } from '../json/uri.js'
import { hasUnion } from '../keywords/discriminator.js'
import { DEFINITIONS, dialectNamed, KEYWORDS } from '../keywords/index.js'
import { eachSubschema } from '../keywords/shared/subschemas.js'
import { REFINE, withRefinements } from '../keywords/typebox.js'
import type { Notes } from '../messages/notes.js'
import { pinsOf } from '../references/read/pinned.js'
import { Document, DYNAMIC_ANCHORS, DYNAMIC_REFS } from '../references/resolve/document.js'
import type { InputSettings } from '../references/resolve/library.js'
import type { Link } from '../references/resolve/link.js'
import { openResult } from '../references/resolve/links.js'
import { rewriter } from '../references/resolve/rewrite.js'

function definitionsIn(node: SchemaObject): [string, unknown][] {
  const maps = [node.$defs, node.definitions, (node.components as SchemaObject | undefined)?.schemas]
  return maps.filter(isObject).flatMap(Object.entries)
}

/** The names of the definitions that neither the schema uses, nor those that stay anyway. */
function unusedNames(
  top: SchemaObject,
  reading: InputSettings,
  staysAnyway: (name: string) => boolean,
  mayBeChild = staysAnyway
): Set<string> {
  const { document, links } = openResult(top, reading, top)
  const scopes = document.nodesFrom(top, document.top)
  const unused = new Map<string, unknown[]>()
  for (const node of scopes.keys()) for (const [name, schema] of definitionsIn(node)) append(unused, name, schema)
  if (unused.size === 0) return new Set()

  const used = new Set<unknown>([top])
  const use = (name: string): void => {
    for (const schema of unused.get(name) ?? []) used.add(schema)
    unused.delete(name)
  }
  /** For a schema that is found by its `$id` or an anchor. A dynamic anchor may be found without being named. */
  const useAround = (isWanted: (node: SchemaObject) => boolean): void => {
    const holds = (schema: unknown): boolean =>
      isObject(schema) && [...document.nodesFrom(schema, document.top).keys()].some(isWanted)
    for (const [name, schemas] of unused) if (schemas.some(holds)) use(name)
  }
  const pinned = pinsOf(document, links.ownerOf(document).library).definitions
  for (const [name, schemas] of unused) if (staysAnyway(name) || schemas.some((own) => pinned.has(own))) use(name)
  if ([...scopes.keys()].some((node) => hasAny(node, DYNAMIC_REFS))) useAround((node) => hasAny(node, DYNAMIC_ANCHORS))

  const followed = new Set<Link>()
  for (const node of used) {
    if (!isObject(node)) continue
    eachSubschema(node, (child, keyword) => DEFINITIONS.includes(keyword) || used.add(child))
    // A base's discriminator finds its children without a reference.
    if (node.discriminator !== undefined && !hasUnion(node)) [...unused.keys()].filter(mayBeChild).forEach(use)
    // A schema under an unknown keyword may still be read by some tool.
    for (const keyword in node) {
      if (!KEYWORDS.has(keyword))
        for (const value of [node[keyword]].flat()) if (typeof value === 'object') used.add(value)
    }
    for (const link of links.linksAt(node, scopes.get(node) ?? document.top)) {
      if (!link.isLocal || followed.has(link)) continue
      followed.add(link)
      used.add(link.found!.node)
      const [address, fragment] = splitUri(link.text)
      const tokens = parseFragment(fragment)
      tokens?.forEach((token, i) => /^(\$defs|definitions|schemas)$/.test(tokens[i - 1]) && use(token))
      const named = tokens ? address && document.resolve(address, link.scope)?.node : link.found!.node
      if (named && named !== top) useAround((other) => other === named)
    }
  }
  return new Set(unused.keys())
}

function without(names: Set<string>, map: unknown): unknown {
  if (!isObject(map) || !Object.keys(map).some((name) => names.has(name))) return map
  const kept = pickWhere(map, (name) => !names.has(name))
  return Object.keys(kept).length > 0 ? kept : undefined
}

/** `schema` is what has become of `original`. With `compact`, those go too that were never in use. */
export function dropUnusedDefinitions(
  schema: Schema,
  original: Schema,
  reading: InputSettings,
  { compact, notes }: { compact?: boolean; notes?: Notes }
): Schema {
  if (!isObject(schema) || !isObject(original) || (schema === original && !compact)) return schema
  // Other documents may refer to those that nothing here ever did. The merge may have given them a suffix.
  const neverUsed = unusedNames(original, reading, () => false)
  const wasUnused = (name: string): boolean => neverUsed.has(name) || neverUsed.has(name.replace(/_\d+$/, ''))
  const unused = unusedNames(schema, reading, compact ? () => false : wasUnused, wasUnused)
  if (unused.size === 0) return schema

  const sweep = rewriter((node, _scope, source) => {
    for (const keyword of DEFINITIONS) {
      const value = node[keyword]
      const swept =
        keyword === 'components' && isObject(value)
          ? mapValues(value, (map, key) => (key === 'schemas' ? (without(unused, map) ?? {}) : map))
          : without(unused, value)
      if (swept !== value) node = swept ? { ...node, [keyword]: swept } : omit(node, [keyword])
    }
    notes?.carry(source, node)
    return source[REFINE] === undefined || node === source ? node : withRefinements(node, source[REFINE], false)
  })
  return sweep(schema, new Document(schema, dialectNamed()).top)
}
