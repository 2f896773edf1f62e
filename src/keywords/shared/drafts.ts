// What sets the dialects apart, and how a schema names its own. Which keywords each has is in the keywords' entries.
import { isObject } from '../../json/objects.js'

/** The JSON Schema dialects. OpenAPI 3.1 and 3.2 are `'2020-12'`. */
export type DialectName = 'draft-04' | 'draft-06' | 'draft-07' | '2019-09' | '2020-12' | 'openapi-3.0' | 'swagger-2.0'

export type Version = 4 | 6 | 7 | 2019 | 2020

export interface Draft {
  name?: DialectName
  /** The draft whose keywords it has. Without one it has them all, and reads each by its shape. */
  version?: Version
  /** The keyword that gives a schema its URI. */
  id: string
  /** Whether `true` and `false` are schemas. */
  booleans: boolean
  /** Whether keywords beside `$ref` apply. */
  besideRef: boolean
  /** The keyword that lets null pass `type`. `nullable` is carried along in all, since Ajv reads it everywhere. */
  nullable?: string
}

export const DRAFTS: Draft[] = [
  { name: undefined, version: undefined, id: '$id', booleans: true, besideRef: true, nullable: 'nullable' },
  { name: 'draft-04', version: 4, id: 'id', booleans: false, besideRef: false, nullable: undefined },
  { name: 'draft-06', version: 6, id: '$id', booleans: true, besideRef: false, nullable: undefined },
  { name: 'draft-07', version: 7, id: '$id', booleans: true, besideRef: false, nullable: undefined },
  { name: '2019-09', version: 2019, id: '$id', booleans: true, besideRef: true, nullable: undefined },
  { name: '2020-12', version: 2020, id: '$id', booleans: true, besideRef: true, nullable: undefined },
  { name: 'openapi-3.0', version: 4, id: '$id', booleans: false, besideRef: false, nullable: 'nullable' },
  { name: 'swagger-2.0', version: 4, id: 'id', booleans: false, besideRef: false, nullable: 'x-nullable' }
]

const OPENAPI_URI = /^https?:\/\/spec\.openapis\.org\/oas\/3\.[1-9]\/dialect\//
const DRAFT_URI = /^https?:\/\/(?:www\.)?json-schema\.org\/(?:draft\/)?([^/]+)\/(?:hyper-)?schema\/?#?\/?$/

function nameOfUri(uri: unknown): DialectName | undefined {
  if (typeof uri !== 'string') return undefined
  const name = DRAFT_URI.exec(uri)?.[1] ?? (OPENAPI_URI.test(uri) && '2020-12')
  return DRAFTS.find((draft) => draft.name === name)?.name
}

/** The dialect of the schemas in an OpenAPI document; nothing for any other value. */
export function openApiDialect(document: unknown): DialectName | undefined {
  if (!isObject(document)) return undefined
  // YAML reads an unquoted version as a number.
  const { swagger, openapi } = document
  if (swagger === '2.0' || swagger === 2) return 'swagger-2.0'
  if ((typeof openapi !== 'string' && typeof openapi !== 'number') || !/^3(\.|$)/.test(`${openapi}`)) return undefined
  return /^3(\.0|$)/.test(`${openapi}`) ? 'openapi-3.0' : (nameOfUri(document.jsonSchemaDialect) ?? '2020-12')
}

/** The dialect that a schema's `$schema` names, if it is one that we know. */
export function declaredName(schema: unknown): DialectName | undefined {
  return isObject(schema) ? nameOfUri(schema.$schema) : undefined
}

/** Whether it is one of the two dialects that OpenAPI made for itself. They have no `$schema`. */
export function isOpenApiDraft({ name, nullable }: Draft): boolean {
  return name !== undefined && nullable !== undefined
}

export function isNewer(a: Draft, b: Draft): boolean {
  return (a.version ?? 0) > (b.version ?? Infinity)
}

/** A boolean schema as the draft writes it. Anything else is returned as it is. */
export function inDraft<T>(schema: T, draft: Draft): T | object {
  return typeof schema !== 'boolean' || draft.booleans ? schema : schema ? {} : { not: {} }
}
