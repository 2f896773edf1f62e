// `flattenOpenApi` returns one document. The other files of an API stay as they are, and its caller has to hear of that.
import type { SchemaObject } from '../core/schema.js'
import { getOrAdd, isArray, isObject } from '../json/objects.js'
import { parseFragment, toPointer } from '../json/pointer.js'
import { show } from '../json/show.js'
import { isContainer } from '../json/types.js'
import { splitUri } from '../json/uri.js'
import type { Note } from '../messages/notes.js'
import type { InputSettings } from '../references/resolve/library.js'
import { placeDocument, type Placed } from '../references/resolve/places.js'
import { eachReference } from './each-reference.js'

/** A note for each file that the document refers to and that holds an `allOf`, or may. `earlier` are the notes so far. */
export function unflattenedFiles(document: SchemaObject, reading: InputSettings, earlier: Note[]): Note[] {
  const rootPath = reading.schemas?.find(([, schema]) => schema === document)?.[0]
  const schemas = reading.schemas?.filter(([, schema]) => schema !== document)
  const top = placeDocument(document, { ...reading, rootPath, schemas })
  const noted = new Set(earlier.filter(({ kind }) => kind === 'unresolved').map(({ path }) => path))
  const notes = new Map<string, Note>()
  /** Each part of another file that is reached, with the reference in the document that leads there. */
  const reached = new Map<Placed, string | undefined>([[top, undefined]])
  for (const [{ node: value, place }, origin] of reached) {
    eachReference({ value, place, location: '#' }, (ref, from, location) => {
      if (ref[0] === '#' && origin === undefined) return
      const path = origin ?? toPointer(parseFragment(location().slice(1)) ?? [])
      const { found, location: target, missingFile } = from.follow('$ref', ref)
      const file = missingFile ?? splitUri(target?.() ?? '')[0]
      if (!file) return
      if (found) getOrAdd(reached, found, () => path)
      const why = found
        ? 'has an "allOf". Bundle the API into one document to flatten all of it'
        : 'was not given. The option "schemas" takes other files'
      if (found ? isObject(found.node) && hasAllOf(found.node) : !noted.has(path))
        getOrAdd(notes, file, (): Note => ({
          kind: found ? 'kept' : 'unresolved',
          path,
          message: `The file ${show(file)} is not flattened, and ${why}.`
        }))
    })
  }
  return [...notes.values()]
}

function hasAllOf(start: object): boolean {
  const values = new Set<unknown>([start])
  for (const value of values) {
    if (isObject(value) && isArray(value.allOf)) return true
    if (isContainer(value)) for (const member of Object.values(value)) values.add(member)
  }
  return false
}
