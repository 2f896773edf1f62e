import { omit } from '../../json/objects.js'
import { isFalse } from '../../keywords/shared/shapes.js'
import { siblings, type Rewrite } from '../rewrite-rule.js'

/** Drops a `not` whose subschema the other keywords rule out already. A `not` evaluates nothing. */
export const dropIdleNot: Rewrite = (schema, { isEmpty }) =>
  schema.not !== undefined && !isFalse(schema) && isEmpty([siblings(schema, ['not']), schema.not])
    ? omit(schema, ['not'])
    : schema
