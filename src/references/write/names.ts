import { parseFragment, toFragment, type Step } from '../../json/pointer.js'
import { union } from '../../json/sets.js'
import { splitUri } from '../../json/uri.js'

/** A readable definition name for what a reference leads to. */
export function nameFor(ref: string): string {
  const [address, fragment] = splitUri(ref)
  const tokens = parseFragment(fragment) ?? [fragment]
  const last = tokens.at(-1) ?? /([^/:]*?)(\.json)?$/.exec(address)?.[1] ?? ''
  // An index alone says nothing: "Dog_allOf0".
  const name = /^\d+$/.test(last) ? tokens.slice(-3, -1).join('_') + last : last
  return name.replace(/[^\p{L}\d._-]/gu, '_') || 'root'
}

/** A name for the merge of the targets of `refs`, or else for the place where it was met. */
export function definitionName(refs: string[], path: Step[]): string {
  const names = union([refs.map(nameFor)]).filter((name) => name !== 'root')
  return names.length > 0 ? `${names.slice(0, 2).join('_')}_merged` : nameFor(toFragment(path.slice(-2)))
}

export function unusedName(name: string, isTaken: (name: string) => boolean): string {
  let candidate = name
  for (let suffix = 2; isTaken(candidate); suffix++) candidate = `${name}_${suffix}`
  return candidate
}
