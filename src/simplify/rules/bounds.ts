import { omit } from '../../json/objects.js'
import { BOUNDS } from '../../keywords/facts.js'
import type { Rewrite } from '../rewrite-rule.js'

/** Of an inclusive and an exclusive bound on one side, the tighter implies the other. Bounds evaluate nothing. */
export const dropLooserBound: Rewrite = (schema) => {
  for (const [inclusive, exclusive] of BOUNDS) {
    const [closed, open] = [schema[inclusive], schema[exclusive]]
    if (typeof closed !== 'number' || typeof open !== 'number') continue
    const isOpenTighter = inclusive === 'minimum' ? open >= closed : open <= closed
    schema = omit(schema, [isOpenTighter ? inclusive : exclusive])
  }
  return schema
}
