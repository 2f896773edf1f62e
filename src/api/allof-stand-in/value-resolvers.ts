// The adapter from json-schema-merge-allof's resolvers, which return values, to the walk.
import { skip } from '../../core/common-resolvers.js'
import { InvalidOptionError, MergeError, where } from '../../core/errors.js'
import type { SchemaObject } from '../../core/schema.js'
import { ExactMode } from '../../exact/exact-mode.js'
import type { ExactWalk } from '../../exact/exact-walk.js'
import { clashesIn } from '../../exact/fold/clashes.js'
import type { Overrides } from '../../exact/hooks.js'
import { addToAllOf, firstInPlace } from '../../exact/resolvers/generic.js'
import { exactResolver, MERGING } from '../../exact/resolvers/index.js'
import { collect, get, hasAny, isArray, isObject, pick, set } from '../../json/objects.js'
import { toTokens } from '../../json/pointer.js'
import { distinct } from '../../json/sets.js'
import { show } from '../../json/show.js'
import { KEYWORDS } from '../../keywords/index.js'
import { readInputs } from '../../references/read/inputs.js'
import type { CombinedResolver, MergeAllOfOptions, SubschemaMerger, ValueResolver } from '../public-types.js'

/** Lets a built-in that a custom resolver calls go on with the walk that is running. */
const WALK = /* @__PURE__ */ Symbol()

function mergerFor(keyword: string, walk: ExactWalk): SubschemaMerger {
  return Object.assign((schemas: unknown[], name?: string | number) => walk.descend(schemas, keyword, name), {
    [WALK]: walk
  })
}

function conflict(keyword: string, values: unknown[], walk: ExactWalk): never {
  const message = `At ${where(walk.pointer)}, the resolver for "${keyword}" found ${show(values)} incompatible.`
  throw Object.assign(new MergeError(keyword, values, walk.pointer), { message })
}

function builtIn(keyword: string): ValueResolver {
  return (values, _path, merger, _options, abort) => {
    const parts = values.map((value: unknown) => ({ [keyword]: value }))
    const walk = (merger as { [WALK]?: ExactWalk } | undefined)?.[WALK] ?? new ExactMode(readInputs([], {}), {}).walk
    const merged = walk.combine(parts, {})
    if (merged.allOf) return abort?.()
    return typeof merged[keyword] === 'symbol' || clashesIn(merged, walk).length > 0 ? undefined : merged[keyword]
  }
}

export function builtIns(): Record<string, ValueResolver> {
  const keywords = [...KEYWORDS.keys()].filter((keyword) => (MERGING.get(keyword)?.exact ?? skip) !== skip)
  const resolvers = Object.fromEntries(keywords.map((keyword) => [keyword, builtIn(keyword)]))
  return { ...resolvers, $id: resolvers.title, $schema: resolvers.title }
}

export function overridesFor(walk: ExactWalk, options: MergeAllOfOptions): Overrides | undefined {
  const byKeyword: Record<string, ValueResolver> = Object.create(null)
  const combined: [name: string, CombinedResolver][] = []
  for (const [name, resolver] of Object.entries({ ...options.resolvers, ...options.complexResolvers })) {
    if (typeof resolver === 'function') byKeyword[name] = resolver
    else if (isArray(resolver?.keywords) && typeof resolver.resolver === 'function') combined.push([name, resolver])
    else if (resolver !== undefined)
      throw new InvalidOptionError(`resolvers.${name}`, 'a function or { keywords, resolver }', resolver)
  }
  const grouped = combined.flatMap(([, { keywords }]) => keywords)
  const keywords = [...Object.keys(byKeyword), ...grouped]
  if (keywords.length === 0) return undefined

  const resolveValues = (keyword: string, values: unknown[], resolver: ValueResolver, merged: SchemaObject): void => {
    let isAborted = false
    const abort = (): void => void (isAborted = true)
    const value: unknown = resolver(
      [...values],
      toTokens([...walk.path, keyword]),
      mergerFor(keyword, walk),
      options,
      abort
    )
    const flatten = (own: unknown): unknown => walk.flatten(keyword, own)
    if (isAborted) firstInPlace(keyword, values.map(flatten), merged, [], walk)
    else set(merged, keyword, value === undefined ? conflict(keyword, values, walk) : value)
  }

  const resolveGroup = (name: string, group: CombinedResolver, values: unknown[], merged: SchemaObject): void => {
    const mergers = Object.fromEntries(group.keywords.map((keyword) => [keyword, mergerFor(keyword, walk)]))
    const result: unknown = group.resolver([...values], toTokens([...walk.path, name]), mergers, options)
    if (!isObject(result)) conflict(name, values, walk)
    for (const [keyword, value] of Object.entries(result)) {
      if (keyword === 'allOf' && isArray(value)) for (const member of value) addToAllOf(merged, member)
      else if (value !== undefined) set(merged, keyword, value)
    }
  }

  return {
    keywords,
    take(parts) {
      const taken = [...grouped]
      const tasks: ((merged: SchemaObject) => void)[] = []
      for (const [keyword, all] of collect(parts)) {
        const resolver =
          get(byKeyword, keyword) ?? (exactResolver(keyword, walk.dialect) ? undefined : byKeyword.defaultResolver)
        const values =
          resolver && keyword !== 'allOf' && keyword !== '$ref' && !grouped.includes(keyword) ? distinct(all) : []
        if (values.length < 2) continue
        taken.push(keyword)
        tasks.push((merged) => resolveValues(keyword, values, resolver!, merged))
      }
      for (const [name, group] of combined) {
        const values = distinct(
          parts.filter((part) => hasAny(part, group.keywords)).map((part) => pick(part, group.keywords))
        )
        if (values.length > 0) tasks.push((merged) => resolveGroup(name, group, values, merged))
      }
      return { taken, resolve: (merged) => tasks.forEach((task) => task(merged)) }
    }
  }
}
