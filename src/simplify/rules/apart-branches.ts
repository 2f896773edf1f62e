import { isArray } from '../../json/objects.js'
import { siblings, type Rewrite } from '../rewrite-rule.js'
import { areApart, isLabelledConstant, isUntouchable } from './compact-unions.js'

/** Where no value fits two branches, `oneOf` is `anyOf`, which more tools know. Forms look for labels under `oneOf`. */
export const oneOfToAnyOf: Rewrite = (schema, context) => {
  const { oneOf, anyOf } = schema
  if (!isArray(oneOf) || anyOf !== undefined || isUntouchable(schema)) return schema
  if (oneOf.some((branch) => isLabelledConstant(branch, context.dialect))) return schema
  if (!areApart(oneOf, siblings(schema, ['oneOf']), context)) return schema
  return Object.fromEntries(
    Object.entries(schema).map(([keyword, value]) => [keyword === 'oneOf' ? 'anyOf' : keyword, value])
  )
}
