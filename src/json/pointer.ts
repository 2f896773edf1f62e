/** No token, one or several, so that a keyword and the way to a subschema in it always take two steps. */
export type Step = undefined | string | number | string[]

export function toTokens(steps: readonly Step[]): string[] {
  return steps
    .flat()
    .filter((step) => step !== undefined)
    .map(String)
}

export function toPointer(steps: readonly Step[]): string {
  return toTokens(steps)
    .map((token) => '/' + token.replace(/~/g, '~0').replace(/\//g, '~1'))
    .join('')
}

/** The pointer as a URI fragment, with its `#`. */
export function toFragment(steps: readonly Step[]): string {
  // A lone surrogate has no percent-encoding, so it stays as it is.
  return (
    '#' +
    toPointer(steps)
      .replace(/\P{Cs}+/gu, encodeURI)
      .replace(/#/g, '%23')
  )
}

/** The tokens of a fragment (without its `#`), or `undefined` when it is an anchor name. */
export function parseFragment(fragment: string): string[] | undefined {
  if (fragment.includes('%')) {
    try {
      fragment = decodeURIComponent(fragment)
    } catch {
      // A bare "%" is common in hand-written references and means itself.
    }
  }
  if (fragment[0] !== '/') return fragment === '' ? [] : undefined
  const tokens = fragment.slice(1).split('/')
  return fragment.includes('~') ? tokens.map((token) => token.replace(/~1/g, '/').replace(/~0/g, '~')) : tokens
}

/** A pointer with its names escaped as in Ajv's `schemaPath`. */
export function escapeForUri(pointer: string): string {
  return pointer.replace(/[^/\p{Cs}]+/gu, (token) => (token === '$defs' ? token : encodeURIComponent(token)))
}

/** One more step of such a pointer. Most names need no percent signs. */
export function uriStep(name: string | number): string {
  const text = String(name)
  return /^[\w./-]*$/.test(text) ? `/${text.replaceAll('/', '~1')}` : escapeForUri(toPointer([text]))
}

/** Whether the pointer leads to `outer`, or below it. */
export const isWithin = (pointer: string, outer: string): boolean => `${pointer}/`.startsWith(`${outer}/`)
