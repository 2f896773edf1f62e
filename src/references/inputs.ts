// Reads the inputs for an exact merge: their dialect, and their references if they have any.
import { isObject } from '../json/objects.js'
import type { Dialect } from '../resolvers/keyword.js'
import { dialectNamed } from '../resolvers/keywords.js'
import { declaredName, type DialectName } from '../schema/drafts.js'
import { InvalidSchemaError } from '../schema/errors.js'
import type { Schema, SchemaObject } from '../schema/schema.js'
import { Embedded } from './embed.js'
import { Links, type Mark } from './links.js'
import { Scan } from './scan.js'

export interface Reading {
  dialect?: DialectName
  root?: object
}

export interface Inputs {
  dialect: Dialect
  scan: Scan
  originals: Schema[]
  /** The inputs with keys for references. */
  schemas: Schema[]
  /** The `$schema` and the `$id` that the result starts with. */
  start: SchemaObject
  /** Whether the result can refer to definitions of its own. One that goes into another document cannot. */
  canDefine: boolean
  links?: Links
  embedded?: Embedded
}

function dialectOf(schemas: unknown[], { dialect, root }: Reading): DialectName | undefined {
  if (dialect) return dialect
  let found: DialectName | undefined
  for (const schema of schemas) {
    const declared = declaredName(schema)
    if (found && declared && declared !== found) {
      const problem = `the inputs declare both ${found} and ${declared}; the option "dialect" reads them as one`
      throw new InvalidSchemaError(problem, '', '$schema')
    }
    found ??= declared
  }
  if (found || !root) return found
  const { openapi } = root as { openapi?: unknown }
  if (typeof openapi === 'string') return openapi.startsWith('3.0') ? 'openapi-3.0' : '2020-12'
  return declaredName(root)
}

function startOf(inputs: Schema[], dialect: Dialect): SchemaObject {
  const start: SchemaObject = {}
  const id = (inputs[0] as SchemaObject | undefined)?.[dialect.id]
  for (const input of inputs as SchemaObject[]) {
    // A `$schema` that the `dialect` option overrules would mislead.
    if (input.$schema !== undefined && (declaredName(input) ?? dialect.name) === dialect.name)
      start.$schema ??= input.$schema
  }
  if (id !== undefined && inputs.every((input) => (input as SchemaObject)[dialect.id] === id)) start[dialect.id] = id
  return start
}

/** Whether some reference may resolve, or have to be written anew. Fragments cut from a document often have none. */
function hasLiveRefs(refs: string[], inputs: Schema[], root?: object): boolean {
  if (refs.length === 0 || root) return refs.length > 0
  const firstSteps = new Set(inputs.flatMap((input) => Object.keys(input)))
  // Only a plain pointer is known to lead nowhere, when no input has its first step.
  return refs.some((ref) => {
    const step = /^#\/([\w$]+)\//.exec(ref)?.[1]
    return step === undefined || firstSteps.has(step)
  })
}

export function readInputs(originals: Schema[], reading: Reading, mark?: Mark): Inputs {
  const { root } = reading
  const dialect = dialectNamed(dialectOf(originals, reading))
  const scan = new Scan(originals, dialect)
  const start = startOf(originals, dialect)
  const canDefine = !root || !!mark
  if (!mark && !scan.hasNames && !hasLiveRefs(scan.refs, originals, root)) {
    return { dialect, scan, originals, schemas: originals, start, canDefine }
  }

  const links = new Links(dialect, { root, isSeveral: originals.length > 1, mark })
  const embedded = new Embedded()
  const schemas = originals.map((input, i) => {
    if (!isObject(input)) return input
    const [document, linked] = links.add(input, i)
    if (!links.unsettled.has(document) || mark) return linked
    delete start[dialect.id]
    return links.add(embedded.add(document, i), i)[1]
  })
  return { dialect, scan, originals, schemas, start, canDefine, links, embedded }
}
