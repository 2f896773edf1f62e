import { isNested, resume, withCustom } from './custom-resolvers.js'
import { isObject } from './json/objects.js'
import { checkArguments } from './options.js'
import type { Schema } from './schema.js'
import type { MergeOptions } from './types.js'
import { Walk } from './walk.js'

/* eslint-disable @typescript-eslint/no-explicit-any -- the original's signature */
export function mergeSchemas(schemas: any[], options: MergeOptions = {}): any {
  /* eslint-enable @typescript-eslint/no-explicit-any */
  checkArguments(schemas, options)
  if (isNested(options)) return resume(options, (walk) => walk.merge(schemas))
  return mergeByDefault(schemas, options)
}

function mergeByDefault(schemas: Schema[], options: MergeOptions): Schema {
  return withCustom(new Walk(options, schemas), options).merge(schemas)
}
