// Compares two versions of one operation: its parameters, its body, its responses and the credentials that it asks for.
import { list } from '../../json/show.js'
import { isSameFault } from '../../search/context/same-fault.js'
import { reportFault } from './api-faults.js'
import { childOf, isComponent } from './api-nodes.js'
import { describePart, type OperationPart } from './break-report.js'
import { compareContent } from './compare-content.js'
import { compareHeaders, compareParameters } from './compare-parameters.js'
import { lostStatuses, mediaTypeFor, pairedKeys, statusFor, successesAmong } from './media-types.js'
import { OperationPair } from './operation-pair.js'
import type { Message } from './operation.js'
import { demandsInPlaceOf, describeWay, refusedWays, waysOf, type Credential } from './security.js'

const BODY = { noun: 'request body' }

export function compareOperation(pair: OperationPair): void {
  const { label, before, after, caller, callee, isSwapped, context } = pair
  // The document's own `security` is for calls to the server.
  const isInherited = [caller, callee].every(({ node }) => node.value.security === undefined)
  const ways = isSwapped && isInherited ? [[[]], [[]]] : [waysOf(caller), waysOf(callee)]
  compareParameters(pair, ways)
  compareBodies(pair)
  compareResponses(pair)
  compareSecurity(pair, ways, isInherited)
  for (const side of [before, after])
    for (const fault of pair.changedFaults(side)) reportFault(fault, side.document, [label], context)
  context.unjudged?.inObjects('operation', [before.node, after.node], label)
}

function compareBodies(pair: OperationPair): void {
  const { before, after, caller, callee, from, to, isSwapped, directions } = pair
  if (before.ignoresBody || after.ignoresBody) {
    const bodies = [before, after].map(({ node }) => childOf(node, 'requestBody'))
    return pair.context.unjudged?.inField('requestBody', bodies, pair.label)
  }
  const [sent, taken] = [caller.body, callee.body]
  const at = [before.body?.location, after.body?.location]
  const isKnown = sent || pair.isWhole(caller, 'body', 'parameters')
  // A Swagger form is required because a field is, and that field gets the entry.
  const isLacking = taken?.isRequired && !sent?.isRequired && isKnown && !(sent && !taken.node)
  if (isLacking) {
    const message = `${to} requires a request body, which ${from} may leave out. ${isSwapped ? 'Go on sending it.' : 'Make it optional.'}`
    pair.addBreak({ kind: 'required', part: BODY, location: taken.location, change: 'required', at, message })
  } else if (before.body && !after.body && pair.isWhole(after, 'body', 'parameters'))
    pair.addRemoval(BODY, before.body.location)
  if (!sent || !taken) return

  const types = [...taken.content.keys()]
  for (const type of pair.isWhole(callee, 'body') ? sent.content.keys() : []) {
    if (mediaTypeFor(type, types) !== undefined || types.length === 0) continue
    const advice = isSwapped ? 'Keep to the old media types.' : 'Go on accepting it.'
    const message = `${from} may send the request body as ${type}, but ${to} takes only ${list(types)}. ${advice}`
    pair.addBreak({ kind: 'removed', part: BODY, location: taken.location, change: type, at, message })
  }
  compareContent(pair, [sent, taken], directions[0], BODY)
}

function compareResponses(pair: OperationPair): void {
  const { before, after, isSwapped } = pair
  const [oldStatuses, newStatuses] = [[...before.responses.keys()], [...after.responses.keys()]]
  const lost = lostStatuses(oldStatuses, newStatuses)
  const added = successesAmong(newStatuses).filter((status) => !oldStatuses.includes(status) && status !== 'default')
  for (const status of lost.filter((one) => pair.isWhole(after, 'responses', one))) {
    const instead = added.length > 0 ? `sends ${list(added, ' or')} in the place of ${status}` : 'no longer sends it'
    const message = isSwapped
      ? `an old client may answer with the status ${status}, which the new server no longer takes. Go on accepting it.`
      : `an old client expects the status ${status}, but the new server ${instead}. Keep that status.`
    const at = [before.responses.get(status)?.location]
    pair.addBreak({
      kind: 'removed',
      part: { noun: 'response', status },
      location: before.node.location,
      change: 'removed',
      at,
      message
    })
  }

  for (const [status, { content, location }] of isSwapped || lost.length > 0 ? [] : after.responses)
    if (statusFor(status, oldStatuses) === undefined && hasNewBody(pair, content))
      pair.noteUnjudged(`The status ${status}, with a body of its own,`, location)

  for (const { key, ours, theirs } of pairedKeys(oldStatuses, newStatuses, statusFor)) {
    const [old, recent] = [before.responses.get(ours), after.responses.get(theirs)]
    // A status that cannot be read is not the `default` one.
    const isUnreadable = (key !== ours && !pair.isWhole(before, key)) || (key !== theirs && !pair.isWhole(after, key))
    // An error's `default` is no counterpart of a success that has gone, or of the one that has taken its place.
    const isNoCounterpart = lost.includes(key) || (lost.length > 0 && added.includes(key) && !lost.includes(ours))
    if (!old || !recent || isUnreadable || isNoCounterpart) continue
    // An error status may come or go, with all that it has.
    const isKept = ours === theirs || (key[0] === '2' && (key === ours || (ours[0] === '2' && theirs[0] === '2')))
    const part = { noun: 'response', status: key }
    if (isKept && pair.isWhole(after, theirs)) findLostMediaTypes(pair, old, recent, part)
    const messages = isSwapped ? [old, recent] : [recent, old]
    compareHeaders(pair, messages, key, isKept && pair.isWhole(pair.callee, isSwapped ? ours : theirs))
    compareContent(pair, messages, pair.directions[1], part)
  }
}

/** Whether an old client knows none of the schemas from any response. */
function hasNewBody({ before }: OperationPair, content: Message['content']): boolean {
  const schemasIn = (own: Message['content']): unknown[] => [...own.values()].flat().map(({ schema }) => schema.value)
  const known = [...before.responses.values()].flatMap((response) => schemasIn(response.content))
  return schemasIn(content).some((schema) => !known.some((other) => isSameFault(schema, other)))
}

function findLostMediaTypes(pair: OperationPair, old: Message, recent: Message, part: OperationPart): void {
  const types = [...recent.content.keys()]
  for (const [type, [{ node }]] of pair.isSwapped || old.content.size === 0 ? [] : recent.content)
    if (type.includes('*') && mediaTypeFor(type, [...old.content.keys()]) === undefined)
      pair.noteUnjudged(`The media type ${type}`, (node ?? recent).location)
  for (const [type, [media]] of old.content) {
    const isInRange = (other: string): boolean => !pair.isSwapped && mediaTypeFor(other, [type]) !== undefined
    if (mediaTypeFor(type, types) !== undefined || types.some(isInRange)) continue
    const instead = types.length > 0 ? `only ${list(types)}` : 'no body'
    const message = `an old client ${pair.isSwapped ? 'may send' : 'expects'} the ${describePart(part)} as ${type}, but the new server has ${instead} for it. Keep that media type.`
    const location = isComponent(recent.location) ? old.location : recent.location
    pair.addBreak({
      kind: 'removed',
      part,
      location,
      change: type,
      at: [(media.node ?? old).location, recent.location],
      message
    })
  }
}

function compareSecurity(pair: OperationPair, ways: Credential[][][], isInherited: boolean): void {
  const { before, after, caller, callee, from, to, isSwapped, context } = pair
  if (!pair.isWhole(caller, 'security') || !pair.isWhole(callee, 'security')) return
  const sends = (key: string): boolean => !!caller.parameters.get(key)?.isRequired
  const at = [before, after].map(({ node }) =>
    node.value.security === undefined ? '#/security' : `${node.location}/security`
  )
  for (const way of refusedWays(ways, [caller.document, callee.document], sends)) {
    const message = `${from} may call with ${describeWay(way)}, but ${to} asks for ${list(ways[1].map(describeWay), ' or')}. Keep the old way beside the new.`
    const names = way.flatMap(({ name, scopes }) => [name, ...scopes])
    const location = isInherited ? '#/security' : callee.node.location
    pair.addBreak({
      kind: 'security',
      part: { noun: 'security' },
      location,
      change: names.sort().join(' ') || 'none',
      causes: demandsInPlaceOf(way, ways[1]),
      at,
      message
    })
  }
  const [old, recent] = (isSwapped ? [...ways].reverse() : ways).map((side) => side.flat())
  for (const { name, scheme } of context.unjudged ? old : []) {
    const twin = recent.find((credential) => credential.name === name)?.scheme
    if (scheme && twin) context.unjudged?.inObjects('securityScheme', [scheme, twin], pair.label)
  }
}
