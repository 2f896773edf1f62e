// The errors for what is no schema. They say how people mostly come to it.
import { InvalidSchemaError } from '../core/errors.js'
import { isArray, isObject, isPlainObject } from '../json/objects.js'
import { show } from '../json/show.js'

const classOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1)

const REMEDIES: Record<string, string> = {
  Promise: '; "await" it first',
  Module: '; pass its "default"',
  Map: '; convert it with Object.fromEntries',
  Uint8Array: ', such as a Buffer; parse its text first'
}

/** Refuses an object that would otherwise be read as the empty schema, which lets everything pass. */
export function checkPlain(value: unknown, path: string, keyword?: string): void {
  if (!isObject(value) || isPlainObject(value)) return
  const problem = `expected a plain object, got a ${classOf(value)}${REMEDIES[classOf(value)] ?? ''}`
  throw new InvalidSchemaError(problem, path, keyword)
}

function yamlHint(keyword: string | undefined, value: unknown): string {
  if (value === null) return '; in YAML, a stray "-", a key without a value or an unquoted null gives null'
  const isOfNames = /^(type|required|dependencies|dependentRequired)$/.test(keyword ?? '') && isArray(value)
  return isOfNames ? '; in YAML, a name such as 200 or null needs quotes' : ''
}

export function malformed(keyword: string | undefined, expected: string, value: unknown, path: string): never {
  throw new InvalidSchemaError(`expected ${expected}, got ${show(value)}${yamlHint(keyword, value)}`, path, keyword)
}
