// A caller's resolver gets `options` as its last argument, and a built-in one gets the walk. This file lets each call
// the other.
import { InvalidOptionError } from '../core/errors.js'
import { unknownKeyword, Walk, type Resolver } from '../core/walk.js'
import { get, set } from '../json/objects.js'
import { RESOLVERS } from '../resolvers/index.js'
import type { CustomResolver, CustomResolvers, DropInOptions } from './drop-in-types.js'

/** The main entry's exact mode takes custom resolvers too. */
type Options = DropInOptions & { exact?: boolean }

/** The key of the running merge on `options.resolvers`, where it survives a resolver's `{ ...options }`. */
const RUNNING = /* @__PURE__ */ Symbol()
/** The key under which an exported resolver has its built-in form, so that the walk can call that directly. */
const INNER = /* @__PURE__ */ Symbol()

interface Running {
  walk: Walk
  options: Options
  /** The keyword whose custom resolver was called last. */
  keyword: string
}

const TABLE = /* @__PURE__ */ new Map<string, Resolver>(/* @__PURE__ */ Object.entries(RESOLVERS))

export function defaultWalk(options: Options, inputs?: unknown[]): Walk {
  return withCustom(new Walk(TABLE, options, inputs), options)
}

function runningIn(options: Options): Running | undefined {
  return (options.resolvers as { [RUNNING]?: Running } | undefined)?.[RUNNING]
}

/** The result if a resolver is calling back into the walk that called it, in the same mode. */
export function mergeNested(schemas: unknown[], options: Options): unknown {
  const outer = runningIn(options)
  if (!outer || !outer.options.exact !== !options.exact) return undefined
  const { keyword } = outer
  const merged = resume(options, (walk) => walk.descend(schemas, keyword))
  outer.keyword = keyword
  return merged
}

/** Runs `work` on the walk that `options` came from, so that the path and the limits carry on through a resolver. */
function resume<T>(options: Options, work: (walk: Walk) => T): T {
  const outer = runningIn(options)
  // Changed options get a walk of their own, except in exact mode, where only the running one knows the references.
  const isSame = outer && (outer.options === options || (options.exact && outer.options.exact))
  const walk = isSame ? outer.walk : defaultWalk(options)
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

function expose(inner: Resolver): CustomResolver {
  const resolver: CustomResolver = (keyword, values, merged, schemas = [], options = {}) =>
    resume(options, (walk) => inner(keyword, values, merged, schemas, walk))
  return Object.assign(resolver, { [INNER]: inner })
}

function exposeAll(): CustomResolvers {
  const exposed = Object.entries(RESOLVERS).map(([keyword, inner]) => [keyword, expose(inner)])
  return Object.fromEntries(exposed)
}

/** The built-in resolvers of default mode, by keyword. A custom resolver may call any of them, under any keyword. */
export const builtInResolvers: CustomResolvers = /* @__PURE__ */ exposeAll()

/** The built-in resolver for unknown keywords: it keeps equal values and leaves differing ones to `onConflict`. */
export const builtInFallback: CustomResolver = /* @__PURE__ */ expose(unknownKeyword)

/** Resolvers assign to `merged[keyword]`, which for `__proto__` would swap the prototype unless the key is there. */
function withOwnKey(resolver: Resolver): Resolver {
  return (keyword, values, merged, parts, walk) => {
    set(merged, keyword, undefined)
    resolver(keyword, values, merged, parts, walk)
    if (merged[keyword] === undefined) delete merged[keyword]
  }
}

/** Makes the walk use the caller's `resolvers` and `defaultResolver`. */
export function withCustom(walk: Walk, options: Options): Walk {
  const { resolvers, defaultResolver: fallback } = options
  if (!resolvers && fallback === undefined) return walk

  let running: Running | undefined
  const optionsFor = (keyword: string): Options => {
    if (!running) {
      const filled = {
        ...options,
        resolvers: { ...builtInResolvers, ...resolvers },
        defaultResolver: fallback ?? builtInFallback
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
    if (own == null && !isUnset && walk.hasResolver(keyword)) return undefined
    const resolver = own ?? fallback ?? builtInFallback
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
