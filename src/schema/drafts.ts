// What sets the dialects apart, and how a schema names its own. Which keywords each has is in the keywords' entries.
import { isObject } from '../json/objects.js'

/** The JSON Schema dialects. OpenAPI 3.1 is `'2020-12'`. */
export type DialectName = 'draft-04' | 'draft-06' | 'draft-07' | '2019-09' | '2020-12' | 'openapi-3.0'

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
  /** Whether `nullable` is a keyword. Where it is not, it is still carried along, since Ajv reads it everywhere. */
  nullable: boolean
}

export const DRAFTS: Draft[] = [
  { name: undefined, version: undefined, id: '$id', booleans: true, besideRef: true, nullable: true },
  { name: 'draft-04', version: 4, id: 'id', booleans: false, besideRef: false, nullable: false },
  { name: 'draft-06', version: 6, id: '$id', booleans: true, besideRef: false, nullable: false },
  { name: 'draft-07', version: 7, id: '$id', booleans: true, besideRef: false, nullable: false },
  { name: '2019-09', version: 2019, id: '$id', booleans: true, besideRef: true, nullable: false },
  { name: '2020-12', version: 2020, id: '$id', booleans: true, besideRef: true, nullable: false },
  { name: 'openapi-3.0', version: 4, id: '$id', booleans: false, besideRef: false, nullable: true }
]

/** The dialect that a schema's `$schema` names, if it is one that we know. */
export function declaredName(schema: unknown): DialectName | undefined {
  if (!isObject(schema) || typeof schema.$schema !== 'string') return undefined
  if (/^https?:\/\/spec\.openapis\.org\/oas\/3\.[1-9]\/dialect\//.test(schema.$schema)) return '2020-12'
  const name = /^https?:\/\/json-schema\.org\/(?:draft\/)?([^/]+)\/schema#?$/.exec(schema.$schema)?.[1]
  return DRAFTS.find((draft) => draft.name === name)?.name
}

/** A boolean schema as the draft writes it. Anything else is returned as it is. */
export function inDraft<T>(schema: T, draft: Draft): T | object {
  return typeof schema !== 'boolean' || draft.booleans ? schema : schema ? {} : { not: {} }
}
