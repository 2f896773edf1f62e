// Turns the finder's findings into what the caller sees.
import { append } from '../json/objects.js'
import { show } from '../json/show.js'
import { readInputs, type Reading } from '../references/inputs.js'
import { MergeError, where } from '../schema/errors.js'
import type { Schema } from '../schema/schema.js'
import type { Settings } from '../schema/settings.js'
import { markOrigin, type Claim } from './claims.js'
import { Finder, type Finding } from './finder.js'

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

/** A message names this many positions, and counts the rest. */
const MAX_LISTED = 6

function list(items: unknown[], last: string): string {
  const shown = items.length > MAX_LISTED ? [...items.slice(0, MAX_LISTED), `${items.length - MAX_LISTED} more`] : items
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')}${last} ${shown.at(-1)}` : shown.join()
}

function describe({ path, keyword, claims }: Finding, namesInputs: boolean): Conflict {
  const byInput = new Map<number, Claim>()
  for (const claim of [...claims].sort((a, b) => a.input - b.input))
    if (!byInput.has(claim.input)) byInput.set(claim.input, claim)

  const positions = new Map<string, number[]>()
  for (const claim of byInput.values())
    append(positions, (claim.keyword && `"${claim.keyword}": `) + show(claim.value), claim.input)
  const clauses = Array.from(positions, ([text, inputs]) => {
    if (!namesInputs) return `one place has ${text}`
    return inputs.length > 1 ? `inputs ${list(inputs, ' and')} have ${text}` : `input ${inputs[0]} has ${text}`
  })
  const message = `At ${where(path)}, ${list(clauses, ', but')}. These are incompatible, so one side has to change.`
  return {
    path,
    keyword,
    inputs: [...byInput.keys()],
    values: Array.from(byInput.values(), ({ value }) => value),
    message
  }
}

function find(inputs: Schema[], options: Settings & Reading, isOneSchema: boolean): Finder {
  // A literal `false` disagrees with nobody, and would hide the others' conflicts.
  const schemas = inputs.map((input) => input || true)
  return new Finder(readInputs(schemas, options, markOrigin), options, isOneSchema).run()
}

export function conflictsOf(inputs: Schema[], options: Settings & Reading): Conflict[] {
  return find(inputs, options, false).findings.map((finding) => describe(finding, true))
}

/** Throws the reason why nothing fits the inputs, unless there is no contradiction between them to point to. */
export function explain(inputs: Schema[], options: Settings & Reading, isOneSchema: boolean): void {
  const finding = find(inputs, options, isOneSchema).fatal.get('')
  if (!finding) return
  const { keyword, values, path, message, inputs: culprits } = describe(finding, !isOneSchema)
  throw Object.assign(new MergeError(keyword, values, path), isOneSchema ? { message } : { message, inputs: culprits })
}
