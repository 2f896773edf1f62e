// The documents in `schemas` may point into an input. They are never rewritten, so what they point to must stay put.
// If one has { $ref: 'input.json#/allOf/0' }, the input's `allOf` cannot be folded: it is pinned.
import type { SchemaObject } from '../../core/schema.js'
import { hasAny, isArray, isObject } from '../../json/objects.js'
import { parseFragment } from '../../json/pointer.js'
import { resolveAddress, splitUri } from '../../json/uri.js'
import { DEFINITIONS, KEYWORDS } from '../../keywords/index.js'
import { valueAt, type Document, type Scope } from '../resolve/document.js'
import type { Library } from '../resolve/library.js'
import type { Linker } from './linker.js'

/** The references with which other documents point into this one: the resource of each, and its fragment. */
export function referencesInto(document: Document, library: Library): { resource: Scope; fragment: string }[] {
  const found: { resource: Scope; fragment: string }[] = []
  if (!document.top.address && document.index().scopes.size === 1) return found
  for (const other of library.documents) {
    if (other === library.root || [document.top.node, library.original, ...library.absorbed].includes(other.top.node))
      continue
    for (const [{ $ref }, scope] of other.nodesFrom(other.top.node, other.top)) {
      if (typeof $ref !== 'string' || $ref[0] === '#') continue
      const [written, fragment] = splitUri($ref)
      const resource = document.resource(resolveAddress(written, scope.address))
      if (resource) found.push({ resource, fragment })
    }
  }
  return found
}

export interface Pins {
  /** The schemas that a pointer passes through. Rewriting one could move its target, or merge something into it. */
  passed: Set<SchemaObject>
  /** The definitions that a pointer leads to or into. */
  definitions: Set<unknown>
}

export function pinsOf(document: Document, library: Library): Pins {
  const pins: Pins = { passed: new Set(), definitions: new Set() }
  const references = library.documents.length > 0 ? referencesInto(document, library) : []
  const parents = new Map<unknown, { parent: SchemaObject; keyword: string }>()
  for (const parent of references.length > 0 ? document.nodesFrom(document.top.node, document.top).keys() : []) {
    document.mapChildren(parent, (child, keyword) => {
      if (!parents.has(child) && child !== document.top.node) parents.set(child, { parent, keyword })
      return child
    })
  }

  for (const { resource, fragment } of references) {
    const target = document.within(resource, fragment)?.node
    // `true` and `false` have no identity, so the way up starts at the last schema object that the pointer passes.
    let node: unknown = isObject(target) ? target : resource.node
    if (typeof target === 'boolean') {
      valueAt(resource.node, parseFragment(fragment) ?? [], (passed) => parents.has(passed) && (node = passed))
      pins.passed.add(node as SchemaObject)
      pins.definitions.add(target)
    }
    for (let up; (up = parents.get(node)); node = up.parent) {
      const { parent, keyword } = up
      const isDefinition = DEFINITIONS.includes(keyword) || (parent === document.top.node && !KEYWORDS.has(keyword))
      if (isDefinition) pins.definitions.add(node)
      // A definition stays where it is, unless a member brings others that may take its name.
      if (!isDefinition || hasMemberWithDefinitions(parent)) pins.passed.add(parent)
    }
  }
  return pins
}

function hasMemberWithDefinitions({ allOf }: SchemaObject): boolean {
  return isArray(allOf) && allOf.some((member) => isObject(member) && hasAny(member, [...DEFINITIONS, 'allOf']))
}

/** The schemas that have to stay as they are written, in the form that the linker has given them. */
export function pinnedIn(document: Document, { passed }: Pins, linker: Linker): Set<unknown> {
  const scopes = passed.size > 0 ? document.nodesFrom(document.top.node, document.top) : undefined
  return new Set(Array.from(passed, (node) => linker.linked({ node, scope: scopes?.get(node) ?? document.top })))
}
