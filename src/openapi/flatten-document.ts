// Flattens every schema of an OpenAPI document in one exact merge, whose input is the document.
import { InvalidSchemaError, LimitError } from '../core/errors.js'
import type { Schema, SchemaObject } from '../core/schema.js'
import { onlyAnnotates } from '../exact/plan/inherit.js'
import { report } from '../exact/report.js'
import type { Settings } from '../exact/settings.js'
import { has, isObject } from '../json/objects.js'
import { toTokens } from '../json/pointer.js'
import { dialectNamed } from '../keywords/index.js'
import { openApiDialect } from '../keywords/shared/drafts.js'
import { asAllOf, isReference } from '../keywords/shared/shapes.js'
import { Notes, type Note, type NoteKind } from '../messages/notes.js'
import { Linker } from '../references/read/linker.js'
import { pinnedIn, pinsOf } from '../references/read/pinned.js'
import { Scan } from '../references/read/scan.js'
import { hasSlips } from '../references/read/yaml.js'
import { canMove, Document, valueAt, type Layout } from '../references/resolve/document.js'
import { Library, type InputSettings } from '../references/resolve/library.js'
import { writeBack } from '../references/write/write-back.js'
import { completeMappings, type Completed } from './complete-mappings.js'
import { DocumentMode } from './document-mode.js'
import { mayReferToFiles } from './each-reference.js'
import { homeOf, layoutOf, SHARED } from './layout.js'
import { unflattenedFiles } from './other-files.js'
import { cutSharedObjects, isObjectLink, joinSharedObjects, type FlatDocument } from './shared-objects.js'
import { mendStrayReferences, reachedThroughReferences } from './stray-references.js'

interface Read {
  top: SchemaObject
  scan: Scan
  /** The schemas that cannot be read, each with the reason. */
  unreadable: Map<unknown, string>
}

const UNMOVABLE = 'This schema stays as written, because it has dynamic references or is in another dialect.'

const PINNED = 'This schema stays as written, because a pointer leads into its "allOf" by way of another reference.'

function scanSchemas(top: SchemaObject, layout: Layout): Read {
  const scan = new Scan([])
  const unreadable = new Map<unknown, string>()
  layout(top, (schema) => {
    try {
      scan.add(schema, 1)
    } catch (error) {
      if (!(error instanceof InvalidSchemaError)) throw error
      unreadable.set(schema, error.message)
    }
    return schema
  })
  return { top, scan, unreadable }
}

/** Reads the document as a tree, which a dereferenced one first has to become. */
function read(
  document: SchemaObject,
  layout: Layout,
  reading: InputSettings,
  notes: Notes
): Read & Pick<Completed, 'children'> {
  let tree: Read | undefined
  try {
    tree = scanSchemas(document, layout)
  } catch (error) {
    if (!(error instanceof LimitError)) throw error
  }
  if (tree?.scan.hasShared) tree = undefined
  const { document: top, children } = completeMappings(
    tree ? document : cutSharedObjects(document, layout),
    reading,
    notes
  )
  return { ...(tree ?? scanSchemas(top, layout)), top, children }
}

/** Whether a document whose shared objects were cut out had references before that. */
function hasOwnReferences(top: SchemaObject, layout: Layout): boolean {
  const document = new Document(top, dialectNamed(), { layout })
  return [...document.nodesFrom(top, document.top).keys()].some(({ $ref }) => $ref !== undefined && !isObjectLink($ref))
}

export function flattenDocument(
  original: SchemaObject,
  options: Settings & InputSettings,
  keepsAnnotated: boolean
): FlatDocument {
  const notes = new Notes()
  const layout = layoutOf(original)
  const dialect = dialectNamed(options.dialect ?? openApiDialect(original))
  const { top, scan, unreadable, children } = read(original, layout, options, notes)

  const hadReferences = !has(top, SHARED) || hasOwnReferences(top, layout)
  const home = hadReferences ? homeOf(original) : [SHARED]

  const { mend } = options
  const linker = new Linker(dialect, { staysInPlace: true, notes, mend })
  const document = new Document(top, dialect, { layout })
  const library = new Library({ ...options, original }, dialect)
  const isPlain = !scan.needsRewriting && scan.declaring.length === 0 && !(mend && hasSlips(document))
  const linked = linker.add(document, 0, library, isPlain ? scan.refs.flat() : undefined)
  const pins = pinsOf(new Document(top, dialect, { layout, base: library.baseOf(original) }), library)
  const hasOthers = !!(options.root ?? options.schemas)
  const inputs = { dialect, scan, linker, canDefine: true, hasOthers, pinned: pinnedIn(document, pins, linker) }
  const settings: Settings = {
    ...options,
    annotations: options.annotations ?? 'last',
    deep: true,
    hasTypeNames: true,
    children: new Set(Array.from(children, (name) => valueAt(linked, [...homeOf(original), name]))),
    keepsAnnotated: (ref) => keepsAnnotated && !isObjectLink(ref)
  }
  // Swagger 2.0 has no way to write `false`.
  const mode = new DocumentMode(inputs, settings, {
    notes,
    emptyAs: dialect.name === 'swagger-2.0' ? asAllOf : undefined
  })

  const leave = (schema: SchemaObject, kind: NoteKind, message: string): SchemaObject => {
    notes.attach(schema, { kind, path: '', message })
    for (const node of document.nodesFrom(schema, document.top).keys()) mode.leaveAsItIs(node)
    return schema
  }
  const pinned = reachedThroughReferences(top, scan.refs.flat())
  const flat = layout(linked, (schema, keyword, name) => {
    if (unreadable.has(schema)) return leave(schema, 'invalid', unreadable.get(schema)!)
    if (scan.isFlat(schema) && !inputs.hasOthers) return schema
    if (pinned.size > 0 && pinned.has(valueAt(top, toTokens([keyword, name])))) return leave(schema, 'kept', PINNED)
    if (!isPlain && !canMove(schema, document.scopeOf(schema, document.top), dialect, false)) {
      return new Scan([schema]).hasAllOf ? leave(schema, 'kept', UNMOVABLE) : (mode.leaveAsItIs(schema), schema)
    }
    const mark = notes.pending.length
    try {
      const result = mode.mergeAt(schema, keyword, name)
      return result === false
        ? leave(schema, 'empty', `${notes.pending.splice(mark)[0].message} It stays as written.`)
        : isObject(result)
          ? result
          : {}
    } catch (error) {
      if (!(error instanceof InvalidSchemaError)) throw error
      notes.pending.length = mark
      return leave(schema, 'invalid', `${error.message} The schema stays as written.`)
    }
  })

  const resultOf = (source: Schema): Schema => mode.resultOf(source)
  const result = writeBack(flat, { linker, scan, place: { layout }, home, shared: mode.definitions, resultOf })

  const found: Note[] = []
  const isWanted = (schema: SchemaObject): boolean =>
    keepsAnnotated &&
    (schema.allOf as unknown[]).length === 1 &&
    isReference((schema.allOf as unknown[])[0]) &&
    onlyAnnotates(schema, mode.walk)
  report(result, {
    notes,
    onNote: (note) => found.push(note),
    reading: { ...options, dialect: dialect.name },
    layout,
    isWanted
  })
  if (mayReferToFiles(original)) found.push(...unflattenedFiles(original, options, found))
  if (has(top, SHARED)) return joinSharedObjects(result, found, layout, hadReferences)
  return { document: mode.counts.rewritten > 0 ? mendStrayReferences(result, original) : result, notes: found }
}
