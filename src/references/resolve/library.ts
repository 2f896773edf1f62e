// The other documents that references may lead into: `root` and `schemas`. They are only read.
import type { SchemaObject } from '../../core/schema.js'
import { isObject } from '../../json/objects.js'
import { resolveAddress, splitUri } from '../../json/uri.js'
import { dialectNamed } from '../../keywords/index.js'
import { declaredName, openApiDialect, type DialectName } from '../../keywords/shared/drafts.js'
import type { Dialect } from '../../keywords/shared/keyword.js'
import { withoutSlips } from '../read/yaml.js'
import { Document, type Located, type Scope } from './document.js'

/** How to read the inputs, once `api/` has checked the options. */
export interface InputSettings {
  dialect?: DialectName
  root?: object
  /** A `root` for each input. */
  roots?: readonly object[]
  /** The path of `root` among the files in `schemas`. Locations then name the other files relative to it. */
  rootPath?: string
  /** The pointer that the caller's document has for one into `root`, if the two differ. */
  ownPointer?(pointer: string): string
  /** Reads slips in YAML as they were meant. */
  mend?: typeof withoutSlips
  /** The caller's one input, if a rewritten form of it is being read. That form takes its place among `schemas`. */
  original?: unknown
  /** The documents among `schemas` that the result takes in, and so no longer refers to. */
  absorbed?: unknown[]
  /** Each with the URI that it was given under, or `''` if its `$id` says it all. */
  schemas?: [uri: string, schema: SchemaObject][]
  /** Gives a document that is not among `schemas`, by its URI, when a reference first leads there. */
  sharedSchema?(uri: string): SchemaObject | undefined
  /** Whether references resolve first as in Fastify's serializer, which takes their text as it is. */
  isLiteral?: boolean
  /** Subschemas for which this gives the same number are read once. By default those are bare references and types. */
  contentOf?(node: object): number | undefined
}

/** The dialect that a whole document declares. */
export function dialectOfDocument(document: unknown): DialectName | undefined {
  return openApiDialect(document) ?? declaredName(document)
}

export class Library {
  readonly root?: Document
  readonly original: unknown
  readonly absorbed: unknown[]
  readonly documents: Document[] = []
  private readonly byAddress = new Map<string, Scope>()

  /** A document that declares no dialect is read in `dialect`. */
  constructor(
    readonly settings: InputSettings,
    private readonly dialect: Dialect
  ) {
    const { dialect: chosen, root, schemas = [], original, absorbed = [] } = settings
    this.original = original
    this.absorbed = absorbed
    if (root)
      this.root = this.add(
        root as SchemaObject,
        chosen ?? dialectOfDocument(root) ?? dialect.name,
        resolveAddress(settings.rootPath ?? '', '')
      )
    for (const [uri, schema] of schemas) this.addUnder(uri, schema)
  }

  private addUnder(uri: string, schema: SchemaObject): Scope {
    const base = resolveAddress(splitUri(uri)[0], this.settings.rootPath ? '' : (this.root?.top.address ?? ''))
    // Fastify lists a schema under its `$id`, and a relative one must not be resolved against itself.
    const { top } = this.add(
      schema,
      dialectOfDocument(schema) ?? this.dialect.name,
      uri === schema.$id && !this.root ? '' : base
    )
    if (uri && !this.byAddress.has(base)) this.byAddress.set(base, top)
    return top
  }

  private add(node: SchemaObject, name: DialectName | undefined, base: string): Document {
    const dialect = dialectNamed(name)
    // Fastify and Ajv name a schema with `$id` whatever its draft.
    const id = node[dialect.id] === undefined && (node.$id ?? node.id)
    if (typeof id === 'string') base = resolveAddress(splitUri(id)[0], base)
    const document = new Document(node, dialect, { base })
    this.documents.push(document)
    if (!this.byAddress.has(document.top.address)) this.byAddress.set(document.top.address, document.top)
    return document
  }

  /** The address of an input that is also among `schemas`, or else that of `root`. */
  baseOf(input: unknown): string {
    const document =
      isObject(input) &&
      input.$id === undefined &&
      this.documents.find(({ top }) => top.node === input || top.node === this.original)
    return (document || this.root)?.top.address ?? ''
  }

  resolve(address: string, fragment: string): Located | undefined {
    let resource = this.byAddress.get(address)
    const shared = !resource && this.settings.sharedSchema?.(address)
    if (shared) resource = this.addUnder(address, shared)
    for (const document of this.documents) resource ??= document.resource(address)
    return resource?.document.within(resource, fragment)
  }
}
