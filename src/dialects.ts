import { InvalidSchemaError } from './errors.js'
import { isObject } from './json/objects.js'
import type { DialectName } from './types.js'

export interface Dialect {
  name?: DialectName
  /** The keyword that gives a schema its URI. */
  id: string
  /** Every keyword that names a schema. */
  identifiers: string[]
  /** Whether `true` and `false` are schemas. */
  booleans: boolean
  /** Whether keywords beside `$ref` apply. */
  besideRef: boolean
  /** Whether `nullable` is a keyword. Where it is not, it is still carried along, since Ajv reads it everywhere. */
  nullable: boolean
  /** Keywords that mean nothing here, so that nothing may be concluded from them. */
  lacks: string[]
}

const ANCHORS = ['$anchor', '$dynamicAnchor', '$recursiveAnchor']
const SINCE_2020 = ['prefixItems', '$dynamicRef', '$dynamicAnchor']
const ONLY_2019 = ['$recursiveRef', '$recursiveAnchor']
const SINCE_2019 = [...SINCE_2020, ...ONLY_2019, '$anchor', 'unevaluatedProperties', 'unevaluatedItems']
const SINCE_06 = [...SINCE_2019, 'const', 'contains', 'propertyNames']

function define(name: DialectName | undefined, lacks: string[], traits: Partial<Dialect> = {}): Dialect {
  const { id = '$id' } = traits
  const identifiers = [id, ...ANCHORS.filter((keyword) => !lacks.includes(keyword))]
  return { name, id, identifiers, booleans: true, besideRef: true, nullable: false, lacks, ...traits }
}

/** With no dialect to go by, every keyword is read by its shape. */
const BY_SHAPE = define(undefined, [], { nullable: true })

export const DIALECTS = [
  define('draft-04', SINCE_06, { besideRef: false, booleans: false, id: 'id' }),
  define('draft-06', SINCE_2019, { besideRef: false }),
  define('draft-07', SINCE_2019, { besideRef: false }),
  define('2019-09', SINCE_2020),
  define('2020-12', ONLY_2019),
  define('openapi-3.0', SINCE_06, { besideRef: false, booleans: false, nullable: true })
]

export function dialectNamed(name: unknown): Dialect | undefined {
  return DIALECTS.find((dialect) => dialect.name === name)
}

/** The dialect that a schema's `$schema` names, if it is one that we know. */
export function declaredDialect(schema: unknown): Dialect | undefined {
  if (!isObject(schema) || typeof schema.$schema !== 'string') return undefined
  if (/^https?:\/\/spec\.openapis\.org\/oas\/3\.[1-9]\/dialect\//.test(schema.$schema)) return dialectNamed('2020-12')
  return dialectNamed(/^https?:\/\/json-schema\.org\/(?:draft\/)?([^/]+)\/schema#?$/.exec(schema.$schema)?.[1])
}

export function dialectOf(schemas: unknown[], name?: DialectName, root?: object): Dialect {
  if (name) return dialectNamed(name)!
  let found: Dialect | undefined
  for (const schema of schemas) {
    const declared = declaredDialect(schema)
    if (found && declared && declared !== found) {
      const problem = `the inputs declare both ${found.name} and ${declared.name}; the option "dialect" reads them as one`
      throw new InvalidSchemaError(problem, '', '$schema')
    }
    found ??= declared
  }
  if (found || !root) return found ?? BY_SHAPE
  const { openapi } = root as { openapi?: unknown }
  if (typeof openapi === 'string') return dialectNamed(openapi.startsWith('3.0') ? 'openapi-3.0' : '2020-12')!
  return declaredDialect(root) ?? BY_SHAPE
}
