/** Splits at the first `#`; the fragment comes without it. */
export function splitUri(uri: string): [address: string, fragment: string] {
  const at = uri.indexOf('#')
  return at < 0 ? [uri, ''] : [uri.slice(0, at), uri.slice(at + 1)]
}

export function directoryOf(address: string): string {
  return address.slice(0, address.lastIndexOf('/') + 1)
}

/** RFC 3986 resolution without fragments. `URL` cannot serve: a schema's base may be relative, or empty. */
export function resolveAddress(address: string, base: string): string {
  if (address === '') return base
  if (/^[a-z][a-z\d+.-]*:/i.test(address)) return address
  const [, scheme = '', host = '', path] = /^([^:/?]+:)?(\/\/[^/?]*)?([^?]*)/.exec(base)!
  if (address.startsWith('//')) return scheme + address

  const start = address[0] === '/' ? '' : address[0] === '?' ? path : directoryOf(path) || (host && '/')
  const segments: string[] = []
  for (const segment of (start + address).replace(/(^|\/)\.\.?$/, '$&/').split('/')) {
    const parent = segments.at(-1)
    if (segment === '..' && parent && parent !== '..') segments.pop()
    else if (segment !== '.' && (segment !== '..' || parent !== '')) segments.push(segment)
  }
  return scheme + host + segments.join('/')
}
