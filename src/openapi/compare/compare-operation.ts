// Compares two versions of one operation. The rules speak of a caller and a callee. Mostly an old client calls the new
// server. In a webhook or a callback the new server calls an old client, and the same rules hold with the sides swapped.
import { union } from '../../json/sets.js'
import { list, show } from '../../json/show.js'
import type { Direction } from '../../search/compile/direction.js'
import { describeFault, faultsOnlyIn, type ApiFault } from './api-faults.js'
import { isComponent } from './api-nodes.js'
import { textTolerance } from './as-text.js'
import { idOf, type BreakReport, type Spot } from './break-report.js'
import { SIDES, type Exchange, type SchemaComparer } from './compare-schemas.js'
import { isForm, mediaTypeFor, pairedKeys, statusFor } from './media-types.js'
import type { Media, Message, Operation, Parameter } from './operation.js'
import { describeWay, refusedWays, waysOf } from './security.js'
import { describeStyle, FORM, typesWrittenOtherwise, type Style } from './styles.js'

export interface Comparers {
  report: BreakReport
  schemas: SchemaComparer
}

const isSuccess = (status: string): boolean => status[0] === '2'

export class OperationComparer {
  private readonly caller: Operation
  private readonly callee: Operation
  /** Who calls and who is called, in words. */
  private readonly from: string
  private readonly to: string
  /** The direction of the call, and that of its answer. */
  private readonly directions: Direction[]

  constructor(
    private readonly label: string,
    private readonly before: Operation,
    private readonly after: Operation,
    private readonly isSwapped: boolean,
    private readonly context: Comparers
  ) {
    this.caller = isSwapped ? after : before
    this.callee = isSwapped ? before : after
    this.directions = isSwapped ? ['response', 'request'] : ['request', 'response']
    const [from, to] = SIDES[this.directions[0]]
    this.from = from
    this.to = to
  }

  run(): void {
    this.compareParameters()
    this.compareBodies()
    this.compareResponses()
    this.compareSecurity()
    this.reportFaults(this.before)
    this.reportFaults(this.after)
  }

  /** The faults of one version that the other does not have. */
  private changedFaults(side: Operation): ApiFault[] {
    return faultsOnlyIn(side.faults, (side === this.before ? this.after : this.before).faults)
  }

  private reportFaults(side: Operation): void {
    const { report, schemas } = this.context
    for (const fault of this.changedFaults(side))
      report.add([this.label], schemas.unreadable(side.document, fault.location, describeFault(fault)))
  }

  /** What seems to be missing from a part that has just become malformed may well be there. */
  private isWhole(side: Operation, ...parts: string[]): boolean {
    return !this.changedFaults(side).some(({ part }) => parts.includes(part))
  }

  private spot(part: string): Spot {
    return { operation: this.label, part }
  }

  private addBreak(part: string, location: string, change: string, message: string): void {
    const id = `${idOf(this.spot(part), location)} ${change}`
    this.context.report.add([this.label], { id, answer: 'no', message: message[0].toUpperCase() + message.slice(1) })
  }

  private noteRemoval(part: string, location: string): void {
    const message = `${this.label}: the ${part} is gone. Old clients may go on with it, but the new server no longer does.`
    this.context.report.note('dropped', location, message)
  }

  private compareParameters(): void {
    const { caller, callee, from, to } = this
    for (const [key, taken] of callee.parameters) {
      const sent = caller.parameters.get(key)
      // The path itself always has its parameters.
      const mayLack = !sent?.isRequired && !key.startsWith('path ') && (sent || this.isWhole(caller, 'parameters'))
      if (taken.isRequired && mayLack) {
        const advice = this.isSwapped ? 'Go on sending it.' : 'Make it optional.'
        const message = `${to} requires the ${taken.label}, which ${from} ${sent ? 'may leave out' : 'does not send'}. ${advice}`
        this.addBreak(taken.label, taken.location, 'required', message)
      }
      if (sent) this.compareParameter(sent, taken, this.directions[0], (this.isSwapped ? taken : sent).label)
    }
    for (const [key, { label, location }] of this.before.parameters)
      if (!this.after.parameters.has(key) && this.isWhole(this.after, 'parameters')) this.noteRemoval(label, location)
  }

  private compareParameter(sent: Parameter, taken: Parameter, direction: Direction, part: string): void {
    const isText = [sent, taken].every(({ style }) => !style.mediaType?.includes('json'))
    const tolerance = isText ? textTolerance((name) => (name === undefined ? taken.style : undefined)) : undefined
    const exchange: Exchange = { ...this.spot(part), direction, schemas: [sent.schema, taken.schema], tolerance }
    this.compareStyles(exchange, [sent.style, taken.style], taken.location)
    this.context.schemas.compare(exchange)
  }

  /** With `field`, the styles are those of a form's field. */
  private compareStyles(exchange: Exchange, [sent, taken]: Style[], location: string, field?: string): void {
    const types = typesWrittenOtherwise(sent, taken)
    if (!types || !(types & this.context.schemas.sharedTypes(exchange, field))) return
    const [from, to] = SIDES[exchange.direction]
    const what = field === undefined ? exchange.part : `field ${show(field)} of the ${exchange.part}`
    const message = `${from} writes the ${what} in ${describeStyle(sent)}, but ${to} reads it in ${describeStyle(taken)}. Keep the old style.`
    this.addBreak(exchange.part, location, field === undefined ? 'style' : `${field} style`, message)
  }

  private compareBodies(): void {
    const { caller, callee, from, to } = this
    const [sent, taken] = [caller.body, callee.body]
    const part = 'request body'
    const isKnown = sent || this.isWhole(caller, 'body', 'parameters')
    // A Swagger form is required because a field is, and that field gets the entry.
    const isForField = sent && callee.document.isSwagger && [...(taken?.content.keys() ?? [])].some(isForm)
    if (taken?.isRequired && !sent?.isRequired && isKnown && !isForField) {
      const advice = this.isSwapped ? 'Go on sending it.' : 'Make it optional.'
      const message = `${to} requires a ${part}, which ${from} may leave out. ${advice}`
      this.addBreak(part, taken.location, 'required', message)
    }
    if (this.before.body && !this.after.body && this.isWhole(this.after, 'body', 'parameters'))
      this.noteRemoval(part, this.before.body.location)
    if (!sent || !taken) return

    const types = [...taken.content.keys()]
    for (const type of this.isWhole(callee, 'body') ? sent.content.keys() : []) {
      if (mediaTypeFor(type, types) !== undefined || types.length === 0) continue
      const advice = this.isSwapped ? 'Keep to the old media types.' : 'Go on accepting it.'
      const message = `${from} may send the ${part} as ${type}, but ${to} takes only ${list(types)}. ${advice}`
      this.addBreak(part, taken.location, type, message)
    }
    this.compareContent(sent, taken, this.directions[0], part)
  }

  private compareContent(sent: Message, taken: Message, direction: Direction, part: string): void {
    const keysOf = ({ content }: Message): string[] => [...content.keys()]
    for (const { key, ours, theirs } of pairedKeys(keysOf(sent), keysOf(taken), mediaTypeFor)) {
      const [a, b] = [sent.content.get(ours), taken.content.get(theirs)]
      if (!a || !b) continue
      const styleIn = ({ styles }: Media, name: string): Style => styles.get(name) ?? FORM
      const tolerance = isForm(key)
        ? textTolerance((name) => (name === undefined ? undefined : styleIn(b, name)))
        : undefined
      const exchange: Exchange = { ...this.spot(part), direction, schemas: [a.schema, b.schema], tolerance }
      for (const name of isForm(key) ? union([[...a.styles.keys()], [...b.styles.keys()]]) : [])
        this.compareStyles(exchange, [styleIn(a, name), styleIn(b, name)], taken.location, name)
      this.context.schemas.compare(exchange)
    }
  }

  private compareResponses(): void {
    const { before, after, isSwapped } = this
    const [oldStatuses, newStatuses] = [[...before.responses.keys()], [...after.responses.keys()]]
    const pairs = pairedKeys(oldStatuses, newStatuses, statusFor)
    for (const status of oldStatuses.filter(isSuccess)) {
      if (pairs.some(({ ours }) => ours === status) || !this.isWhole(after, 'responses', status)) continue
      const message = isSwapped
        ? `an old client may answer with the status ${status}, which the new server no longer takes. Go on accepting it.`
        : `an old client expects the status ${status}, which the new server no longer sends. Keep that status.`
      this.addBreak(`${status} response`, before.node.location, 'removed', message)
    }
    for (const { key, ours, theirs } of pairs) {
      const [old, recent] = [before.responses.get(ours), after.responses.get(theirs)]
      // A status that cannot be read is not the `default` one.
      const isUnreadable = (key !== ours && !this.isWhole(before, key)) || (key !== theirs && !this.isWhole(after, key))
      if (!old || !recent || isUnreadable) continue
      // An error status may come or go, with all that it has.
      const isKept = ours === theirs || (key === ours && isSuccess(key)) || (isSuccess(ours) && isSuccess(theirs))
      if (isKept && this.isWhole(after, theirs)) this.findLostMediaTypes(old, recent, `${key} response`)
      const [sent, taken] = isSwapped ? [old, recent] : [recent, old]
      const needsAllHeaders = isKept && this.isWhole(this.callee, isSwapped ? ours : theirs)
      this.compareHeaders(sent, taken, `${key} response`, needsAllHeaders)
      this.compareContent(sent, taken, this.directions[1], `${key} response`)
    }
  }

  private findLostMediaTypes(old: Message, recent: Message, part: string): void {
    const types = [...recent.content.keys()]
    for (const type of old.content.keys()) {
      const isInRange = (other: string): boolean => !this.isSwapped && mediaTypeFor(other, [type]) !== undefined
      if (mediaTypeFor(type, types) !== undefined || types.some(isInRange)) continue
      const instead = types.length > 0 ? `only ${list(types)}` : 'no body'
      const message = `an old client ${this.isSwapped ? 'may send' : 'expects'} the ${part} as ${type}, but the new server has ${instead} for it. Keep that media type.`
      this.addBreak(part, isComponent(recent.location) ? old.location : recent.location, type, message)
    }
  }

  private compareHeaders(sent: Message, taken: Message, response: string, needsAll: boolean): void {
    for (const [name, expected] of taken.headers) {
      const header = sent.headers.get(name)
      const part = `${expected.label} of the ${response}`
      if (expected.isRequired && !header?.isRequired && needsAll) {
        const advice = this.isSwapped ? 'Make it optional.' : 'Go on sending it.'
        const message = `${this.from} requires the ${part}, which ${this.to} ${header ? 'may leave out' : 'does not send'}. ${advice}`
        this.addBreak(part, expected.location, 'required', message)
      }
      if (header) this.compareParameter(header, expected, this.directions[1], part)
    }
  }

  private compareSecurity(): void {
    const { caller, callee, from, to } = this
    const isInherited = [caller, callee].every(({ node }) => node.value.security === undefined)
    // The document's own `security` is for calls to the server.
    if (this.isSwapped && isInherited) return
    const [held, asked] = [waysOf(caller), waysOf(callee)]
    if (!this.isWhole(caller, 'security') || !this.isWhole(callee, 'security')) return
    for (const way of refusedWays(held, asked, callee.document)) {
      const message = `${from} may call with ${describeWay(way)}, but ${to} asks for ${list(asked.map(describeWay), ' or')}. Keep the old way beside the new.`
      const names = way
        .flatMap(({ name, scopes }) => [name, ...scopes])
        .sort()
        .join(' ')
      this.addBreak('security', isInherited ? '#/security' : callee.node.location, names || 'none', message)
    }
  }
}
