// Where an OpenAPI document has Schema Objects.
import { LimitError } from '../core/errors.js'
import { MAX_DEPTH } from '../core/limits.js'
import type { SchemaObject } from '../core/schema.js'
import { fill, isObject, mapValues, type JsonObject } from '../json/objects.js'
import { toPointer } from '../json/pointer.js'
import { openApiDialect } from '../keywords/shared/drafts.js'
import type { Layout } from '../references/resolve/document.js'

/**
 * For each kind of object, the kinds in its fields. `{}` after a kind is a map of them, `[]` a list. The field `*` is
 * every field but the extensions.
 */
type Fields = Record<string, Record<string, string>>

/** The fields of a path item that hold an operation. Swagger 2.0 lacks the last two, and OpenAPI 3.2 brought the last. */
export const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query']

const each = (fields: string, kind: string): Record<string, string> =>
  Object.fromEntries(fields.split(' ').map((field) => [field, kind]))

function swaggerFields(): Fields {
  return {
    document: { definitions: 'schema{}', parameters: 'holder{}', responses: 'holder{}', paths: 'paths' },
    paths: { '*': 'pathItem' },
    pathItem: { parameters: 'holder[]', ...each(METHODS.slice(0, -2).join(' '), 'operation') },
    operation: { parameters: 'holder[]', responses: 'responses' },
    responses: { '*': 'holder' },
    holder: { schema: 'schema' }
  }
}

function openApiFields(minor: number): Fields {
  const since = (first: number, fields: Record<string, string>): Record<string, string> =>
    minor >= first ? fields : {}
  const encodings = { encoding: 'encoding{}', prefixEncoding: 'encoding[]', itemEncoding: 'encoding' }
  return {
    document: { components: 'components', paths: 'paths', ...since(1, { webhooks: 'pathItem{}' }) },
    components: {
      schemas: 'schema{}',
      responses: 'response{}',
      ...each('parameters headers', 'parameter{}'),
      requestBodies: 'body{}',
      callbacks: 'paths{}',
      ...since(1, { pathItems: 'pathItem{}' }),
      ...since(2, { mediaTypes: 'mediaType{}' })
    },
    paths: { '*': 'pathItem' },
    pathItem: {
      parameters: 'parameter[]',
      ...each(METHODS.slice(0, -1).join(' '), 'operation'),
      ...since(2, { query: 'operation', additionalOperations: 'operation{}' })
    },
    operation: { parameters: 'parameter[]', requestBody: 'body', responses: 'responses', callbacks: 'paths{}' },
    responses: { '*': 'response' },
    response: { headers: 'parameter{}', content: 'mediaType{}' },
    parameter: { schema: 'schema', content: 'mediaType{}' },
    body: { content: 'mediaType{}' },
    mediaType: { schema: 'schema', encoding: 'encoding{}', ...since(2, { itemSchema: 'schema', ...encodings }) },
    encoding: { headers: 'parameter{}', ...since(2, encodings) }
  }
}

/** Where the document has its named schemas. */
export function homeOf(document: SchemaObject): string[] {
  return openApiDialect(document) === 'swagger-2.0' ? ['definitions'] : ['components', 'schemas']
}

/** While a dereferenced document is flattened, the shared schemas that are no components stand in this field. */
export const SHARED = 'x-shared schemas'

/** The layout visits the named schemas first, and an object that stands in several places once. */
export function layoutOf(document: SchemaObject): Layout {
  const isSwagger = openApiDialect(document) === 'swagger-2.0'
  const fields = isSwagger ? swaggerFields() : openApiFields(Number(String(document.openapi).split('.')[1] ?? 0))
  fields.document[SHARED] = 'schema{}'

  return (top, visit) => {
    const tokens: string[] = []
    const results = new Map<object, JsonObject | undefined>()

    const step = (value: unknown, token: string, kind: string | undefined): unknown => {
      if (kind === undefined || typeof value !== 'object' || value === null) return value
      if (tokens.push(token) > MAX_DEPTH)
        throw new LimitError(`objects nest deeper than ${MAX_DEPTH} levels`, toPointer(tokens))
      const result =
        kind !== 'schema'
          ? once(value as JsonObject, kind)
          : isObject(value)
            ? visit(value, tokens[0], tokens.slice(1))
            : value
      tokens.pop()
      return result
    }

    const mapFields = (node: JsonObject, kind: string): JsonObject => {
      const own = fields[kind]
      const member = own ? undefined : kind.slice(0, -2)
      if (own?.['*'])
        return mapValues(node, (value, key) => (key.startsWith('x-') ? value : step(value, key, own['*'])))
      if (member) return mapValues(node, (value, key) => step(value, key, member))
      let result = node
      for (const field in own) {
        const mapped = step(node[field], field, own[field])
        if (mapped !== node[field]) result = { ...result, [field]: mapped }
      }
      return result
    }

    const once = (node: JsonObject, kind: string): JsonObject => {
      // In a dereferenced document, callbacks can form a cycle. An object that is still open gets one to be filled in.
      if (results.has(node)) return results.get(node) ?? results.set(node, {}).get(node)!
      results.set(node, undefined)
      const mapped = mapFields(node, kind)
      const promised = results.get(node)
      return results.set(node, promised ? fill(promised, mapped) : mapped).get(node)!
    }

    return mapFields(top, 'document')
  }
}
