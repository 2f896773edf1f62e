// TypeBox 0.34 checks a value by the schema's `Kind` symbol, and reads only the keywords of that kind. Version 1 has its
// kind in a key that is not enumerable. So a merged schema needs the kind that reads all of its keywords.
import type { SchemaObject } from '../../core/schema.js'
import { equal } from '../../json/equal.js'
import { has, isArray } from '../../json/objects.js'
import { keywordIn } from '../../keywords/shared/keyword.js'
import { HIDDEN_KIND, hide, REFINE } from '../../keywords/typebox.js'
import { allMembers } from './generic.js'
import type { Context, Family } from './merging.js'

export const typeBoxResolvers = (): Family => ({ [REFINE]: { exact: allMembers } })

const KIND = /* @__PURE__ */ Symbol.for('TypeBox.Kind') as unknown as string

/** The kinds that a merged schema can get: the `type`, the keyword that it needs, and the others that it reads. */
const KINDS: Record<string, [type: string | undefined, needs: string, reads: RegExp]> = {
  Integer: ['integer', 'type', /imum$|^multipleOf$/],
  Number: ['number', 'type', /imum$|^multipleOf$/],
  String: ['string', 'type', /Length$|^(pattern|format)$/],
  Boolean: ['boolean', 'type', /^$/],
  Null: ['null', 'type', /^$/],
  Object: ['object', 'properties', /^((min|max|additional)Properties|required)$/],
  Array: ['array', 'items', /^(min|max|unique)Items$|contains$/i],
  Literal: [undefined, 'const', /^type$/],
  Union: [undefined, 'anyOf', /^$/]
}

/** Kinds that check no more than their keywords say. A custom kind may check anything. */
const TRANSPARENT = /^(Any|Unknown|Intersect|Ref|This|Never|Not|Record|Tuple|TemplateLiteral)$/

function kindOf(merged: SchemaObject, constraints: string[]): string | undefined {
  const { required, properties, items } = merged
  // TypeBox sees a required name only if it is declared, and a tuple is another kind.
  const isUndeclared = (name: unknown): boolean => !has(properties ?? {}, name as string)
  if (isArray(items) || (isArray(required) && required.some(isUndeclared))) return undefined
  return Object.keys(KINDS).find((kind) => {
    const [type, needs, reads] = KINDS[kind]
    const isRead = (keyword: string): boolean =>
      keyword === needs || (keyword === 'type' && merged.type === type) || reads.test(keyword)
    return (!type || merged.type === type) && merged[needs] !== undefined && constraints.every(isRead)
  })
}

/** Gives a merged schema the kind that reads all of its constraints. With none, TypeBox does not take it for its own. */
export function correctKind(
  merged: SchemaObject,
  parts: SchemaObject[],
  hasSymbols: boolean,
  { dialect }: Context
): void {
  const key = hasSymbols ? KIND : HIDDEN_KIND
  if (parts.every((part) => part[key] === undefined)) return
  const constraintsOf = (schema: SchemaObject): string[] =>
    Object.keys(schema).filter(
      (keyword) => keyword !== REFINE && keywordIn(keyword, dialect) && !keywordIn(keyword, dialect)?.role
    )
  const isTransparent = ({ [key]: kind = 'Any' }: SchemaObject): boolean =>
    has(KINDS, kind as string) || TRANSPARENT.test(kind as string)

  const speaking = parts.filter((part) => constraintsOf(part).length > 0 || !isTransparent(part))
  const constraints = constraintsOf(merged)
  const isOnlyAnnotated = speaking.length === 1 && equal(constraints.sort(), constraintsOf(speaking[0]).sort())
  const kind = isOnlyAnnotated ? speaking[0][key] : parts.every(isTransparent) && kindOf(merged, constraints)
  if (!kind) delete merged[key]
  else if (hasSymbols) merged[key] = kind
  else hide(merged, key, kind)
}
