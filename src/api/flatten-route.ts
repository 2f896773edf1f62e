// What the calls for Fastify's two compilers share: their options, and the look-up of shared schemas.
import { InvalidSchemaError } from '../core/errors.js'
import { asLimitError } from '../core/limits.js'
import type { Schema, SchemaObject } from '../core/schema.js'
import { contentIds } from '../json/content-ids.js'
import { get, isPlainObject, type JsonObject } from '../json/objects.js'
import type { Note } from '../messages/notes.js'
import { placeInputs, type Placed } from '../references/resolve/places.js'
import { checkArguments, readSchemas, readSettings, refuseDocuments, refuseUnknown } from './options.js'
import type { RouteSchemaOptions, InputOptions } from './public-types.js'

type OnNote = (note: Note) => void

/** What sets one of the calls apart. */
interface RouteCall {
  /** The option that only it has. */
  option: string
  /** Whether references resolve as in the serializer. */
  isLiteral: boolean
}

export function flattenRoute(
  schema: unknown,
  options: RouteSchemaOptions & { onNote?: OnNote },
  { option, isLiteral }: RouteCall,
  flatten: (input: Placed, onNote?: OnNote) => SchemaObject
): SchemaObject {
  const inputs = [schema]
  checkArguments(inputs, options)
  refuseDocuments(inputs)
  refuseUnknown(options, ['schemas', 'root', 'dialect', option, 'onNote'])
  const { schemas, onNote } = options
  const byUri = isPlainObject(schemas) ? (schemas as JsonObject) : undefined
  const sharedSchema = (uri: string): SchemaObject | undefined => {
    const shared = byUri && get(byUri, uri)
    return shared === undefined ? undefined : readSchemas({ [uri]: shared })?.[0][1]
  }
  const run = (given: RouteSchemaOptions): SchemaObject => {
    const settings = { ...readSettings(given as InputOptions, 1), sharedSchema, isLiteral }
    const placed = (contentOf: (node: object) => number | undefined): Placed =>
      placeInputs(inputs as Schema[], { ...settings, contentOf })[0]
    // Equal subschemas are written once, since builders inline them. But a note is for each place that has one.
    const result = flatten(placed(contentIds()))
    if (onNote)
      flatten(
        placed(() => undefined),
        onNote
      )
    return result
  }

  try {
    try {
      // An app has many shared schemas, and a route needs few. Those are looked up by their keys.
      return run(byUri ? { ...options, schemas: undefined } : options)
    } catch (error) {
      // A reference may also name an `$id` inside one of them, which takes a look at all.
      if (byUri && error instanceof InvalidSchemaError && error.keyword === '$ref') return run(options)
      throw error
    }
  } catch (error) {
    throw asLimitError(error, [])
  }
}
