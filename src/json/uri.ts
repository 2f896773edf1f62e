/** Splits at the first `#`; the fragment comes without it. */
export function splitUri(uri: string): [address: string, fragment: string] {
  const at = uri.indexOf('#')
  return at < 0 ? [uri, ''] : [uri.slice(0, at), uri.slice(at + 1)]
}

export function isAbsolute(address: string): boolean {
  return /^[a-z][a-z\d+.-]*:/i.test(address)
}

function directoryOf(address: string): string {
  return address.slice(0, address.lastIndexOf('/') + 1)
}

/** RFC 3986, 6.2.2: an unreserved character is not percent-encoded, and any other in upper case. */
export function normalizeEscapes(text: string): string {
  return text.replace(/%[\da-f]{2}/gi, (escape) => {
    const character = String.fromCharCode(parseInt(escape.slice(1), 16))
    return /[\w.~-]/.test(character) ? character : escape.toUpperCase()
  })
}

export function components(address: string): [scheme: string, authority: string, path: string, query: string] {
  const [, scheme = '', authority = '', path, query] = /^([a-z][a-z\d+.-]*:)?(\/\/[^/?]*)?([^?]*)(.*)/is.exec(address)!
  return [scheme.toLowerCase(), authority.replace(/[^@]*$/, (host) => host.toLowerCase()), path, query]
}

function withoutDots(path: string): string {
  const segments: string[] = []
  for (const segment of path.replace(/(^|\/)\.\.?$/, '$&/').split('/')) {
    const parent = segments.at(-1)
    if (segment === '..' && parent && parent !== '..') segments.pop()
    else if (segment !== '.' && (segment !== '..' || parent !== '')) segments.push(segment)
  }
  return segments.join('/')
}

/**
 * RFC 3986 resolution and normalisation, without fragments. `URL` cannot serve: a schema's base may be relative, or
 * empty.
 */
export function resolveAddress(address: string, base: string): string {
  if (address === '') return base
  const [scheme, authority, path, query] = components(normalizeEscapes(address))
  const [baseScheme, baseAuthority, basePath] = components(base)
  if (scheme || authority) return (scheme || baseScheme) + authority + withoutDots(path) + query
  const start = path[0] === '/' ? '' : path === '' ? basePath : directoryOf(basePath) || (baseAuthority && '/')
  return baseScheme + baseAuthority + withoutDots(start + path) + query
}

/** The way from the folder of `base` to `address`, or the address itself if it lies on another host. */
export function relativeAddress(address: string, base: string): string {
  const [[scheme, host], [baseScheme, baseHost]] = [address, base].map(components)
  if (scheme + host !== baseScheme + baseHost) return address
  const [steps, folders] = [address.split('/'), base.split('/').slice(0, -1)]
  let shared = 0
  while (shared < folders.length && folders[shared] === steps[shared]) shared++
  return '../'.repeat(folders.length - shared) + steps.slice(shared).join('/')
}

/** A way to write `address` in a document whose base is `base`, if there is one. */
export function addressFrom(address: string, base: string): string | undefined {
  const ways = ['', address]
  for (let up = '', directory = directoryOf(base); ; up += '../', directory = directoryOf(directory.slice(0, -1))) {
    ways.push(up + address.slice(directory.length))
    if (!directory) break
  }
  return ways.find((way) => resolveAddress(way, base) === address)
}
