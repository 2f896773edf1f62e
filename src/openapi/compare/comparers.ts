import { Readers } from '../../reader/readers.js'
import { ApiReferences } from './api-references.js'
import { BreakReport } from './break-report.js'
import { SchemaComparer } from './compare-schemas.js'
import { UnjudgedFields } from './unjudged-fields.js'

/** What the comparisons of all operations share. */
export interface Comparers {
  report: BreakReport
  schemas: SchemaComparer
  references: ApiReferences
  /** There is none if the caller takes no notes. */
  unjudged?: UnjudgedFields
  /** Reads schemas as the comparison does. */
  readers: Readers
}
