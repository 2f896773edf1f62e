// Finds the inputs that hold schemas where the library does not look, so that every change in those would pass:
//
//   { definitions: { A: { type: 'string' } } }     a file of definitions asks nothing of a value
//   { body: { type: 'string' } }                   nor does a route, since `body` is no keyword
//   { '<<': { type: 'string' } }                   nor YAML that was loaded without merge keys
import type { Part } from '../../conventions/parts.js'
import { where } from '../../core/errors.js'
import type { SchemaObject } from '../../core/schema.js'
import { equal } from '../../json/equal.js'
import { isObject } from '../../json/objects.js'
import { escapeForUri, toFragment } from '../../json/pointer.js'
import { isContainer } from '../../json/types.js'
import { isExtension } from '../../keywords/facts.js'
import { isConstraint, KEYWORDS } from '../../keywords/index.js'
import { pointerTo } from '../../keywords/shared/subschemas.js'
import { hasMergeKey, MERGE_KEY, UNAPPLIED_MERGE_KEY } from '../../references/read/yaml.js'
import { valueAt } from '../../references/resolve/document.js'
import type { Placed } from '../../references/resolve/places.js'
import type { Question } from '../../search/questions.js'
import type { Unseen } from './unseen.js'

/** The keywords whose values are data or prose, though they may look like schemas. */
const NO_SCHEMAS = ['default', 'example', 'examples', 'errorMessage', 'discriminator', 'xml', MERGE_KEY]

/** The way to the first thing in `holder` that looks like a schema. */
function firstSchemaIn(holder: SchemaObject): string[] | undefined {
  const keys = Object.keys(holder).filter((key) => !NO_SCHEMAS.includes(key) && !isExtension(key))
  const ways = new Map(keys.map((key) => [holder[key], [key]]))
  for (const [value, way] of ways) {
    if (!isContainer(value)) continue
    // A property may have the name of a keyword, as `type` often does. Then its value is a schema, and no type.
    const isKeyword = ([key, held]: [string, unknown]): boolean =>
      isConstraint(key) && (!isObject(held) || !!KEYWORDS.get(key)?.holds)
    if (isObject(value) && Object.entries(value).some(isKeyword)) return way
    for (const [key, member] of Object.entries(value)) if (!ways.has(member)) ways.set(member, [...way, key])
  }
  return undefined
}

/** What differs between the calls that look for such a consumer. */
export interface IdleRules {
  /** Whether two holders of schemas are no change. */
  isEqual(a: Placed, b: Placed): boolean
  adviceFor(way: string[]): string
}

const FOR_SCHEMAS: IdleRules = {
  isEqual: (a, b) => equal(a.node, b.node),
  adviceFor: (way) =>
    `To name one, pass { $ref: '${toFragment(way)}' } for each side, and the two objects as the option "roots"`
}

/** A consumer that takes every value, though it holds schemas, unless the provider has an equal holder of them. */
export function idleConsumer(
  { inputs, catalog }: Pick<Question, 'inputs' | 'catalog'>,
  [from, to]: readonly string[],
  { isEqual, adviceFor } = FOR_SCHEMAS
): Unseen[] {
  const [ours, theirs] = inputs.map((input) => catalog.expander.partsOf(input))
  const asks = (keyword: string): boolean => isConstraint(keyword) && keyword !== '$ref' && keyword !== 'allOf'
  if (theirs.some(({ schema }) => Object.keys(schema).some(asks))) return []
  for (const { placed, schema } of theirs) {
    const way = !Object.keys(schema).some(isConstraint) && firstSchemaIn(schema)
    if (!way) continue
    const held = (holder: Placed): Placed => holder.place.enter(valueAt(holder.node, way), '')
    const isUnchanged = (part: Part): boolean =>
      isEqual(part.placed, placed) && catalog.sameness.areAlike(held(part.placed), held(placed))
    if (ours.some(isUnchanged)) continue
    const text = `every value fits ${to}, so ${from} was not checked. It holds schemas, but under no keyword that applies them. ${adviceFor(way)}.`
    return [{ kind: 'invalid', schemaPath: '#', told: 'entry', wording: { text } }]
  }
  return []
}

/** One merge key, the consumer's if it has one. The loader has left any others for the same reason. */
export function mergeKeys({ inputs, catalog }: Question, names: readonly string[]): Unseen[] {
  const places = inputs.flatMap((input, i) => {
    const holder = catalog.sameness.reachedFrom(input).find(({ node }) => isObject(node) && hasMergeKey(node))
    if (!holder) return []
    const tops = [input, ...holder.place.homes()].map(({ node }) => node).filter(isObject)
    const pointer = tops.map((top) => pointerTo(holder.node, top)).find((found) => found !== undefined)
    return { pointer, text: `${names[i]}${pointer === undefined ? '' : `, at ${where(pointer)}`}` }
  })
  const last = places.at(-1)
  if (!last) return []
  const wording = { text: `in ${last.text}, ${UNAPPLIED_MERGE_KEY}.` }
  return [{ kind: 'invalid', schemaPath: `#${escapeForUri(last.pointer ?? '')}`, told: 'both', wording }]
}
