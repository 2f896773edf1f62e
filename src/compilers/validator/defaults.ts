// Which `default` Ajv fills in.
import type { SchemaObject } from '../../core/schema.js'
import { ARRAY, isContainer, valueBit } from '../../json/types.js'
import type { Reader, Source } from '../../reader/reader.js'

/** The `default` that plain Fastify fills in: one that stands right in the member's schema, and not behind a reference. */
export function defaultIn(sources: Source[]): unknown {
  return sources.map(({ placed }) => (placed.node as SchemaObject).default).find((value) => value !== undefined)
}

/** The member's schema with its default. */
export function withDefault(schema: unknown, fallback: unknown): unknown {
  if (fallback === undefined || schema === false) return schema
  // The schema may be filled in later, so it has to stay the same object.
  return Object.assign(schema === true ? {} : (schema as SchemaObject), { default: fallback })
}

/** The scalar, and what Ajv may coerce it into. */
function coercions(value: unknown): unknown[] {
  const asked = [value, value === null ? '' : String(value)]
  if (value !== '' && !Number.isNaN(Number(value))) asked.push(Number(value))
  if (['true', 1].includes(value as string)) asked.push(true)
  if (['false', 0, null].includes(value as string)) asked.push(false)
  return value ? asked : [...asked, null]
}

/** Whether the member's type or list of values refuses its own default. Ajv would then refuse each body without the member. */
export function refusesDefault({ types, listed }: Reader, fallback: unknown): boolean {
  if (fallback === undefined || isContainer(fallback) || types & ARRAY) return false
  return !coercions(fallback).some((value) => valueBit(value) & types && (!listed || listed.includes(value)))
}
