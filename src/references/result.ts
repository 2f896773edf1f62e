import { dialectNamed } from '../resolvers/keywords.js'
import type { SchemaObject } from '../schema/schema.js'
import { Document, type Layout } from './document.js'
import { dialectOfDocument, Library, type Reading } from './library.js'
import { Links } from './links.js'

/** A finished result as a document whose references can be followed. It takes the place of `input`. */
export function openResult(
  result: SchemaObject,
  reading: Reading,
  input: unknown,
  layout?: Layout
): { document: Document; links: Links } {
  const dialect = dialectNamed(reading.dialect ?? dialectOfDocument(result) ?? dialectOfDocument(reading.root))
  const library = new Library(reading, dialect)
  const document = new Document(result, dialect, { base: library.baseOf(input), layout })
  const links = new Links()
  links.addInput(document, 0, library)
  return { document, links }
}
