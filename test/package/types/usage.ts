// Compiled, never run: once against the original's types and once against ours.
import { defaultResolver, keywordsResolvers, mergeSchemas } from 'merger'
import type { KeywordResolver, KeywordResolvers, MergeOptions } from 'merger'

const widest: KeywordResolver = (keyword, values, merged, parents, options) => {
  const skips: boolean = options.onConflict === 'skip'
  merged[keyword] = skips ? parents[0].anything : Math.min(...values)
  options.resolvers?.type?.(keyword, values, merged, parents, options)
  return defaultResolver(keyword, values, merged, parents, options)
}

const table: KeywordResolvers = { ...keywordsResolvers, minimum: widest }
const some: Partial<KeywordResolvers> = { enum: table.required }
const keyword: keyof KeywordResolvers = 'dependentSchemas'

interface Mine extends MergeOptions {
  label: string
}
const mine: Mine = { label: keyword, resolvers: some, defaultResolver: widest, onConflict: 'first' }

export const title: string = mergeSchemas([{ type: 'string' }, true], mine).title
export const inline = mergeSchemas([], { resolvers: { not: (name, values, merged) => (merged[name] = values[0]) } })
export const whole = mergeSchemas([], { resolvers: table })

// @ts-expect-error -- no such value
mergeSchemas([], { onConflict: 'sometimes' })
// @ts-expect-error -- no such keyword
keywordsResolvers.pattern('pattern', [], {}, [], {})
