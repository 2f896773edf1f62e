import type { SchemaObject } from '../../core/schema.js'
import { equal } from '../../json/equal.js'
import { isObject } from '../../json/objects.js'
import { toTokens } from '../../json/pointer.js'
import { eachSubschema } from '../../keywords/shared/subschemas.js'
import { REFINE } from '../../keywords/typebox.js'
import { valueAt, type Scope } from './document.js'
import type { Link } from './link.js'

/** Two links that are assumed to mean the same, and the pair whose targets contain them. */
interface Assumption {
  links: [Link, Link]
  within?: Assumption
}

type Twin = [node: SchemaObject, scope: Scope, twinScope: Scope, within: Assumption]

/**
 * Gives `link` the other's key if their targets are equal, and so is everything that those refer to. Targets in other
 * documents have to be one object, because the result goes on referring to them.
 */
export function unify(link: Link, other: Link, linksAt: (node: SchemaObject, scope: Scope) => Link[]): boolean {
  const assumed = new Map<Link, Link>()
  const twins = new Map<SchemaObject, Twin>()

  const pairNodes = (node: SchemaObject, twin: Twin): boolean => {
    if (!twins.has(node)) twins.set(node, twin)
    return twins.get(node)!.every((field, i) => i === 3 || field === twin[i])
  }
  const pairLinks = (a: Link, b: Link, within?: Assumption): boolean => {
    if (a === b || assumed.get(a) === b) return true
    if (a.key && b.key) return a.key === b.key
    if (a.differsFrom === b || a.keyword !== b.keyword || a.isLocal !== b.isLocal) return false
    assumed.set(a, b)
    const [x, y] = [a.found, b.found]
    if (!x || !y) return x === y && a.address === b.address
    const isSameNode = x.node === y.node && (isObject(x.node) || a.address === b.address)
    // Each input may read another document in its own dialect, and that document's references may lead back into it.
    if (isSameNode && x.scope === y.scope) return true
    if (!a.isLocal && !isSameNode) return false
    if (!equal(x.node, y.node)) return false
    return !isObject(x.node) || pairNodes(x.node, [y.node as SchemaObject, x.scope, y.scope, { links: [a, b], within }])
  }

  if (!pairLinks(link, other)) return false
  for (const [node, [twin, scope, twinScope, within]] of twins) {
    const twinLinks = linksAt(twin, twinScope)
    let isSame = scope.dialect === twinScope.dialect && node[REFINE] === twin[REFINE]
    isSame &&= linksAt(node, scope).every((inner, i) => pairLinks(inner, twinLinks[i], within))
    eachSubschema(node, (child, keyword, name) => {
      const childTwin = valueAt(twin, toTokens([keyword, name])) as SchemaObject
      const scopes = [
        scope.document.scopeOf(child, scope, keyword),
        twinScope.document.scopeOf(childTwin, twinScope, keyword)
      ] as const
      isSame &&= pairNodes(child, [childTwin, ...scopes, within])
    })
    if (isSame) continue
    // All on the way here differ too. Remembering that keeps a long chain of definitions linear.
    for (let at: Assumption | undefined = within; at; at = at.within) at.links[0].differsFrom = at.links[1]
    return false
  }
  for (const [a, b] of assumed) a.key ??= b.key
  return true
}
