// Reads the inputs for an exact merge: their dialect, and their references if they have any.
import { declaredDialect, dialectOf, type Dialect } from '../dialects.js'
import { isObject } from '../json/objects.js'
import { Embedded } from '../references/embed.js'
import { Links } from '../references/links.js'
import { survey, type Survey } from '../references/survey.js'
import type { Settings } from '../resolvers/context.js'
import type { Schema, SchemaObject } from '../schema.js'

export interface Prepared extends Survey {
  dialect: Dialect
  inputs: Schema[]
  /** The inputs with keys for references. */
  schemas: Schema[]
  /** The `$schema` and the `$id` that the result starts with. */
  head: SchemaObject
  links?: Links
  embedded?: Embedded
}

function headOf(schemas: Schema[], dialect: Dialect): SchemaObject {
  const head: SchemaObject = {}
  const objects = schemas.filter(isObject)
  const declaring = objects.filter((schema) => schema.$schema !== undefined)
  const fitting =
    declaring.find((schema) => declaredDialect(schema) === dialect) ??
    declaring.find((schema) => !declaredDialect(schema))
  if (fitting) head.$schema = fitting.$schema
  const id = objects[0]?.[dialect.id]
  if (id !== undefined && schemas.every((schema) => isObject(schema) && schema[dialect.id] === id))
    head[dialect.id] = id
  return head
}

export function prepare(inputs: Schema[], options: Settings, tracksOrigins: boolean): Prepared {
  const dialect = dialectOf(inputs, options)
  const prepared: Prepared = Object.assign(survey(inputs, dialect), {
    dialect,
    inputs,
    schemas: inputs,
    head: headOf(inputs, dialect)
  })
  if (prepared.refs.length === 0 && !prepared.hasNames && !tracksOrigins) return prepared

  const { root } = options
  const links = new Links(dialect, { root, isSeveral: inputs.length > 1, tracksOrigins })
  const embedded = new Embedded()
  prepared.schemas = inputs.map((input, i) => {
    if (!isObject(input)) return input
    const [document, linked] = links.add(input, i)
    if (!links.unsettled.has(document) || tracksOrigins) return linked
    delete prepared.head[dialect.id]
    return links.add(embedded.add(document, i), i)[1]
  })
  return Object.assign(prepared, { links, embedded })
}
