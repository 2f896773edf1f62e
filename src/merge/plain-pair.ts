// A fast path for the commonest exact merge: two schemas whose keywords do not act on each other. It merges as it
// reads, and gives up at the first thing that needs the full steps. Only what meets nothing is scanned, at the end.
import { get, has, isArray, isObject, set, type JsonObject } from '../json/objects.js'
import { union } from '../json/sets.js'
import { Scan } from '../references/scan.js'
import { clashesIn } from '../resolvers/clashes.js'
import type { Keyword } from '../resolvers/keyword.js'
import { tableOf } from '../resolvers/keywords.js'
import { REFINE } from '../resolvers/typebox.js'
import type { Schema, SchemaObject } from '../schema/schema.js'
import { defaultWalk } from './default-mode.js'

/** Past these, the inputs may be cyclic or share much, which the memo is for. */
const MAX_LEVELS = 50
const MAX_PAIRS = 50_000

/** So many of the first pairs are remembered, so that a small shared subschema is merged once here too. */
const REMEMBERED_PAIRS = 8

const PLAIN = /* @__PURE__ */ tableOf('plain')
const NO_OPTIONS = {}

class PlainPair {
  /** The subschemas that met no other. */
  readonly untouched: unknown[] = []
  private readonly remembered: unknown[] = []
  private pairs = 0

  merge(a: unknown, b: unknown, level: number): SchemaObject | undefined {
    if (!isPlainObject(a) || !isPlainObject(b) || a === b || level > MAX_LEVELS || this.pairs++ > MAX_PAIRS)
      return undefined
    const { remembered } = this
    for (let i = 0; i < remembered.length; i += 3)
      if (remembered[i] === a && remembered[i + 1] === b) return remembered[i + 2] as SchemaObject

    const merged: SchemaObject = {}
    let count = 0
    let hasUpperBound = false
    let hasLowerBound = false
    for (let part = a, other: SchemaObject | undefined = b; ; part = b, other = undefined, count = 0) {
      for (const keyword in part) {
        const how = PLAIN.get(keyword)
        if (!how || !has(part, keyword)) return undefined
        count++
        if (!other && a[keyword] !== undefined) continue
        const value = this.resolve(how, part[keyword], other?.[keyword], level)
        if (value === undefined) return undefined
        merged[keyword] = value
        hasUpperBound ||= how === 'smallest'
        hasLowerBound ||= how === 'largest'
      }
      // A blank schema gives way to the other one, as that is written.
      if (count === 0) return undefined
      if (!other) break
    }
    if (hasUpperBound && hasLowerBound && clashesIn(merged, defaultWalk(NO_OPTIONS)).length > 0) return undefined
    if (remembered.length < 3 * REMEMBERED_PAIRS) remembered.push(a, b, merged)
    return merged
  }

  /** `second` is absent if only one of the schemas has the keyword. */
  private resolve(how: Keyword['plain'], first: unknown, second: unknown, level: number): unknown {
    const other = second === undefined ? first : second
    switch (how) {
      case 'equal':
      case 'first':
        return typeof first === 'string' && (how === 'first' || first === other) ? first : undefined
      case 'largest':
      case 'smallest':
        if (!Number.isFinite(first) || !Number.isFinite(other)) return undefined
        return (how === 'largest' ? Math.max : Math.min)(first as number, other as number)
      case 'names':
        return isNames(first) && isNames(other) ? union([first, other]) : undefined
      case 'subschema':
        return second === undefined ? this.leave(first) : this.merge(first, second, level + 1)
      case 'byName':
        return isObject(first) && isObject(other)
          ? this.byName(first, second === undefined ? {} : other, level)
          : undefined
    }
  }

  private byName(first: JsonObject, second: JsonObject, level: number): JsonObject | undefined {
    const result: JsonObject = {}
    for (const name in first) {
      const other = get(second, name)
      const schema = other === undefined ? this.leave(first[name]) : this.merge(first[name], other, level + 1)
      if (schema === undefined || !has(first, name)) return undefined
      set(result, name, schema)
    }
    for (const name in second) {
      if (has(first, name)) continue
      if (this.leave(second[name]) === undefined || !has(second, name)) return undefined
      set(result, name, second[name])
    }
    return result
  }

  /** A schema that nothing fits would clash with `required`. */
  private leave(schema: unknown): unknown {
    if (!isObject(schema) || schema.not !== undefined) return undefined
    this.untouched.push(schema)
    return schema
  }
}

const isNames = (value: unknown): value is string[] => isArray(value) && value.every((name) => typeof name === 'string')

function isPlainObject(schema: unknown): schema is SchemaObject {
  return isObject(schema) && schema[REFINE] === undefined && Object.getOwnPropertySymbols(schema).length === 0
}

/** The exact merge of the two schemas, or nothing if that takes the full steps. */
export function mergePlainPair(a: Schema, b: Schema): SchemaObject | undefined {
  const pair = new PlainPair()
  const merged = pair.merge(a, b, 0)
  if (!merged || pair.untouched.length === 0) return merged
  const scan = new Scan([])
  try {
    for (const schema of pair.untouched) scan.add(schema, MAX_LEVELS + 1)
  } catch {
    // The full steps find the same fault, and know its place.
    return undefined
  }
  return scan.needsRewriting || scan.declaring.length > 0 || scan.refs[0].length > 0 ? undefined : merged
}
