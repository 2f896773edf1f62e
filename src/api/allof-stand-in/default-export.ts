/* eslint-disable @typescript-eslint/no-explicit-any -- results are as loosely typed as those of mergeSchemas */
import {
  InvalidOnConflictOptionError,
  InvalidOptionError,
  InvalidSchemaError,
  LimitError,
  MergeError,
  ResolverNotFoundError
} from '../../core/errors.js'
import { asLimitError } from '../../core/limits.js'
import { deepCopy } from '../../json/copy.js'
import { defaultResolver, keywordsResolvers } from '../exported-resolvers.js'
import { findConflicts } from '../find-conflicts.js'
import { foldAllOf, mergeAllOf, type MergeAllOf } from '../merge-all-of.js'
import { mergeSchemas } from '../merge-schemas.js'
import type { MergeAllOfOptions } from '../public-types.js'

/** Past this many objects, what the result has twice is copied once. */
const MAX_UNSHARED = 100_000

function mergeAllOfAndCopy(schema: unknown, options: MergeAllOfOptions = {}): any {
  const result = foldAllOf(schema, options, { likeMergeAllOf: true })
  try {
    return deepCopy(result, MAX_UNSHARED)
  } catch (error) {
    throw asLimitError(error, [])
  }
}

const PROPERTIES = {
  mergeSchemas,
  mergeAllOf,
  findConflicts,
  keywordsResolvers,
  defaultResolver,
  MergeError,
  ResolverNotFoundError,
  InvalidOnConflictOptionError,
  InvalidSchemaError,
  InvalidOptionError,
  LimitError
}

type Merge = MergeAllOf & typeof PROPERTIES

function withExports(): Merge {
  return Object.assign(mergeAllOfAndCopy, { options: mergeAllOf.options }, PROPERTIES)
}

/**
 * A stand-in for json-schema-merge-allof: `mergeAllOf` with that package's habits. The result is a deep copy, unions
 * are always crossed, and a name may stand beside a pattern that matches it. The merging calls, the resolvers and the
 * errors are also its properties.
 *
 * @example
 * merge({ allOf: [{ type: ['string', 'null'] }, { type: 'string' }] })
 * // → { type: 'string' }
 */
export const merge: Merge = /* @__PURE__ */ withExports()
