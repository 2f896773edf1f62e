// Connects the public resolver signature, which carries `options`, with the inner one, which carries the walk.
import { collect, get, set } from '../json/objects.js'
import { defaultWalk } from '../merge/default-mode.js'
import type { Overrides } from '../merge/fold.js'
import type { Walk } from '../merge/walk.js'
import type { Resolver } from '../resolvers/keyword.js'
import { exactResolver, KEYWORDS, tableOf } from '../resolvers/keywords.js'
import { unknownKeyword } from '../resolvers/unknown.js'
import { InvalidOptionError } from '../schema/errors.js'
import type { SchemaObject } from '../schema/schema.js'
import type { KeywordResolver, KeywordResolvers, MergeOptions } from './types.js'

/** Hides the running walk on `options.resolvers`, where it survives `{ ...options }`. */
const RUNNING = /* @__PURE__ */ Symbol()
/** Marks a public form of a built-in with the inner form, which the walk calls directly. */
const INNER = /* @__PURE__ */ Symbol()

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
  const walk = isSame ? outer.walk : withCustom(defaultWalk(options), options)
  if (outer && !isSame) Object.assign(walk, { path: outer.walk.path, spent: outer.walk.spent })

  const { inBranch, path, options: settings } = walk
  const { length } = path
  // A custom resolver expects a conflict to throw, and may catch it and go on.
  walk.inBranch = false
  if (options.onConflict !== settings.onConflict) walk.options = { ...settings, onConflict: options.onConflict }
  try {
    return work(walk)
  } finally {
    walk.inBranch = inBranch
    walk.options = settings
    path.length = length
  }
}

function expose(inner: Resolver): KeywordResolver {
  const resolver: KeywordResolver = (keyword, values, merged, schemas = [], options = {}) =>
    resume(options, (walk) => inner(keyword, values, merged, schemas, walk))
  return Object.assign(resolver, { [INNER]: inner })
}

function exposeAll(): KeywordResolvers {
  const exposed = Array.from(tableOf('default'), ([keyword, inner]) => [keyword, expose(inner)])
  return Object.fromEntries(exposed)
}

/** The built-in resolvers of default mode, by keyword. A custom resolver may call any of them, under any keyword. */
export const keywordsResolvers: KeywordResolvers = /* @__PURE__ */ exposeAll()

/** The built-in resolver for unknown keywords: it keeps equal values and leaves differing ones to `onConflict`. */
export const defaultResolver: KeywordResolver = /* @__PURE__ */ expose(unknownKeyword)

/** Resolvers assign to `merged[keyword]`, which for `__proto__` would swap the prototype unless the key is there. */
function withOwnKey(resolver: Resolver): Resolver {
  return (keyword, values, merged, parts, walk) => {
    set(merged, keyword, undefined)
    resolver(keyword, values, merged, parts, walk)
    if (merged[keyword] === undefined) delete merged[keyword]
  }
}

/** Makes the walk use the caller's `resolvers` and `defaultResolver`. */
export function withCustom(walk: Walk, options: MergeOptions): Walk {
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
    const builtIn = walk.options.exact ? exactResolver(keyword, walk.dialect) : KEYWORDS.get(keyword)?.default
    if (own == null && !isUnset && builtIn) return undefined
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

/** The caller's resolvers, for an exact walk. */
export function customOverrides(walk: Walk, options: MergeOptions): Overrides | undefined {
  const { custom } = withCustom(walk, options)
  if (!custom) return undefined
  return {
    keywords: Object.keys(options.resolvers ?? {}),
    take(parts) {
      const values = collect(parts)
      const taken = [...values.keys()].filter(custom)
      const resolve = (merged: SchemaObject): void => {
        for (let i = 0; i < taken.length; i++) custom(taken[i])!(taken[i], values.get(taken[i])!, merged, parts, walk)
      }
      return { taken, resolve }
    }
  }
}
