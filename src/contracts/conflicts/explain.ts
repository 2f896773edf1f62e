// Turns the finder's findings into what the caller sees.
import { LimitError, MergeError, where } from '../../core/errors.js'
import type { Schema } from '../../core/schema.js'
import type { Settings } from '../../exact/settings.js'
import { append } from '../../json/objects.js'
import { toPointer } from '../../json/pointer.js'
import { list, show } from '../../json/show.js'
import { isFalse } from '../../keywords/shared/shapes.js'
import { pointerTo } from '../../keywords/shared/subschemas.js'
import { readInputs, type Inputs } from '../../references/read/inputs.js'
import type { InputSettings } from '../../references/resolve/library.js'
import { markOrigin, type Claim } from './claims.js'
import { lookDeeper, type IsEmpty } from './deeper.js'
import { Finder, type Finding, type LookDeeper } from './finder.js'

/** One place where inputs contradict each other. */
export type Conflict = {
  /** JSON Pointer to the subschema, `''` for the root. */
  path: string
  /** The keyword that cannot be satisfied. */
  keyword: string
  /** The indexes of the schemas that clash, ascending. */
  inputs: number[]
  /** What each of those inputs says, in the same order. */
  values: unknown[]
  /** The clash as a sentence. */
  message: string
}

const quote = ({ keyword, value }: Claim): string => (keyword && `"${keyword}": `) + show(value)

/** Says which inputs make each claim. */
function byInputs(claims: Claim[], names?: readonly string[]): string[] {
  const speakers = new Map<string, unknown[]>()
  for (const claim of claims) append(speakers, quote(claim), names?.[claim.input] ?? claim.input)
  return Array.from(speakers, ([text, inputs]) => {
    const [noun, verb] = inputs.length > 1 ? ['inputs ', 'have'] : ['input ', 'has']
    return `${names ? '' : noun}${list(inputs)} ${verb} ${text}`
  })
}

/** Says where each claim stands in the one input, or in another document. */
function byPlaces(claims: Claim[], input: Schema): string[] {
  return claims.map((claim) => {
    const { node, top, address } = claim.origin
    const pointer = pointerTo(node, top)
    const place = `${top === input ? '' : `${address}#`}${pointer}${toPointer([claim.keyword || undefined])}`
    return `${quote(claim)} stands ${pointer === undefined ? 'behind a reference' : `at ${where(place)}`}`
  })
}

function describe({ path, keyword, claims }: Finding, clausesOf: (claims: Claim[]) => string[]): Conflict {
  const byInput = new Map<number, Claim>()
  for (const claim of [...claims].sort((a, b) => a.input - b.input)) {
    if (!byInput.has(claim.input)) byInput.set(claim.input, claim)
  }
  const shown = [...byInput.values()]
  const isClosed = claims.some((claim) => claim.keyword === 'additionalProperties' && isFalse(claim.value))
  const verdict =
    shown.length > 1 ? 'These are incompatible, so one side has to change.' : 'That is incompatible with every value.'
  const message =
    `At ${where(path)}, ${list(clausesOf(shown), ', but')}. ${verdict}` +
    (isClosed ? ' The option "ignoreAdditionalProperties" unites the properties of closed objects.' : '')
  return { path, keyword, inputs: [...byInput.keys()], values: shown.map(({ value }) => value), message }
}

/** The search is handed in, so that a bundle with only the merge does not hold it. */
type SearchFor = (inputs: Inputs) => IsEmpty

function find(
  inputs: Schema[],
  options: Settings & InputSettings,
  isOneSchema: boolean,
  deeperFor?: (read: Inputs) => LookDeeper
): Finder {
  // A literal `false` disagrees with nobody, and would hide the others' conflicts.
  const schemas = inputs.map((input) => input || true)
  const read = readInputs(schemas, options, { mark: markOrigin })
  return new Finder(read, options, isOneSchema, deeperFor?.(read)).run()
}

export function conflictsOf(inputs: Schema[], options: Settings & InputSettings, searchFor: SearchFor): Conflict[] {
  const deeperFor = (read: Inputs): LookDeeper => {
    const isEmpty = searchFor(read)
    return (parts, findings, walk) => lookDeeper(parts, findings, walk, isEmpty)
  }
  const { findings, walk } = find(inputs, options, false, deeperFor)
  // An empty list would read as "there is none".
  if (findings.length === 0 && walk.isCutShort)
    throw new LimitError(
      'no conflict was found, but the schemas are too hard to look at in full; compare fewer or smaller ones',
      ''
    )
  return findings.map((finding) => describe(finding, (claims) => byInputs(claims, options.names)))
}

/** Throws the reason why nothing fits the inputs, unless there is no contradiction between them to point to. */
export function explain(inputs: Schema[], options: Settings & InputSettings, isOneSchema: boolean): void {
  const finding = find(inputs, options, isOneSchema).fatal.get('')
  if (!finding) return
  const clausesOf = (claims: Claim[]): string[] =>
    isOneSchema ? byPlaces(claims, inputs[0]) : byInputs(claims, options.names)
  const { keyword, values, path, message, inputs: culprits } = describe(finding, clausesOf)
  throw Object.assign(new MergeError(keyword, values, path), isOneSchema ? { message } : { message, inputs: culprits })
}
