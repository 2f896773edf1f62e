import { declaredOnly } from '../contracts/breaks/undeclared.js'
import { readingOf } from '../conventions/reading.js'
import { BreakReport, type OpenApiBreak } from '../openapi/compare/break-report.js'
import { compareDocuments } from '../openapi/compare/compare-documents.js'
import { Catalog } from '../search/context/catalog.js'
import { checkArguments, checkChoice, checkDocument, readFormats, readSettings, refuseUnknown } from './options.js'
import type { OpenApiBreaksOptions } from './public-types.js'

/**
 * Lists what a new version of an API breaks for the clients of the old one. It takes parsed documents in Swagger 2.0 or
 * OpenAPI 3. A change that cannot be decided is listed too, so an empty list can gate a release.
 *
 * @throws {InvalidSchemaError} if one of the two is no API document. A malformed place in one gives an entry.
 * @example
 * const released = { openapi: '3.1.0', paths: { '/orders': { get: {}, post: {} } } }
 * findOpenApiBreaks(released, { openapi: '3.1.0', paths: { '/orders': { get: {} } } }).map(({ id }) => id)
 * // → ['POST /orders removed']
 */
export function findOpenApiBreaks(before: unknown, after: unknown, options: OpenApiBreaksOptions = {}): OpenApiBreak[] {
  const documents = [before, after].map((document) => checkDocument(document, '"findBreaks" compares two schemas'))
  checkArguments([], options)
  refuseUnknown(options, ['lenient', 'undeclared', 'removed', 'formats', 'schemas', 'onNote'])
  const { lenient = true, undeclared = 'absent', removed = 'note', formats, onNote } = options
  checkChoice('undeclared', undeclared, ['any', 'absent'])
  checkChoice('removed', removed, ['note', 'break'])
  const reading = readSettings(options, 2)
  const narrow = undeclared === 'absent' ? declaredOnly : undefined
  return compareDocuments(
    documents,
    reading,
    { formats: readFormats(formats), narrow, catalog: new Catalog(readingOf({ lenient })) },
    new BreakReport(removed, onNote)
  )
}
