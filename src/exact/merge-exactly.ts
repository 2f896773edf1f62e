import { explain } from '../conflicts/explain.js'
import { isObject } from '../json/objects.js'
import { publish } from '../references/publish.js'
import type { Settings } from '../resolvers/context.js'
import type { Schema } from '../schema.js'
import { ExactWalk } from './exact-walk.js'
import type { Prepared } from './prepare.js'

/** The exact merge behind `mergeSchemas` and `mergeAllOf`. `customize` adds the caller's resolvers to the walk. */
export function mergeExactly(
  inputs: Schema[],
  prepared: Prepared,
  options: Settings,
  customize: (walk: ExactWalk) => void
): Schema {
  const { dialect, links, embedded } = prepared
  // Dynamic references that cannot be settled keep a document as it is.
  if (embedded?.resources.length && inputs.length === 1) return inputs[0]
  const walk = new ExactWalk(prepared, options)
  customize(walk)

  const result = walk.run()
  if (result === false && !inputs.includes(false)) explain(inputs, options)
  if (!isObject(result) || !links) return walk.spell(result) as Schema
  return publish(result, {
    dialect,
    links,
    embedded: embedded!,
    shared: walk.memo!.shared,
    resultOf: (source) => walk.resultOf(source)
  })
}
