// Two versions of one operation, and how to tell of a change between them. The rules speak of a caller and a callee.
// Mostly an old client calls the new server. In a webhook or a callback the new server calls an old client, and the same
// rules hold with the sides swapped.
import { capitalized } from '../../messages/wording.js'
import type { Direction } from '../../search/compile/direction.js'
import { faultsOnlyIn, type ApiFault } from './api-faults.js'
import { isComponent } from './api-nodes.js'
import { describePart, idOf, type Change, type OperationPart, type Spot } from './break-report.js'
import type { Comparers } from './comparers.js'
import { Operation } from './operation.js'
import { SIDES, type Exchange } from './schema-changes.js'

/** A break outside the schemas. */
interface PartBreak extends Pick<Change, 'kind' | 'at' | 'message' | 'deprecated' | 'causes'> {
  part: OperationPart
  /** The location that the id goes by, and the id's last words. */
  location: string
  change: string
}

export class OperationPair {
  readonly caller: Operation
  readonly callee: Operation
  /** Who calls and who is called, in words. */
  readonly from: string
  readonly to: string
  /** The direction of the call, and that of its answer. */
  readonly directions: Direction[]

  constructor(
    readonly label: string,
    readonly before: Operation,
    readonly after: Operation,
    readonly isSwapped: boolean,
    readonly context: Comparers
  ) {
    this.caller = isSwapped ? after : before
    this.callee = isSwapped ? before : after
    this.directions = isSwapped ? ['response', 'request'] : ['request', 'response']
    ;[this.from, this.to] = SIDES[this.directions[0]]
  }

  /** The faults of one version that the other does not have. */
  changedFaults(side: Operation): ApiFault[] {
    return faultsOnlyIn(side.faults, (side === this.before ? this.after : this.before).faults)
  }

  /** What seems to be missing from a part that has just become malformed may well be there. */
  isWhole(side: Operation, ...parts: string[]): boolean {
    return !this.changedFaults(side).some(({ part }) => parts.includes(part))
  }

  spot(part: OperationPart): Spot {
    return { operation: this.label, part }
  }

  addBreak({ part, location, change, message, causes = [], ...fields }: PartBreak): void {
    const id = `${idOf(this.spot(part), location)} ${change}`
    const distinction = distinctionOf(part, location)
    // An operation that has begun to refer to a component breaks by that, and the component's id does not say which.
    const [before, after] = fields.at
    const isReferrer =
      isComponent(location) &&
      before !== after &&
      !(before && after && (after.startsWith(before) || before.startsWith(after)))
    if (isReferrer) causes = [...causes, this.label]
    this.context.report.add([this.label], {
      ...fields,
      causes,
      id,
      answer: 'no',
      message: capitalized(message),
      distinction
    })
  }

  addRemoval(part: OperationPart, location: string, deprecated?: boolean): void {
    const message = `the ${describePart(part)} is gone. Old clients may go on with it, but the new server no longer does.`
    const id = `${idOf(this.spot(part), location)} removed`
    this.context.report.addRemoval(this.label, {
      id,
      at: [location],
      deprecated,
      message,
      distinction: distinctionOf(part, location)
    })
  }

  /** `subject` is a change that no rule decides on. */
  noteUnjudged(subject: string, location: string): void {
    this.context.unjudged?.note(subject, location, this.label)
  }

  /** Compares the schemas, and notes what is not judged in them. */
  compareSchemas(exchange: Exchange): void {
    this.context.schemas.compare(exchange)
    this.context.unjudged?.inSchemas(oldFirst(exchange.direction, exchange.schemas), this.label)
  }
}

/** An id has only the start of a long name. */
function distinctionOf({ name }: OperationPart, location: string): Change['distinction'] {
  return name === undefined || isComponent(location) ? undefined : { identity: name, suffix: name }
}

/** The sender's and the receiver's, as the old version's and the new one's. */
export function oldFirst<T>(direction: Direction, [sent, taken]: T[]): T[] {
  return direction === 'request' ? [sent, taken] : [taken, sent]
}
