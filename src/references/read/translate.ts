// Rewrites one schema object from its own dialect into a newer one, so that it accepts the same. References follow
// their targets by identity, so a pointer into what is renamed here needs no care.
import type { SchemaObject } from '../../core/schema.js'
import { hasAny, isArray, isObject, pick, set, type JsonObject } from '../../json/objects.js'
import { toPointer } from '../../json/pointer.js'
import { splitUri } from '../../json/uri.js'
import { BOUNDS } from '../../keywords/facts.js'
import { isConstraint } from '../../keywords/index.js'
import { declaredName, isOpenApiDraft } from '../../keywords/shared/drafts.js'
import type { Dialect } from '../../keywords/shared/keyword.js'
import type { Note } from '../../messages/notes.js'
import type { Scope } from '../resolve/document.js'

/** A keyword that had no effect, and would have one now, is dropped with a note. */
export function translate(
  original: SchemaObject,
  scope: Scope,
  to: Dialect,
  onNote: (note: Note) => void
): SchemaObject {
  const from = scope.dialect
  const node = { ...original }
  const ignoresSiblings = node.$ref !== undefined && !from.besideRef && to.besideRef
  for (const keyword of Object.keys(node)) {
    const wouldWake = from.lacks.has(keyword) && to.keywords.has(keyword)
    const isIgnored = ignoresSiblings && keyword !== '$ref' && isConstraint(keyword)
    if (wouldWake || isIgnored) {
      const message = `"${keyword}" went: ${from.name} ignores it there, and ${to.name ?? 'the result'} would not.`
      onNote({ kind: 'dropped', path: toPointer([keyword]), message })
    }
    if (wouldWake || isIgnored || (keyword === '$schema' && declaredName(node))) delete node[keyword]
  }

  translateIds(node, scope, to, ignoresSiblings && original !== scope.document.top.node)
  const version = to.version ?? 7
  if (isOpenApiDraft(from) && from.nullable && to.nullable !== from.nullable) translateNullable(node, from.nullable, to)
  if (version >= 6) translateBounds(node)
  if (version >= 2019 && (from.version ?? 0) < 2019) translateDependencies(node)
  if (version >= 2020) translateItems(node, from)
  return node
}

function translateIds(node: SchemaObject, { dialect: from }: Scope, to: Dialect, isIgnored: boolean): void {
  const id = node[from.id]
  if (to.lacks.has('$recursiveAnchor')) delete node.$recursiveAnchor
  if (typeof id !== 'string') return
  delete node[from.id]
  if (isIgnored) return
  const [address, anchor] = to.besideRef ? splitUri(id) : [id, '']
  if (address) node[to.id] = address
  if (/^[A-Za-z][\w.-]*$/.test(anchor)) node.$anchor = anchor
}

function translateNullable(node: SchemaObject, keyword: string, to: Dialect): void {
  if (node[keyword] === true && typeof node.type === 'string') {
    if (to.nullable) node[to.nullable] = true
    else node.type = [node.type, 'null']
  }
  delete node[keyword]
}

/** A flag on a bound becomes an exclusive bound. */
export function translateBounds(node: SchemaObject): void {
  for (const [inclusive, exclusive] of BOUNDS) {
    if (typeof node[exclusive] !== 'boolean') continue
    const isExclusive = node[exclusive] && node[inclusive] !== undefined
    if (isExclusive) node[exclusive] = node[inclusive]
    delete node[isExclusive ? inclusive : exclusive]
  }
}

function translateDependencies(node: SchemaObject): void {
  const { dependencies } = node
  if (!isObject(dependencies) || hasAny(node, ['dependentRequired', 'dependentSchemas'])) return
  delete node.dependencies
  for (const [name, needs] of Object.entries(dependencies)) {
    set((node[isArray(needs) ? 'dependentRequired' : 'dependentSchemas'] ??= {}) as JsonObject, name, needs)
  }
}

function translateItems(node: SchemaObject, from: Dialect): void {
  const { items, additionalItems, contains } = node
  delete node.additionalItems
  if (isArray(items) && node.prefixItems === undefined) {
    delete node.items
    if (items.length > 0) node.prefixItems = items
    if (additionalItems !== undefined) node.items = additionalItems
  }
  if (contains === undefined || from.version !== 2019) return
  // In 2019-09 `unevaluatedItems` does not see what `contains` matches. Two `not`s go on hiding that.
  const group = pick(node, ['contains', 'minContains', 'maxContains'])
  for (const keyword in group) delete node[keyword]
  const hidden = { not: { not: group } }
  if (node.not === undefined) Object.assign(node, hidden)
  else node.allOf = [...(isArray(node.allOf) ? node.allOf : []), hidden]
}
