// Default mode's resolvers, typed for the main entry's options, which a resolver may pass on to them.
import { builtInFallback, builtInResolvers } from '../drop-in/custom-resolvers.js'
import type { KeywordResolver, KeywordResolvers } from './public-types.js'

/**
 * The built-in resolvers of default mode, by keyword. A custom resolver may call any of them, under any keyword.
 *
 * @example
 * mergeSchemas([{ tags: ['a'] }, { tags: ['b'] }], { resolvers: { tags: keywordsResolvers.required } })
 * // → { tags: ['a', 'b'] }
 */
export const keywordsResolvers = builtInResolvers as KeywordResolvers

/**
 * The built-in resolver for unknown keywords: it keeps equal values and leaves differing ones to `onConflict`.
 *
 * @example
 * mergeSchemas([{ default: 1 }, { default: 2 }], { resolvers: { default: defaultResolver }, onConflict: 'first' })
 * // → { default: 1 }
 */
export const defaultResolver = builtInFallback as KeywordResolver
