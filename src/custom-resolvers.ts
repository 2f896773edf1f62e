// Connects the public resolver signature, which carries `options`, with the inner one, which carries the walk.
import { InvalidOptionError } from './errors.js'
import { get, set } from './json/objects.js'
import type { Resolver } from './resolvers/context.js'
import { defaultTable } from './resolvers/default-table.js'
import { unknownKeyword } from './resolvers/unknown.js'
import type { KeywordResolver, KeywordResolvers, MergeOptions } from './types.js'
import { Walk } from './walk.js'

/** Hides the running walk on `options.resolvers`, where it survives `{ ...options }`. */
const RUNNING = Symbol()
/** Marks a public form of a built-in with the inner form, which the walk calls directly. */
const INNER = Symbol()

interface Running {
  walk: Walk
  options: MergeOptions
  /** The keyword whose custom resolver was called last. */
  keyword: string
}

function runningIn(options: MergeOptions): Running | undefined {
  return (options.resolvers as { [RUNNING]?: Running } | undefined)?.[RUNNING]
}

/** The result if a resolver is calling back into the walk that called it, in the same mode. */
export function mergeNested(schemas: unknown[], options: MergeOptions): unknown {
  const outer = runningIn(options)
  if (!outer || !outer.options.exact !== !options.exact) return undefined
  const { keyword } = outer
  const merged = resume(options, (walk) => walk.descend(schemas, keyword))
  outer.keyword = keyword
  return merged
}

/** Runs `work` on the walk that `options` came from, so that the path and the limits carry on through a resolver. */
function resume<T>(options: MergeOptions, work: (walk: Walk) => T): T {
  const outer = runningIn(options)
  // An exact walk holds what the references mean, so it serves changed options too.
  const isSame = outer && (outer.options === options || (options.exact && outer.options.exact))
  const walk = isSame ? outer.walk : withCustom(new Walk(options), options)
  if (outer && !isSame) Object.assign(walk, { path: outer.walk.path, spent: outer.walk.spent })

  const { pruning, path, options: settings } = walk
  const { length } = path
  // A custom resolver expects a conflict to throw, and may catch it and go on.
  walk.pruning = false
  if (options.onConflict !== settings.onConflict) walk.options = { ...settings, onConflict: options.onConflict }
  try {
    return work(walk)
  } finally {
    walk.pruning = pruning
    walk.options = settings
    path.length = length
  }
}

function expose(inner: Resolver): KeywordResolver {
  const resolver: KeywordResolver = (keyword, values, merged, schemas = [], options = {}) =>
    resume(options, (walk) => inner(keyword, values, merged, schemas, walk))
  return Object.assign(resolver, { [INNER]: inner })
}

/** The built-in resolvers of default mode, by keyword. A custom resolver may call any of them, under any keyword. */
export const keywordsResolvers = Object.fromEntries(
  Array.from(defaultTable, ([keyword, inner]) => [keyword, expose(inner)])
) as KeywordResolvers

/** The built-in resolver for unknown keywords: it keeps equal values and leaves differing ones to `onConflict`. */
export const defaultResolver: KeywordResolver = expose(unknownKeyword)

/** Resolvers assign to `merged[keyword]`, which for `__proto__` would swap the prototype unless the key is there. */
function withOwnKey(resolver: Resolver): Resolver {
  return (keyword, values, merged, parts, walk) => {
    set(merged, keyword, undefined)
    resolver(keyword, values, merged, parts, walk)
    if (merged[keyword] === undefined) delete merged[keyword]
  }
}

/** Makes the walk use the caller's `resolvers` and `defaultResolver`. */
export function withCustom<W extends Walk>(walk: W, options: MergeOptions): W {
  const { resolvers, defaultResolver: fallback } = options
  if (!resolvers && fallback === undefined) return walk

  let running: Running | undefined
  const optionsFor = (keyword: string): MergeOptions => {
    if (!running) {
      const filled = {
        ...options,
        resolvers: { ...keywordsResolvers, ...resolvers },
        defaultResolver: fallback ?? defaultResolver
      }
      Object.defineProperty(filled.resolvers, RUNNING, { value: (running = { walk, options: filled, keyword }) })
    }
    running.keyword = keyword
    return running.options
  }

  walk.custom = (keyword) => {
    const own = resolvers && get(resolvers, keyword)
    // As in the original, a built-in that is set to undefined gives way to the default resolver.
    const isUnset = resolvers && own == null && Object.hasOwn(resolvers, keyword)
    if (own == null && !isUnset && walk.knows(keyword)) return undefined
    const resolver = own ?? fallback ?? defaultResolver
    if (typeof resolver !== 'function') {
      throw new InvalidOptionError(own == null ? 'defaultResolver' : `resolvers.${keyword}`, 'a function', resolver)
    }
    const call: Resolver =
      (resolver as { [INNER]?: Resolver })[INNER] ??
      ((name, values, merged, parts) => resolver(name, values, merged, parts, optionsFor(name)))
    return keyword === '__proto__' ? withOwnKey(call) : call
  }
  return walk
}
