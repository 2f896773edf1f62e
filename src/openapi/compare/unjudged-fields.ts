// Whatever differs and is not judged gets a note. This lists what is judged and what is prose, and so also covers a field
// that nobody has thought of.
import { Discriminators } from '../../conventions/discriminators.js'
import type { SchemaObject } from '../../core/schema.js'
import { equal } from '../../json/equal.js'
import { append, get, getOrAdd, isArray, isObject } from '../../json/objects.js'
import { toTokens, uriStep } from '../../json/pointer.js'
import { union } from '../../json/sets.js'
import { show } from '../../json/show.js'
import { UNIONS } from '../../keywords/discriminator.js'
import { DEFINITIONS, isConstraint, KEYWORDS } from '../../keywords/index.js'
import { isReference } from '../../keywords/shared/shapes.js'
import { eachSubschema } from '../../keywords/shared/subschemas.js'
import { MERGE_KEY } from '../../references/read/yaml.js'
import type { Placed } from '../../references/resolve/places.js'
import { isSameFault } from '../../search/context/same-fault.js'
import { twinsOf } from '../../search/context/sameness.js'
import { SchemaReader } from '../../search/context/schema-reader.js'
import { METHODS } from '../layout.js'
import { ApiDocument, childOf, schemaAt, type ApiNode, type ApiObject } from './api-nodes.js'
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

const PROSE = /^(x-.*|description|summary|title|\$comment|examples?|externalDocs|scopes)$/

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
function unjudgedKeywords({ node, place }: Placed): string[] {
  return Object.keys(node as object).filter(
    (key) => (!isJudged(key) || place.dialect.lacks.has(key)) && !PROSE.test(key) && !JUDGED.parameter.test(key)
  )
}

export class UnjudgedFields {
  /** The schemas that have been compared, and with which. */
  private readonly seen = new Map<unknown, Set<unknown>>()
  private readonly discriminators: Discriminators

  constructor(
    private readonly documents: ApiDocument[],
    private readonly reader: SchemaReader,
    private readonly report: BreakReport
  ) {
    this.discriminators = reader.discriminators
  }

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
    } else this.note(field, (after.value === undefined ? before : after).location, label)
  }

  private note(field: string, location: string, label: string): void {
    const message = `${show(field)} differs between the versions, and is not compared. Check whether old clients depend on it.`
    this.report.note('dropped', location, label ? `${label}: ${message}` : message)
  }

  private isNew(before: unknown, after: unknown): boolean {
    const partners = getOrAdd(this.seen, before, () => new Set())
    return !partners.has(after) && !!partners.add(after)
  }

  inSchemas(nodes: ApiNode[], label: string): void {
    const queue = [nodes.map((node) => [{ placed: schemaAt(node), location: node.location }])]
    for (const sides of queue) {
      const [before, after] = sides.map((schemas) => this.partsOf(schemas))
      const [ours, theirs] = [before, after].map((parts) => parts.filter(({ placed }) => !isReference(placed.node)))
      const isFresh = ours.filter((own, i) => this.isNew(own.placed, (theirs[i] ?? theirs.at(-1))?.placed)).length > 0
      if (!isFresh && (ours.length > 0 || theirs.length === 0)) continue
      for (const keyword of union([...ours, ...theirs].map(({ placed }) => unjudgedKeywords(placed)))) {
        const [old, recent] = [ours, theirs].map((parts) =>
          parts.find(({ placed }) => get(placed.node as SchemaObject, keyword) !== undefined)
        )
        const [a, b] = [old, recent].map((part) => part && (part.placed.node as SchemaObject)[keyword])
        if (!equal(a, b)) this.note(keyword, (recent ?? old)?.location + uriStep(keyword), label)
      }
      const [oldChildren, newChildren] = [ours, theirs].map((parts) => this.childrenOf(parts))
      for (const [key, schemas] of oldChildren) {
        const others = newChildren.get(key) ?? []
        if (!UNIONS.includes(key)) queue.push(...(others.length > 0 ? [[schemas, others]] : []))
        else
          twinsOf(schemas, others, ({ placed }) => placed.node).forEach(
            (twin, i) => twin && queue.push([[schemas[i]], [twin]])
          )
      }
    }
  }

  /** The schemas and all that they take in, the most specific first. */
  private partsOf(schemas: LocatedSchema[]): LocatedSchema[] {
    const parts = new Map(schemas.map((schema) => [schema.placed, schema]))
    for (const { placed, location } of parts.values()) {
      const { $ref, allOf } = this.reader.expander.read(placed)
      const target = typeof $ref === 'string' ? placed.place.follow('$ref', $ref) : undefined
      if (target?.found && target.location)
        parts.set(target.found, { placed: target.found, location: target.location() })
      for (const [i, node] of isArray(allOf) ? [...allOf.entries()].reverse() : []) {
        const member = placed.place.enter(node, 'allOf')
        parts.set(member, { placed: member, location: `${location}/allOf/${i}` })
      }
    }
    return [...parts.values()].filter(({ placed }) => isObject(placed.node))
  }

  /** The subschemas by the keyword and the name that they stand under. All branches count as those of one `anyOf`. */
  private childrenOf(parts: LocatedSchema[]): Map<string, LocatedSchema[]> {
    const children = new Map<string, LocatedSchema[]>()
    for (const { placed, location } of parts) {
      eachSubschema(placed.node as SchemaObject, (node, keyword, name) => {
        if (keyword === 'allOf' || DEFINITIONS.includes(keyword)) return
        const child = {
          placed: placed.place.enter(node, keyword),
          location: location + toTokens([keyword, name]).map(uriStep).join('')
        }
        append(children, UNIONS.includes(keyword) ? 'anyOf' : `${keyword} ${name}`, child)
      })
      const variants = this.discriminators.variantsOf(placed)
      for (const variant of variants?.list.slice(variants.written) ?? [])
        append(children, `variant ${variant.tags}`, { placed: variant.placed, location })
    }
    return children
  }

  inUnusedComponents(references: ApiReferences): void {
    const [before, after] = this.documents.map(componentsOf)
    const compared = new Set(
      [...this.seen]
        .flatMap(([key, partners]) => [key, ...partners])
        .map((key) => (key as Placed | undefined)?.node ?? key)
    )
    for (const location of union([[...before.keys()], [...after.keys()]])) {
      const values = [before.get(location), after.get(location)]
      if (
        values.some((value) => references.isReached(value) || compared.has(value)) ||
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

/** A schema with where it is written. */
interface LocatedSchema {
  placed: Placed
  location: string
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
