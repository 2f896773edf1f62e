import { hasAny } from '../../json/objects.js'
import { DYNAMIC_ANCHORS, DYNAMIC_REFS } from '../../references/resolve/document.js'
import type { Link } from '../../references/resolve/link.js'

/**
 * Whether a reference goes by an `$id` of the schema itself, as in TypeBox's recursive types. Forms and tools follow only
 * pointers from the root. Dynamic references and anchors depend on the ids, so beside one they stay.
 */
export function goesThroughId(links: Link[]): boolean {
  const isById = ({ isLocal, text, scope }: Link): boolean =>
    isLocal && (text[0] !== '#' || scope.address !== scope.document.top.address)
  const document = links.find(isById)?.found?.scope.document
  const nodes = document ? [...document.nodesFrom(document.top.node, document.top).keys()] : []
  return !!document && !nodes.some((node) => hasAny(node, [...DYNAMIC_REFS, ...DYNAMIC_ANCHORS]))
}
