// Finds its way through an API document whose parts may be references, shared objects or malformed:
//
//   responses: { 200: { $ref: '#/components/responses/Order' }, 404: null }
//
// Each part comes with the place where it is written, so that a break in a component is the same one wherever that is
// used. What is malformed never throws. It is left out, and the reader is told of it.
import type { SchemaObject } from '../../core/schema.js'
import { get, getOrAdd, isArray, isObject, isPlainObject, type JsonObject } from '../../json/objects.js'
import { once } from '../../json/once.js'
import { parseFragment, toPointer, uriStep } from '../../json/pointer.js'
import { show } from '../../json/show.js'
import { splitUri } from '../../json/uri.js'
import { openApiDialect } from '../../keywords/shared/drafts.js'
import type { Source } from '../../reader/reader.js'
import { MERGE_KEY, UNAPPLIED_MERGE_KEY } from '../../references/read/yaml.js'
import type { InputSettings } from '../../references/resolve/library.js'
import { placeDocument, type Place, type Placed } from '../../references/resolve/places.js'
import { layoutOf, SHARED } from '../layout.js'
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
  readonly isOpenApi30: boolean
  /** In a dereferenced document, only their objects tell that a parameter or a response is a component. */
  private readonly components = new Map<unknown, string>()
  /** Where each schema first stands that a dereferenced document uses twice, and that is no component. */
  private readonly firstUses = once(() => firstUsesIn(this.top.value))

  /** 0 for the old version, and 1 for the new. */
  constructor(
    original: SchemaObject,
    readonly side: number,
    settings: InputSettings
  ) {
    const root = cutSharedObjects(original, layoutOf(original), true)
    const rootPath = settings.schemas?.find(([, schema]) => schema === original)?.[0]
    const schemas = settings.schemas?.filter(([, schema]) => schema !== original)
    const ownPointer = (pointer: string): string => this.ownPointer(pointer)
    const { place } = placeDocument(root, { ...settings, root, rootPath, schemas, ownPointer })
    this.isOpenApi30 = openApiDialect(original) === 'openapi-3.0'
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

  /** The path item with all that it refers to. Beside its `$ref`, the other fields count too. */
  chain(start: ApiNode, onFault: OnFault): ApiObject[] {
    const last = this.object(start, onFault)
    const links = new Map<unknown, ApiObject>()
    for (
      let { value, place, location } = start;
      isObject(value) && typeof value.$ref === 'string' && !links.has(value);
    ) {
      links.set(value, { value, place, location })
      const target = place.follow('$ref', value.$ref)
      if (!target.found || !target.location) break
      ;[value, place, location] = [target.found.node, target.found.place, target.location()]
    }
    return [...links.values(), ...(last ? [last] : [])]
  }

  /** A schema that was cut out is said to be where it first stood. */
  private ownPointer(pointer: string): string {
    const [, field, index] = pointer.split('/', 3)
    const first = field === SHARED ? this.firstUses().get(index) : undefined
    return first === undefined ? pointer : first + pointer.slice(`/${field}/${index}`.length)
  }
}

/** The JSON Pointer of a location, in whichever document it is. */
export const pointerOf = (location: string): string => toPointer(parseFragment(splitUri(location)[1]) ?? [])

/** The schema that stands at a node. Where none does, every value fits. */
export function schemaAt({ value, place }: ApiNode): Placed {
  return place.enter(value === undefined ? true : value, '')
}

export const sourceAt = (node: ApiNode): Source => ({ placed: schemaAt(node), location: () => node.location })

/** Whether JSON or YAML has read a name as it should be, or as a number or a boolean. */
export const isName = (value: unknown): boolean => /^(string|number|boolean)$/.test(typeof value)
