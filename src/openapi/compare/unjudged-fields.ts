// Whatever differs and is not judged gets a note. This lists what is judged and what is prose, and so also covers a field
// that nobody has thought of.
import { orDoubt } from '../../core/limits.js'
import type { SchemaObject } from '../../core/schema.js'
import { equal } from '../../json/equal.js'
import { get, getOrAdd, isObject } from '../../json/objects.js'
import { uriStep } from '../../json/pointer.js'
import { union } from '../../json/sets.js'
import { show } from '../../json/show.js'
import { isConstraint, KEYWORDS } from '../../keywords/index.js'
import { compare, type Counterparts } from '../../reader/comparison.js'
import { KeywordReader } from '../../reader/keyword-reader.js'
import type { Source } from '../../reader/reader.js'
import { Readers } from '../../reader/readers.js'
import { MERGE_KEY } from '../../references/read/yaml.js'
import type { Placed } from '../../references/resolve/places.js'
import { isSameFault } from '../../search/context/same-fault.js'
import { METHODS } from '../layout.js'
import { ApiDocument, childOf, sourceAt, type ApiNode, type ApiObject } from './api-nodes.js'
import { ApiReferences } from './api-references.js'
import { BreakReport } from './break-report.js'

/** For each kind of object, the fields that the comparison reads. */
const JUDGED = {
  document:
    /^(openapi|swagger|info|paths|webhooks|components|definitions|parameters|responses|security|securityDefinitions|consumes|produces|basePath|jsonSchemaDialect|\$self)$/,
  pathItem: new RegExp(`^(\\$ref|parameters|additionalOperations|${METHODS.join('|')})$`),
  operation: /^(parameters|requestBody|responses|callbacks|security|consumes|produces)$/,
  parameter: /^(name|in|required|schema|content|style|explode|collectionFormat)$/,
  message: /^(name|in|required|schema|content|headers)$/,
  media: /^(schema|itemSchema|encoding)$/,
  encoding: /^(style|explode|contentType)$/,
  securityScheme: /^(type|scheme|name|in|flow|scopes)$/,
  nothing: /^$/
}

const PROSE = /^(x-.*|description|summary|title|\$comment|examples?|externalDocs|scopes|tags)$/

/** A schema's keywords that are judged: those that can reject a value, and those that say how to read the others. */
function isJudged(keyword: string): boolean {
  if (keyword.startsWith('content')) return false
  const role = KEYWORDS.get(keyword)?.role
  return (
    isConstraint(keyword) ||
    (!!role && role !== 'annotation') ||
    /^(\$schema|discriminator|(read|write)Only|<<)$/.test(keyword)
  )
}

/** These include what the dialect lacks, such as `const` in OpenAPI 3.0. */
function unjudgedKeywords({ node, place }: Placed, isInside: boolean): string[] {
  const { in: where, format } = node as SchemaObject
  // A Swagger parameter is its own schema, but only its own `collectionFormat` is read, and not that of its items.
  const isRead = (key: string): boolean =>
    JUDGED.parameter.test(key) && !(key === 'collectionFormat' && isInside && !where)
  const keywords = Object.keys(node as object).filter(
    (key) => (!isJudged(key) || place.dialect.lacks.has(key)) && !PROSE.test(key) && !isRead(key)
  )
  return format === 'binary' ? [...keywords, 'format'] : keywords
}

export class UnjudgedFields {
  /** The objects that have been compared, and with which. */
  private readonly seen = new Map<unknown, Set<unknown>>()
  private readonly seenSchemas = new Set<string>()
  private readonly compared = new Set<unknown>()

  constructor(
    private readonly documents: ApiDocument[],
    private readonly readers: Readers,
    private readonly report: BreakReport
  ) {}

  inObjects(kind: keyof typeof JUDGED, [before, after]: ApiObject[], label: string): void {
    for (const field of union([Object.keys(before.value), Object.keys(after.value)]))
      if (!JUDGED[kind].test(field) && !PROSE.test(field) && field !== MERGE_KEY)
        this.inField(field, [childOf(before, field), childOf(after, field)], label)
  }

  /** Goes into what both versions have, so that the note names the innermost place. */
  inField(field: string, nodes: ApiNode[], label: string): void {
    const [before, after] = nodes.map(
      (node, side) => (isObject(node.value) && this.documents[side].object(node, () => undefined)) || node
    )
    if (isSameFault(before.value, after.value, field === 'default' ? JUDGED.nothing : PROSE)) return
    if (isObject(before.value) && isObject(after.value) && field !== 'default') {
      if (this.isNew(before.value, after.value)) this.inObjects('nothing', [before, after] as ApiObject[], label)
    } else this.note(show(field), (after.value === undefined ? before : after).location, label)
  }

  note(subject: string, location: string, label: string): void {
    const message = `${subject} differs between the versions, and is not compared. Check whether old clients depend on it.`
    this.report.note('dropped', location, label ? `${label}: ${message}` : message)
  }

  private isNew(before: unknown, after: unknown): boolean {
    this.compared.add(before).add(after)
    const partners = getOrAdd(this.seen, before, () => new Set())
    return !partners.has(after) && !!partners.add(after)
  }

  inSchemas(nodes: ApiNode[], label: string): void {
    const visit = ({ sides, outer }: Counterparts<KeywordReader, string>): boolean => {
      // What only one version has is judged, or else has a note of its own.
      if (sides.some((side) => side.isMissing || outer?.sides.includes(side))) return false
      const [ours, theirs] = sides.map(({ parts }) => parts)
      for (const { placed } of [...ours, ...theirs]) this.compared.add(placed.node)
      for (const keyword of union([...ours, ...theirs].map(({ placed }) => unjudgedKeywords(placed, !!outer)))) {
        const valueIn = (part?: Source): unknown => part && get(part.placed.node as SchemaObject, keyword)
        const [old, recent] = [ours, theirs].map((parts) => parts.find((part) => valueIn(part) !== undefined))
        // Raw bytes and base64 are both strings, but are not written alike. OpenAPI 3.1 has no such formats.
        if (keyword === 'format' && ![old, recent].some((part) => valueIn(part) === 'byte')) continue
        if (!equal(valueIn(old), valueIn(recent)))
          this.note(show(keyword), (recent ?? old)?.location() + uriStep(keyword), label)
      }
      return true
    }
    // A limit has its entry from the comparison of the schemas.
    orDoubt(() =>
      compare(
        nodes.map((node) => new KeywordReader([sourceAt(node)], this.readers)),
        visit,
        this.seenSchemas
      )
    )
  }

  inUnusedComponents(references: ApiReferences): void {
    const [before, after] = this.documents.map(componentsOf)
    for (const location of union([[...before.keys()], [...after.keys()]])) {
      const values = [before.get(location), after.get(location)]
      if (
        values.some((value) => references.isReached(value) || this.compared.has(value)) ||
        isSameFault(values[0], values[1], PROSE)
      )
        continue
      this.report.note(
        'dropped',
        location,
        'No operation uses this component, which differs between the versions, so it is not compared.'
      )
    }
  }
}

/** The components by their locations. Security schemes go by name, and are compared where they are asked for. */
function componentsOf(document: ApiDocument): Map<string, unknown> {
  const entries = (node: ApiNode): [string, ApiNode][] => document.entries(node, () => undefined)
  const sections = document.isSwagger
    ? ['definitions', 'parameters', 'responses'].map((field) => childOf(document.top, field))
    : entries(childOf(document.top, 'components')).flatMap(([field, node]) =>
        PROSE.test(field) || field === 'securitySchemes' ? [] : node
      )
  return new Map(sections.flatMap(entries).map(([, { location, value }]) => [location, value]))
}
