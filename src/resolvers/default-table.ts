import type { KeywordResolvers } from '../types.js'
import { approximations } from './approximations.js'
import { skip, type Resolver } from './context.js'
import { allNames, subschema } from './names.js'
import { sharedTable } from './shared-table.js'
import { allEqual, commonMembers, sameValue, type } from './values.js'

const sharedRootId: Resolver = (keyword, values, merged, parts, walk) => {
  const isShared = keyword === '$id' && parts === walk.inputs && values.length === parts.length && allEqual(values)
  if (isShared) merged.$id = values[0]
}

export const defaultTable = new Map<string, Resolver>(
  Object.entries({
    $id: sharedRootId,
    type,
    enum: commonMembers,
    const: sameValue,
    ...sharedTable,
    default: approximations.annotation,
    format: approximations.annotation,
    properties: approximations.properties,
    patternProperties: approximations.patternProperties,
    additionalProperties: subschema,
    items: approximations.items,
    additionalItems: approximations.additionalItems,
    definitions: approximations.definitions,
    $defs: approximations.definitions,
    nullable: approximations.nullable,
    oneOf: approximations.crossBranches,
    anyOf: approximations.crossBranches,
    allOf: allNames,
    not: approximations.not,
    if: approximations.conditional,
    then: skip,
    else: skip,
    contains: approximations.contains
  } satisfies Record<keyof KeywordResolvers, Resolver>)
)
