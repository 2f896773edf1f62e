// Finds its way through an API document whose parts may be references, shared objects or malformed:
//
//   responses: { 200: { $ref: '#/components/responses/Order' }, 404: null }
//
// Each part comes with the place where it is written, so that a break in a component is the same one wherever that is
// used. What is malformed never throws. It is left out, and the reader is told of it.
import type { SchemaObject } from '../../core/schema.js'
import { get, getOrAdd, isArray, isObject, isPlainObject, type JsonObject } from '../../json/objects.js'
import { once } from '../../json/once.js'
import { escapeForUri, parseFragment, toPointer, uriStep } from '../../json/pointer.js'
import { show } from '../../json/show.js'
import { splitUri } from '../../json/uri.js'
import { openApiDialect } from '../../keywords/shared/drafts.js'
import { MERGE_KEY, UNAPPLIED_MERGE_KEY } from '../../references/read/yaml.js'
import type { Reading } from '../../references/resolve/library.js'
import { placeDocument, type Place } from '../../references/resolve/places.js'
import { layoutOf } from '../layout.js'
import { cutSharedObjects, firstUsesIn } from '../shared-objects.js'

/** A value in the document. */
export interface ApiNode<T = unknown> {
  value: T
  place: Place
  /** Where it is written, in the form of Ajv's `schemaPath`. */
  location: string
}

export type ApiObject = ApiNode<JsonObject>

/** Is told what is wrong with a node. `essence` is the malformed value itself, to see whether it has changed. */
export type OnFault = (node: ApiNode, problem: string, essence: unknown) => void

export function childOf({ value, place, location }: ApiNode<object>, key: string): ApiNode {
  return { value: get(value as JsonObject, key), place, location: location + uriStep(key) }
}

/** Whether a location is in a component, which several operations may use. */
export const isComponent = (location: string): boolean => !/^#\/(paths|webhooks)\//.test(location)

export class ApiDocument {
  readonly top: ApiObject
  readonly isSwagger: boolean
  /** In a dereferenced document, only their objects tell that a parameter or a response is a component. */
  private readonly components = new Map<unknown, string>()
  /** Where each schema first stands that a dereferenced document uses twice, and that is no component. */
  private readonly firstUses = once(() => firstUsesIn(this.top.value))

  constructor(original: SchemaObject, reading: Reading) {
    const root = cutSharedObjects(original, layoutOf(original), true)
    const { place } = placeDocument(root, reading)
    this.top = { value: root, place, location: '#' }
    this.isSwagger = openApiDialect(original) === 'swagger-2.0'
    const holder = this.isSwagger ? this.top : childOf(this.top, 'components')
    for (const kind of isObject(holder.value) ? ['parameters', 'responses', 'requestBodies', 'headers'] : []) {
      for (const [, { value, location }] of this.entries(childOf(holder as ApiObject, kind), () => undefined))
        getOrAdd(this.components, value, () => location)
    }
  }

  /** The object that the node is or refers to. */
  object(start: ApiNode, onFault: OnFault): ApiObject | undefined {
    const chain = new Set<unknown>()
    let node = start
    while (isObject(node.value) && typeof node.value.$ref === 'string') {
      const { $ref } = node.value
      const { found, location } = node.place.follow('$ref', $ref)
      if (!found || !location || chain.has(found.node))
        return void onFault(node, `the reference ${show($ref)} resolves nowhere`, $ref)
      chain.add(found.node)
      node = { value: found.node, place: found.place, location: location() }
    }
    const { value, location } = node
    if (value === undefined) return undefined
    if (!isObject(value) || !isPlainObject(value))
      return void onFault(node, `expected an object, got ${show(value)}`, value)
    if (value[MERGE_KEY] !== undefined) onFault(node, UNAPPLIED_MERGE_KEY, value[MERGE_KEY])
    return { ...node, value, location: this.components.get(value) ?? location }
  }

  /** The members of a map. */
  entries(node: ApiNode, onFault: OnFault): [string, ApiNode][] {
    const map = this.object(node, onFault)
    const keys = Object.keys(map?.value ?? {}).filter((key) => key !== MERGE_KEY)
    return map ? keys.map((key) => [key, childOf(map, key)]) : []
  }

  /** The members of a list. */
  items(node: ApiNode, onFault: OnFault): ApiNode[] {
    const { value } = node
    if (isArray(value)) return value.map((_, i) => childOf({ ...node, value }, `${i}`))
    if (value !== undefined) onFault(node, `expected an array, got ${show(value)}`, value)
    return []
  }

  /** The text with each pointer to a schema that was cut out turned into one that the caller's document has. */
  withOwnPointers(text: string): string {
    return text.replace(/\/x-shared(%20| )schemas\/(\d+)/g, (pointer, space: string, index: string) => {
      const first = this.firstUses().get(index) ?? pointer
      return space === ' ' ? first : escapeForUri(first)
    })
  }
}

/** The JSON Pointer of a location, in whichever document it is. */
export const pointerOf = (location: string): string => toPointer(parseFragment(splitUri(location)[1]) ?? [])
