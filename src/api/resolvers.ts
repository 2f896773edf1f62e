// Default mode's resolvers, typed for the main entry's options, which a resolver may pass on to them.
import { builtInFallback, builtInResolvers } from '../drop-in/custom-resolvers.js'
import type { KeywordResolver, KeywordResolvers } from './types.js'

/** The built-in resolvers of default mode, by keyword. A custom resolver may call any of them, under any keyword. */
export const keywordsResolvers = builtInResolvers as KeywordResolvers

/** The built-in resolver for unknown keywords: it keeps equal values and leaves differing ones to `onConflict`. */
export const defaultResolver = builtInFallback as KeywordResolver
