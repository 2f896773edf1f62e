// Turns the conflict walk's findings into what the caller sees.
import { MergeError, where } from '../errors.js'
import { append } from '../json/objects.js'
import { show } from '../json/show.js'
import type { Settings } from '../resolvers/context.js'
import type { Schema } from '../schema.js'
import type { Conflict } from '../types.js'
import type { Claim } from './claims.js'
import { ConflictWalk, type Finding } from './conflict-walk.js'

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

function walkOver(inputs: Schema[], options: Settings, isOneSchema = false): ConflictWalk {
  const settings = { ...options, deep: false, onConflict: 'first' as const }
  // A literal `false` disagrees with nobody, and would hide the others' conflicts.
  const schemas = inputs.map((input) => input || true)
  const walk = new ConflictWalk(schemas, settings, true)
  walk.isOneSchema = isOneSchema
  walk.run()
  return walk
}

export function conflictsOf(inputs: Schema[], options: Settings): Conflict[] {
  return walkOver(inputs, options).findings.map((finding) => describe(finding, true))
}

/** Throws the reason why nothing fits the inputs, unless there is no contradiction between them to point to. */
export function explain(inputs: Schema[], options: Settings, isOneSchema: boolean): void {
  const walk = walkOver(inputs, options, isOneSchema)
  const finding = walk.fatal.get('')
  if (!finding) return
  const { keyword, values, path, message, inputs: culprits } = describe(finding, !isOneSchema)
  throw Object.assign(new MergeError(keyword, values, path), isOneSchema ? { message } : { message, inputs: culprits })
}
