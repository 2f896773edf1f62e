import type { IsEmpty } from '../contracts/conflicts/deeper.js'
import { conflictsOf, type Conflict } from '../contracts/conflicts/explain.js'
import { InvalidSchemaError, LimitError } from '../core/errors.js'
import type { Inputs } from '../references/read/inputs.js'
import { Prover } from '../search/prover.js'
import { MAX_STEPS } from '../search/steps.js'
import { checkArguments, readRoots, readSettings, refuseDocuments } from './options.js'
import type { ConflictOptions } from './public-types.js'

/**
 * Lists every place where the schemas contradict each other under exact rules, and which of them do. That includes
 * what `mergeSchemas` turns into `false`: an optional property typed two ways, a property that one input declares
 * and another forbids, crossed bounds. An empty list means that none was found; only `findExample` proves that
 * something fits.
 *
 * @throws {LimitError} if it found none, but a limit kept it from looking everywhere.
 * @example
 * findConflicts([{ type: 'string' }, {}, { type: 'number' }]).map(({ keyword, inputs }) => [keyword, inputs])
 * // → [['type', [0, 2]]]
 */
export function findConflicts(schemas: readonly unknown[], options: ConflictOptions = {}): Conflict[] {
  checkArguments(schemas, options)
  refuseDocuments(schemas)
  const { dialect, root, schemas: others, names, annotations } = options
  const settings = readSettings({ dialect, root, schemas: others, names, annotations }, schemas.length)
  return conflictsOf(schemas, { ...settings, roots: readRoots(options, schemas.length) }, searchFor)
}

function searchFor(inputs: Inputs): IsEmpty {
  // A hard question gets a second try, from steps that the easy ones do not depend on.
  const [quick, patient] = [new Prover(inputs), new Prover(inputs, MAX_STEPS)]
  return (schemas, isWorthMoreSteps) => {
    try {
      return quick.isEmpty(schemas) ?? (isWorthMoreSteps ? patient.isEmpty(schemas) : undefined)
    } catch (error) {
      // The search reads more than the merge, and only what the merge reads has to be well formed.
      if (error instanceof InvalidSchemaError) return false
      if (error instanceof LimitError) return undefined
      throw error
    }
  }
}
