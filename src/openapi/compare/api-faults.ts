// The malformed places outside the schemas. One gets an entry only if the other version does not have it too.
import { where } from '../../core/errors.js'
import { canonical } from '../../json/digest.js'
import { isSameFault, withoutProse } from '../../search/context/same-fault.js'
import { ApiDocument, pointerOf } from './api-nodes.js'
import { ApiReferences } from './api-references.js'
import { BreakReport, type Change } from './break-report.js'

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

/** The entry for a place that has changed, and is malformed. `problem` is a sentence. */
export function unreadable({ side }: ApiDocument, location: string, problem: string, value: unknown): Change {
  const which = side === 0 ? 'old' : 'new'
  const message = `A changed place in the ${which} document cannot be read, so it is not known whether the new server still suits old clients. ${problem} Correct it, and compare again.`
  const at = side === 0 ? [location] : [undefined, location]
  return {
    id: `unreadable ${which} ${location}`,
    answer: 'unknown',
    kind: 'unreadable',
    at,
    message,
    causes: [canonical(withoutProse(value))]
  }
}

/** A reference to a file that was not given has an entry of its own, for the file. */
export function reportFault(
  fault: ApiFault,
  document: ApiDocument,
  operations: string[],
  { report, references }: { report: BreakReport; references: ApiReferences }
): void {
  const { location, problem, essence } = fault
  report.inTurn(() => {
    if (!references.isToMissingFile(essence))
      report.add(operations, unreadable(document, location, `At ${where(pointerOf(location))}, ${problem}.`, essence))
  })
}
