// A keyword that cannot be read would filter nothing, so it keeps the app from starting.
import { InvalidSchemaError, LimitError } from '../core/errors.js'
import { readLists, readMap, readNames, readNumber, readStrings, type KeywordContext } from '../core/keyword-values.js'
import { isSchema, type SchemaObject } from '../core/schema.js'
import { isArray, isPlainObject } from '../json/objects.js'
import { compilePattern } from '../json/patterns.js'
import { show } from '../json/show.js'
import { TYPE_BITS } from '../json/types.js'
import { DEFINITIONS, dialectNamed, KEYWORDS } from '../keywords/index.js'
import { isDataReference, itemsOf } from '../keywords/values.js'
import { checkPlain, malformed } from '../messages/malformed.js'
import { pathOf, type Source } from '../reader/reader.js'
import type { Checks } from '../reader/readers.js'
import { hasMergeKey, UNAPPLIED_MERGE_KEY } from '../references/read/yaml.js'
import { typeLists } from '../resolvers/type-resolvers.js'

const NUMBERS = /^(m(in|ax)(imum|Length|Items|Properties)|multipleOf)$/

export const CHECKS: Checks = { schema: checkSchema, reference: refuseReference }

function refuseReference(source: Source, keyword: string, fault: string): never {
  const problem =
    fault === 'circle'
      ? 'leads in a circle, and never to a schema'
      : 'resolves nowhere; add the schema to the app, or pass it in the option "schemas"'
  throw new InvalidSchemaError(
    `${show((source.placed.node as SchemaObject)[keyword])} ${problem}`,
    pathOf(source),
    keyword
  )
}

/** `schema` is the source as it is meant. */
function checkSchema(source: Source, schema: SchemaObject): void {
  const { node } = source.placed
  const reader: KeywordContext = {
    invalid: (keyword, expected, value) => malformed(keyword, expected, value, pathOf(source))
  }
  if (!isSchema(node)) reader.invalid(undefined, 'an object or a boolean as a schema', node)
  if (!isPlainObject(node)) checkPlain(node, pathOf(source))
  if (hasMergeKey(schema)) throw new InvalidSchemaError(UNAPPLIED_MERGE_KEY, pathOf(source))
  for (const keyword in schema) {
    const value = schema[keyword]
    if (value === undefined || isDataReference(value)) continue
    if (keyword === 'type') {
      const [names] = typeLists(keyword, [value], reader)
      if (names.length === 0 || !names.every((name) => TYPE_BITS.has(name)))
        reader.invalid(keyword, 'a JSON type', value)
    } else if (keyword === 'required' && typeof value !== 'boolean') readNames(keyword, [value], reader)
    else if (keyword.endsWith('Of') && isArray(value) && value.length === 0)
      reader.invalid(keyword, 'a schema in it', value)
    else if (/^(allOf|anyOf|oneOf|prefixItems|enum)$/.test(keyword)) readLists(keyword, [value], reader)
    else if (/^(\$ref|pattern|format)$/.test(keyword)) readStrings(keyword, [value], reader)
    else if (NUMBERS.test(keyword)) readNumber(keyword, value, reader)
    else if (KEYWORDS.get(keyword)?.holds === 'map' && !DEFINITIONS.includes(keyword)) readMap(keyword, value, reader)
    else if (KEYWORDS.get(keyword)?.holds === 'schemas' && keyword !== 'items' && !isSchema(value))
      reader.invalid(keyword, 'an object or a boolean as a schema', value)
  }
  if (schema.prefixItems !== undefined) itemsOf(schema, { ...reader, dialect: dialectNamed() })
  for (const pattern of Object.keys(schema.patternProperties ?? {}))
    if (!compilePattern(pattern)) reader.invalid('patternProperties', 'a regular expression', pattern)
}

/** One call may look at this many schemas, counting each time. Past that, it gives a `LimitError`. */
const MAX_STEPS = 10_000_000

export function checkSteps(steps: number): true {
  if (steps > MAX_STEPS) throw new LimitError('the schema is too large for one route', '')
  return true
}
