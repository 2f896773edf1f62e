// Finds the references in a part of an API document, whether they stand for schemas or for other objects.
import type { JsonObject } from '../json/objects.js'
import { uriStep } from '../json/pointer.js'
import { mapMapping, mappingRef } from '../keywords/discriminator.js'
import { Place } from '../references/resolve/places.js'

/** The fields whose keys are names, and so may be anything. */
const NAME_MAPS =
  /^((|pattern)[pP]roperties|dependentSchemas|\$defs|definitions|headers|responses|content|encoding|callbacks|links|paths|webhooks)$/

/** The fields whose values are data, in which `$ref` is no reference. */
const DATA = /^(x-.*|examples?|default|enum|const)$/

type OnReference = (ref: string, place: Place, location: () => string) => void

/** It is a loop, since a dereferenced document is deeper than the stack. */
export function eachReference(start: { value: unknown; place: Place; location: string }, visit: OnReference): void {
  interface Pending {
    value: unknown
    place: Place
    key?: string
    outer?: Pending
    isMap?: boolean
  }
  const locationOf = (at: Pending): string => (at.outer ? locationOf(at.outer) + uriStep(at.key ?? '') : start.location)
  const seen = new Set<unknown>()
  const pending: Pending[] = [start]
  for (let at; (at = pending.pop());) {
    const { value, isMap } = at
    if (typeof value !== 'object' || value === null || seen.has(value)) continue
    seen.add(value)
    const node = value as JsonObject
    const place = typeof node.$id === 'string' ? at.place.enter(node, '').place : at.place
    const outer = at
    const onReference = (ref: string): string => (visit(ref, place, () => locationOf(outer)), ref)
    for (const key in node) {
      const member = node[key]
      if (key === '$ref' && typeof member === 'string') onReference(member)
      else if (!isMap && key === 'discriminator') mapMapping(member, onReference)
      else if (typeof member === 'object' && (isMap || !DATA.test(key)))
        pending.push({ value: member, place, key, outer, isMap: !isMap && NAME_MAPS.test(key) })
    }
  }
}

/** A quick look spares most documents the walk. Past these levels or objects, as in a dereferenced one, it says yes. */
const MAX_LEVELS = 100
const MAX_OBJECTS = 10_000_000

export function mayReferToFiles(document: unknown): boolean {
  let count = 0
  const refers = (node: JsonObject, depth: number): boolean => {
    if (depth > MAX_LEVELS || ++count > MAX_OBJECTS) return true
    if (typeof node.$ref === 'string' && node.$ref[0] !== '#') return true
    for (const key in node) {
      const member = node[key]
      if (typeof member !== 'object' || member === null) continue
      if (
        key === 'mapping' &&
        Object.values(member).some((ref) => typeof ref === 'string' && mappingRef(ref)[0] !== '#')
      )
        return true
      if (refers(member as JsonObject, depth + 1)) return true
    }
    return false
  }
  return refers(document as JsonObject, 0)
}
