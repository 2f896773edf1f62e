// Reads the inputs for an exact merge: their dialect, and their references if they have any.
import { declaredDialect, dialectOf, type Dialect } from '../dialects.js'
import { isObject } from '../json/objects.js'
import { Embedded } from '../references/embed.js'
import { Links } from '../references/links.js'
import { Survey } from '../references/survey.js'
import type { Settings } from '../resolvers/context.js'
import type { Schema, SchemaObject } from '../schema.js'

export interface Prepared {
  dialect: Dialect
  survey: Survey
  inputs: Schema[]
  /** The inputs with keys for references. */
  schemas: Schema[]
  /** The `$schema` and the `$id` that the result starts with. */
  head: SchemaObject
  links?: Links
  embedded?: Embedded
}

function headOf(inputs: Schema[], dialect: Dialect): SchemaObject {
  const head: SchemaObject = {}
  const id = (inputs[0] as SchemaObject | undefined)?.[dialect.id]
  for (const input of inputs as SchemaObject[]) {
    // A `$schema` that the `dialect` option overrules would mislead.
    if (input.$schema !== undefined && (declaredDialect(input) ?? dialect) === dialect) head.$schema ??= input.$schema
  }
  if (id !== undefined && inputs.every((input) => (input as SchemaObject)[dialect.id] === id)) head[dialect.id] = id
  return head
}

/** Whether some reference may resolve, or have to be spelled anew. Fragments cut from a document often have none. */
function hasLiveRefs(refs: string[], inputs: Schema[], root?: object): boolean {
  if (refs.length === 0 || root) return refs.length > 0
  const firstSteps = new Set(inputs.flatMap((input) => Object.keys(input)))
  // Only a plain pointer is known to lead nowhere, when no input has its first step.
  return refs.some((ref) => {
    const step = /^#\/([\w$]+)\//.exec(ref)?.[1]
    return step === undefined || firstSteps.has(step)
  })
}

export function prepare(inputs: Schema[], { dialect: named, root }: Settings, tracksOrigins: boolean): Prepared {
  const dialect = dialectOf(inputs, named, root)
  const survey = new Survey(inputs, dialect)
  const head = headOf(inputs, dialect)
  if (!tracksOrigins && !survey.hasNames && !hasLiveRefs(survey.refs, inputs, root)) {
    return { dialect, survey, inputs, schemas: inputs, head }
  }

  const links = new Links(dialect, { root, isSeveral: inputs.length > 1, tracksOrigins })
  const embedded = new Embedded()
  const schemas = inputs.map((input, i) => {
    if (!isObject(input)) return input
    const [document, linked] = links.add(input, i)
    if (!links.unsettled.has(document) || tracksOrigins) return linked
    delete head[dialect.id]
    return links.add(embedded.add(document, i), i)[1]
  })
  return { dialect, survey, inputs, schemas, head, links, embedded }
}
