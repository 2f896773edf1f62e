/* eslint-disable @typescript-eslint/no-explicit-any -- as loose as the original's types, for its users */
import type { RESOLVERS } from '../resolvers/index.js'

/** The keywords that default mode has a resolver for. */
export type DefaultKeyword = keyof typeof RESOLVERS

/**
 * Merges one keyword by writing into `mergedSchema`. `keywordValues` holds only the values that are present;
 * `parentSchemas` holds every schema that meets at this place.
 */
export type CustomResolver<Options = DropInOptions> = {
  // As a method it also takes a resolver whose options are those of the other entry, or of the original.
  resolve(keyword: string, keywordValues: any[], mergedSchema: any, parentSchemas: any[], options: Options): any
}['resolve']

/** A resolver for each of the 39 keywords that default mode knows. */
export type CustomResolvers = Record<DefaultKeyword, CustomResolver>

/** The options of `mergeSchemas` in default mode. */
export type DropInOptions = {
  /** Resolvers that replace the built-in ones or serve custom keywords. */
  resolvers?: Partial<CustomResolvers> & Record<string, CustomResolver | undefined>
  /** The resolver for keywords that have none. */
  defaultResolver?: CustomResolver
  /** What to do when an unknown keyword has differing values. `'ignore'` is `'skip'`. Default `'throw'`. */
  onConflict?: 'throw' | 'skip' | 'ignore' | 'first'
}
