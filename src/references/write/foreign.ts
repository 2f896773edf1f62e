// The text of a reference that does not lead into the result.
import { addressFrom, isAbsolute, resolveAddress, splitUri } from '../../json/uri.js'
import type { Scope } from '../resolve/document.js'
import type { Link } from '../resolve/link.js'
import type { Links } from '../resolve/links.js'

/** How to write it in `scope` of the result, if there is a way. */
export function foreignText(link: Link, scope: Scope, links: Links): string | undefined {
  const { text, address, found } = link
  const { document } = scope
  const [written] = splitUri(text)
  // A bare fragment reaches `root` only from the result's top resource.
  if (address === undefined || (address === '' && !written)) {
    return found && scope !== document.top ? undefined : text
  }

  const { isInput, library } = links.ownerOf(link.scope.document)
  const isFragment = links.usesRootFragments && link.scope.document === library.root
  // What was written in another document must not depend on where the result is put.
  if (!isInput && !isFragment && isAbsolute(address)) return address + text.slice(written.length)
  if (resolveAddress(written, scope.address) === address) return text
  const moved = addressFrom(address, scope.address)
  return moved === undefined ? undefined : moved + text.slice(written.length)
}

/** Whether it led nowhere in its own input, and now leads to what another has brought into the result. */
export function isCaught({ found, text }: Link, scope: Scope): boolean {
  return !found && scope.document.resolve(text, scope) !== undefined
}
