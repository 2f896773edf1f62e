import { toPointer, type Step } from '../json/pointer.js'
import { LimitError } from './errors.js'

// Past either of these, a call throws a `LimitError`.
export const MAX_DEPTH = 500
export const MAX_COMBINATIONS = 100_000

/** Steps into a subschema: `path` takes two entries a level. `floor` is where counting starts. */
export function enter(path: Step[], keyword: string, name: Step, floor = 0): void {
  if (path.push(keyword, name) - floor > 2 * MAX_DEPTH) {
    throw new LimitError(
      `schemas nest deeper than ${MAX_DEPTH} levels, or objects form a cycle`,
      toPointer(path),
      keyword
    )
  }
}

export function leave(path: Step[]): void {
  path.pop()
  path.pop()
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes('call stack')
}

/** Custom resolvers, or a caller that is deep in the stack already, can use it up just short of the nesting limit. */
export function asLimitError(error: unknown, path: Step[]): unknown {
  return isStackOverflow(error) ? new LimitError('schemas nest too deeply for the call stack', toPointer(path)) : error
}

/** The result of the work, or in words the limit that it has passed. */
export function orDoubt<T>(work: () => T): T | { doubt: string } {
  try {
    return work()
  } catch (error) {
    if (error instanceof LimitError) return { doubt: error.message.slice(0, -1) }
    if (isStackOverflow(error)) return { doubt: 'the schemas nest too deeply' }
    throw error
  }
}
