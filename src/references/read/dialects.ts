// Decides which dialect each input is read in, and which one the result is written in.
import type { Schema, SchemaObject } from '../../core/schema.js'
import { isObject } from '../../json/objects.js'
import { dialectNamed } from '../../keywords/index.js'
import { declaredName, isNewer, isOpenApiDraft, type DialectName } from '../../keywords/shared/drafts.js'
import type { Dialect } from '../../keywords/shared/keyword.js'
import { dialectOfDocument, type InputSettings } from '../resolve/library.js'
import type { Scan } from './scan.js'

export interface Dialects {
  /** The result's: the newest among the inputs'. */
  dialect: Dialect
  /** Each input's own. */
  ofInputs: Dialect[]
  /** What the result declares. */
  $schema?: unknown
}

export function readDialects(inputs: Schema[], { dialect: chosen, root, roots }: InputSettings, scan: Scan): Dialects {
  if (!root && !roots && scan.declaring.length === 0 && !inputs.some(mayDeclare)) {
    const dialect = dialectNamed(chosen)
    return { dialect, ofInputs: inputs.map(() => dialect), $schema: undefined }
  }

  // Each of `roots` speaks for its input, if that declares nothing itself.
  const speakers = inputs.map((input, i) => (roots && !dialectOfDocument(input) ? (roots[i] as Schema) : input))
  const declaring = [...speakers]
  // A member of the top `allOf` counts as an input. A deeper `$schema` can only make a known dialect newer.
  for (const { node, isTopMember } of scan.declaring) if (isTopMember) declaring.push(node)
  let name = chosen ?? newest(declaring) ?? dialectOfDocument(root)
  if (!chosen && name && scan.declaring.length > 0 && !isOpenApiDraft(dialectNamed(name))) {
    for (const { node } of scan.declaring) declaring.push(node)
    name = newest(declaring, name)
  }

  const dialect = dialectNamed(name)
  // An undeclared input may be in an older draft than the others, as the output of TypeBox is.
  const undeclared = !chosen && scan.hasOldShapes && newest(declaring) && (dialect.version ?? 0) > 4 ? undefined : name
  const ofInputs = speakers.map((speaker) => dialectNamed(chosen ?? dialectOfDocument(speaker) ?? undeclared))

  // A `$schema` that names another dialect would mislead. One that we do not know is the last choice.
  const uris = declaring.filter((schema) => isObject(schema) && schema.$schema !== undefined) as SchemaObject[]
  const declared = uris.find((schema) => declaredName(schema) === name) ?? uris.find((schema) => !declaredName(schema))
  return { dialect, ofInputs, $schema: declared?.$schema }
}

function mayDeclare(schema: Schema): boolean {
  return isObject(schema) && (schema.$schema ?? schema.openapi ?? schema.swagger) !== undefined
}

function newest(schemas: Schema[], name?: DialectName): DialectName | undefined {
  for (const schema of schemas) {
    const declared = dialectOfDocument(schema)
    if (declared && (!name || isNewer(dialectNamed(declared), dialectNamed(name)))) name = declared
  }
  return name
}
