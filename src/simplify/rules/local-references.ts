import type { Link } from '../../references/resolve/link.js'

/**
 * Whether a reference goes by an `$id` of the schema itself, as in TypeBox's recursive types. Forms and tools follow only
 * pointers from the root. Dynamic references depend on the ids, so beside one they stay.
 */
export function goesThroughId(links: Link[]): boolean {
  const isById = ({ isLocal, text, scope }: Link): boolean =>
    isLocal && (text[0] !== '#' || scope.address !== scope.document.top.address)
  return links.some(isById) && links.every(({ keyword }) => keyword === '$ref')
}
