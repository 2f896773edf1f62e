import { explain } from '../conflicts/explain.js'
import { isObject } from '../json/objects.js'
import { publish } from '../references/publish.js'
import type { Schema } from '../schema.js'
import type { ExactWalk } from './exact-walk.js'

/** Runs the exact merge behind `mergeSchemas` and `mergeAllOf`, to a result with its references in order. */
export function mergeExactly(walk: ExactWalk, isFlattening = false): Schema {
  const { inputs, dialect, links, embedded } = walk.prepared
  // Dynamic references that cannot be settled keep a document as it is.
  if (embedded?.resources.length && inputs.length === 1) return inputs[0]

  const result = walk.run()
  if (result === false && !inputs.includes(false)) explain(inputs, walk.options, isFlattening)
  if (!isObject(result) || !links) return walk.spell(result) as Schema
  const resultOf = (source: Schema): Schema => walk.resultOf(source)
  return publish(result, { dialect, links, embedded: embedded!, shared: walk.memo!.shared, resultOf })
}
