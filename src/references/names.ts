import { parseFragment } from '../json/pointer.js'
import { splitUri } from '../json/uri.js'

/** A readable definition name for what a reference leads to. */
export function nameFor(ref: string): string {
  const [address, fragment] = splitUri(ref)
  const tokens = parseFragment(fragment) ?? [fragment]
  const last = tokens.at(-1) ?? /([^/:]*?)(\.json)?$/.exec(address)![1]
  // An index alone says nothing: "allOf0".
  const name = /^\d+$/.test(last) ? (tokens.at(-2) ?? '') + last : last
  return name.replace(/[^\p{L}\d._-]/gu, '_') || 'root'
}

export function unusedName(name: string, isTaken: (name: string) => boolean, from = 2): string {
  let candidate = name
  while (isTaken(candidate)) candidate = `${name}_${from++}`
  return candidate
}
