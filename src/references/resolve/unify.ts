// Two inputs often have the same definitions, and the result should have them once. But equal targets are not enough:
//
//   input 0:  List: { items: { $ref: Item } }   Item: { type: 'string' }
//   input 1:  List: { items: { $ref: Item } }   Item: { type: 'integer' }
//
// The references inside them have to mean the same too, and those may lead back. So each pair is assumed to agree until
// one is found that does not.
import type { SchemaObject } from '../../core/schema.js'
import { equal } from '../../json/equal.js'
import { getOrAdd, isObject } from '../../json/objects.js'
import { toTokens } from '../../json/pointer.js'
import { eachSubschema } from '../../keywords/shared/subschemas.js'
import { REFINE } from '../../keywords/typebox.js'
import { valueAt, type Scope } from './document.js'
import type { Link } from './link.js'

/** Two links that are assumed to mean the same, and the pair whose targets contain them. */
interface Assumption {
  link: Link
  other: Link
  within?: Assumption
}

/** What a schema object under one link has to equal under the other. */
interface Twin {
  twin: SchemaObject
  scope: Scope
  twinScope: Scope
  within: Assumption
}

type LinksAt = (node: SchemaObject, scope: Scope) => Link[]

interface Assumptions {
  assumed: Map<Link, Link>
  /** It grows while it is gone through. */
  twins: Map<SchemaObject, Twin>
  linksAt: LinksAt
}

/**
 * Gives `link` the other's key if their targets are equal, and so is everything that those refer to. Targets in other
 * documents have to be one object, because the result goes on referring to them.
 */
export function unify(link: Link, other: Link, linksAt: LinksAt): boolean {
  const progress: Assumptions = { assumed: new Map(), twins: new Map(), linksAt }
  if (!pairLinks(progress, link, other)) return false
  for (const [node, twin] of progress.twins) {
    if (pairContents(progress, node, twin)) continue
    // All on the way here differ too. Remembering that keeps a long chain of definitions linear.
    for (let at: Assumption | undefined = twin.within; at; at = at.within) at.link.differsFrom = at.other
    return false
  }
  for (const [a, b] of progress.assumed) a.key ??= b.key
  return true
}

/** Assumes that the links mean the same. `false` if it is plain that they do not. */
function pairLinks(progress: Assumptions, a: Link, b: Link, within?: Assumption): boolean {
  if (a === b || progress.assumed.get(a) === b) return true
  if (a.key && b.key) return a.key === b.key
  if (a.differsFrom === b || a.keyword !== b.keyword || a.isLocal !== b.isLocal) return false
  progress.assumed.set(a, b)
  const [x, y] = [a.found, b.found]
  if (!x || !y) return x === y && a.address === b.address
  const isSameNode = x.node === y.node && (isObject(x.node) || a.address === b.address)
  // Each input may read another document in its own dialect, and that document's references may lead back into it.
  if (isSameNode && x.scope === y.scope) return true
  if ((!a.isLocal && !isSameNode) || !equal(x.node, y.node)) return false
  if (!isObject(x.node) || !isObject(y.node)) return true
  const assumption = { link: a, other: b, within }
  return pairNodes(progress, x.node, { twin: y.node, scope: x.scope, twinScope: y.scope, within: assumption })
}

/** `false` if the node has another twin already. */
function pairNodes(progress: Assumptions, node: SchemaObject, next: Twin): boolean {
  const { twin, scope, twinScope } = getOrAdd(progress.twins, node, () => next)
  return twin === next.twin && scope === next.scope && twinScope === next.twinScope
}

/** The two are equal as JSON. This pairs their references and their subschemas. */
function pairContents(progress: Assumptions, node: SchemaObject, { twin, scope, twinScope, within }: Twin): boolean {
  const twinLinks = progress.linksAt(twin, twinScope)
  let isSame = scope.dialect === twinScope.dialect && node[REFINE] === twin[REFINE]
  isSame &&= progress.linksAt(node, scope).every((link, i) => pairLinks(progress, link, twinLinks[i], within))
  eachSubschema(node, (child, keyword, name) => {
    const childTwin = valueAt(twin, toTokens([keyword, name])) as SchemaObject
    const next = {
      twin: childTwin,
      scope: scope.document.scopeOf(child, scope, keyword),
      twinScope: twinScope.document.scopeOf(childTwin, twinScope, keyword),
      within
    }
    isSame &&= pairNodes(progress, child, next)
  })
  return isSame
}
