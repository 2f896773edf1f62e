// A malformed value cannot be read as a schema, but it may hold descriptions all the same:
//
//   type: { description: 'The kind of item', enum: ['a', 'b'] }
//
// To reword one is no change, so such values are compared without them.
import { equal } from '../../json/equal.js'
import { getOrAdd, isArray, isPlainObject, set, type JsonObject } from '../../json/objects.js'
import { isContainer } from '../../json/types.js'

const PROSE = ['description', 'summary', 'title', '$comment', 'example']

/** The fields that fit `ignored` are left out too, whatever they hold. */
export function isSameFault(a: unknown, b: unknown, ignored?: RegExp): boolean {
  return equal(a, b) || equal(withoutProse(a, ignored), withoutProse(b, ignored))
}

/** It is a loop, since the value may lead into all of a dereferenced document. */
export function withoutProse(value: unknown, ignored?: RegExp): unknown {
  const copies = new Map<object, object>()
  const copyOf = (source: unknown): unknown =>
    isArray(source) || isPlainObject(source) ? getOrAdd(copies, source, () => (isArray(source) ? [] : {})) : source
  const result = copyOf(value)
  for (const [source, copy] of copies) {
    for (const [key, member] of Object.entries(source))
      if ((!PROSE.includes(key) || isContainer(member)) && !ignored?.test(key))
        set(copy as JsonObject, key, copyOf(member))
  }
  return result
}
