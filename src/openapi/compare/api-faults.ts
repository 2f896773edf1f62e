// The malformed places outside the schemas. One gets an entry only if the other version does not have it too.
import { where } from '../../core/errors.js'
import { isSameFault } from '../../search/context/same-fault.js'
import { pointerOf } from './api-nodes.js'

/** A place that cannot be read, and the part of the operation that it leaves incomplete. */
export interface ApiFault {
  part: string
  location: string
  problem: string
  /** The malformed value itself, to see whether it has changed. */
  essence: unknown
}

/** The faults of one side that the other does not have. */
export function faultsOnlyIn(ours: ApiFault[], theirs: ApiFault[]): ApiFault[] {
  return ours.filter(
    ({ part, essence }) => !theirs.some((other) => other.part === part && isSameFault(other.essence, essence))
  )
}

export function describeFault({ location, problem }: ApiFault): string {
  return `At ${where(pointerOf(location))}, ${problem}.`
}
