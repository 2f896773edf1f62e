// An operation in one form, whether it was written in Swagger 2.0 or in OpenAPI 3. Swagger's
//
//   { consumes: ['application/json'], parameters: [{ in: 'body', schema }, { in: 'query', name: 'n', type: 'integer' }] }
//
// becomes a body with one media type, and a parameter with a schema and a style, just as OpenAPI 3 would have it.
import type { SchemaObject } from '../../core/schema.js'
import { append, isObject } from '../../json/objects.js'
import { list, show } from '../../json/show.js'
import { isContainer } from '../../json/types.js'
import type { ApiFault } from './api-faults.js'
import { childOf, isName, type ApiDocument, type ApiNode, type ApiObject, type OnFault } from './api-nodes.js'
import { charsetOf, isForm, mediaTypeKey, UNSTATED, UNSTATED_FORM } from './media-types.js'
import type { FoundOperation } from './path-items.js'
import { styleOf, swaggerStyle, type Style } from './styles.js'

/** A parameter, or a response's header. */
export interface Parameter {
  /** Its value of `in`. */
  where: string
  name: string
  node: ApiObject
  isRequired: boolean
  schema: ApiNode
  style: Style
}

/** How a form's field is written. */
export interface Encoding {
  style?: Style
  contentTypes?: string[]
  node?: ApiObject
}

export interface Media {
  /** The media type as it is written. */
  spelling: string
  charset: string
  node?: ApiObject
  schema: ApiNode
  /** OpenAPI 3.2 describes a stream by the schema of its items. */
  itemSchema?: ApiNode
  encodings: Map<string, Encoding>
}

/** A request body or a response. */
export interface Message {
  location: string
  /** A Swagger form has none: it is made of parameters. */
  node?: ApiObject
  isRequired: boolean
  /** By the media type, which may be spelt in several ways. */
  content: Map<string, Media[]>
  headers: Map<string, Parameter>
}

/** OpenAPI 3 describes these headers in other ways, and says to ignore a parameter for one of them. */
export const DESCRIBED_ELSEWHERE = ['header accept', 'header content-type', 'header authorization']

const PLACES = ['query', 'header', 'path', 'cookie', 'querystring']
const SWAGGER_PLACES = ['query', 'header', 'path', 'body', 'formData']

/** What identifies a parameter on the wire, unless it is in the path. */
export const parameterKey = (where: string, name: string): string =>
  `${where} ${where === 'header' ? name.toLowerCase() : where === 'querystring' ? '' : name}`

const BINARY = { type: 'string', format: 'binary' }

export class Operation {
  readonly node: ApiObject
  readonly faults: ApiFault[] = []
  /** By what identifies them on the wire: a path parameter's position, and a header's name in lower case. */
  readonly parameters = new Map<string, Parameter>()
  readonly body?: Message
  readonly responses = new Map<string, Message>()

  /** OpenAPI 3.0 says to ignore a body where HTTP gives it no meaning. */
  readonly ignoresBody: boolean

  constructor(
    readonly document: ApiDocument,
    { node, holders, key: path, method }: FoundOperation
  ) {
    this.node = node
    const declared = this.declaredParameters([...holders].reverse().concat(node))
    const variables = Array.from(path.matchAll(/\{(.*?)\}/g), ([, name]) => name)
    const isUnnamed = (variable: string): boolean =>
      !declared.some(({ value }) => value.in === 'path' && `${value.name}` === variable)
    for (const parameter of declared) this.addParameter(parameter, variables, variables.some(isUnnamed))
    this.ignoresBody = document.isOpenApi30 && (method === 'GET' || method === 'HEAD')
    if (document.isSwagger) this.body = this.swaggerBody(declared)
    else if (!this.ignoresBody) this.body = this.message(childOf(node, 'requestBody'), 'body')
    for (const [status, child] of document.entries(childOf(node, 'responses'), this.faultIn('responses'))) {
      const key = status.replace(/x/g, 'X')
      const response = status.startsWith('x-') ? undefined : this.message(child, key)
      if (response) this.responses.set(key, response)
    }
  }

  faultIn(part: string): OnFault {
    return ({ location }, problem, essence) => this.faults.push({ part, location, problem, essence })
  }

  /** The parameters of the path item, and then the operation's own, which take their place. */
  private declaredParameters(holders: ApiObject[]): ApiObject[] {
    const onFault = this.faultIn('parameters')
    const declared = new Map<string, ApiObject>()
    for (const item of holders.flatMap((holder) => this.document.items(childOf(holder, 'parameters'), onFault))) {
      const parameter = this.document.object(item, onFault)
      if (!parameter) continue
      const { name, in: where } = parameter.value
      const places = this.document.isSwagger ? SWAGGER_PLACES : PLACES
      if (typeof where !== 'string' || (where !== 'body' && !isName(name)))
        onFault(parameter, 'a parameter needs "name" and "in"', isContainer(name) ? parameter.value : [name, where])
      else if (!places.includes(where))
        onFault(parameter, `"in" is ${show(where)}, and not ${list(places.map(show), ' or')}`, parameter.value)
      else declared.set(where === 'body' ? where : `${where} ${name}`, parameter)
    }
    return [...declared.values()]
  }

  private addParameter(node: ApiObject, variables: string[], hasUnnamedVariable: boolean): void {
    const where = String(node.value.in)
    if (where === 'body' || where === 'formData') return
    const name = String(node.value.name)
    const key = where === 'path' ? `path ${variables.indexOf(name)}` : parameterKey(where, name)
    if (key === 'path -1' && hasUnnamedVariable)
      this.faultIn('parameters')(node, `the path has no {${name}}, but a variable that no parameter names`, node.value)
    const isIgnored = key === 'path -1' || (!this.document.isSwagger && DESCRIBED_ELSEWHERE.includes(key))
    if (!isIgnored) this.parameters.set(key, this.parameter(node, where, name, 'parameters'))
  }

  private parameter(node: ApiObject, where: string, name: string, part: string): Parameter {
    const { value } = node
    const common = { where, name, node, isRequired: this.isRequired(node, part) }
    for (const field of ['style', 'collectionFormat']) this.expect('string', node, field, part)
    this.expect('boolean', node, 'explode', part)
    if (this.document.isSwagger) return { ...common, schema: node, style: swaggerStyle(value) }
    const [[mediaType, [media] = []] = []] = this.content(node, part)
    if (media) return { ...common, schema: media.schema, style: { name: 'content', explodes: false, mediaType } }
    return { ...common, schema: childOf(node, 'schema'), style: styleOf(value, where) }
  }

  private expect(type: 'string' | 'boolean', holder: ApiObject, field: string, part: string): void {
    const value = holder.value[field]
    if (value !== undefined && value !== null && typeof value !== type)
      this.faultIn(part)(childOf(holder, field), `expected a ${type}, got ${show(value)}`, value)
  }

  private isRequired(holder: ApiObject, part: string): boolean {
    this.expect('boolean', holder, 'required', part)
    return holder.value.required === true
  }

  private message(child: ApiNode, part: string): Message | undefined {
    const { document } = this
    const onFault = this.faultIn(part)
    const node = document.object(child, onFault)
    if (!node) return undefined
    const headers = new Map<string, Parameter>()
    for (const [name, item] of document.entries(childOf(node, 'headers'), onFault)) {
      // OpenAPI 3 says to ignore this one.
      const header = (document.isSwagger || name.toLowerCase() !== 'content-type') && document.object(item, onFault)
      if (header) headers.set(name.toLowerCase(), this.parameter(header, 'header', name, part))
    }
    const content = document.isSwagger
      ? this.swaggerContent('produces', childOf(node, 'schema'), part)
      : this.content(node, part)
    return { location: node.location, node, isRequired: this.isRequired(node, part), content, headers }
  }

  private content(holder: ApiObject, part: string): Map<string, Media[]> {
    const { document } = this
    const onFault = this.faultIn(part)
    const content = new Map<string, Media[]>()
    for (const [spelling, child] of document.entries(childOf(holder, 'content'), onFault)) {
      const node = document.object(child, onFault)
      if (!node) continue
      const key = mediaTypeKey(spelling)
      const encodings = new Map<string, Encoding>()
      for (const [name, item] of document.entries(childOf(node, 'encoding'), onFault)) {
        const encoding = document.object(item, onFault)
        const { contentType } = encoding?.value ?? {}
        // In OpenAPI 3.0, a style is only for URL-encoded forms.
        const style =
          document.isOpenApi30 && key.startsWith('multipart/') ? undefined : styleOf(encoding?.value ?? {}, 'query')
        const contentTypes = typeof contentType === 'string' ? contentType.split(',').map(mediaTypeKey) : undefined
        encodings.set(name, { style, contentTypes, node: encoding })
      }
      const [schema, itemSchema] = [childOf(node, 'schema'), childOf(node, 'itemSchema')]
      const schemas = schema.value === undefined && itemSchema.value ? { schema: itemSchema } : { schema, itemSchema }
      append(content, key, { spelling, charset: charsetOf(spelling), node, ...schemas, encodings })
    }
    return content
  }

  /** Swagger has one schema for all media types, and lists those in `consumes` or `produces`. */
  private swaggerContent(
    field: string,
    given: ApiNode,
    part: string,
    encodings = new Map<string, Encoding>()
  ): Map<string, Media[]> {
    if (given.value === undefined) return new Map()
    const schema = isObject(given.value) && given.value.type === 'file' ? { ...given, value: BINARY } : given
    const holder = this.node.value[field] === undefined ? this.document.top : this.node
    const items = this.document.items(childOf(holder, field), this.faultIn(part))
    for (const item of items)
      if (typeof item.value !== 'string')
        this.faultIn(part)(item, `expected a media type, got ${show(item.value)}`, item.value)
    const types = items.flatMap(({ value }) => (typeof value === 'string' ? value : []))
    return new Map(
      (types.length > 0 ? types : [UNSTATED]).map((type) => {
        const key = types.length > 0 ? mediaTypeKey(type) : type
        return [key, [{ spelling: key, charset: charsetOf(type), schema, encodings }]]
      })
    )
  }

  private swaggerBody(parameters: ApiObject[]): Message | undefined {
    const body = parameters.find(({ value }) => value.in === 'body')
    const fields = parameters.filter(({ value }) => value.in === 'formData')
    const isRequired = (body ? [body] : fields).filter((node) => this.isRequired(node, 'body')).length > 0
    const headers = new Map<string, Parameter>()
    if (body)
      return {
        location: body.location,
        node: body,
        isRequired,
        headers,
        content: this.swaggerContent('consumes', childOf(body, 'schema'), 'body')
      }
    if (fields.length === 0) return undefined

    for (const field of fields) this.expect('string', field, 'collectionFormat', 'body')
    const encodings = new Map(fields.map(({ value }) => [String(value.name), { style: swaggerStyle(value) }]))
    const { location } = childOf(this.node, 'parameters')
    const content = this.swaggerContent(
      'consumes',
      { ...this.document.top, location, value: formSchema(fields) },
      'body',
      encodings
    )
    // A document's `consumes` is mostly meant for its other operations.
    const forms = [...content].filter(([type]) => isForm(type))
    const [media] = content.values()
    return { location, isRequired, headers, content: new Map(forms.length > 0 ? forms : [[UNSTATED_FORM, media]]) }
  }
}

/** Swagger's `formData` parameters as the object that OpenAPI 3 would have. Each parameter is its own schema. */
function formSchema(fields: ApiObject[]): SchemaObject {
  const schemas = fields.map(({ value, location }) => [value.name, value.type === 'file' ? BINARY : { $ref: location }])
  const required = fields.filter(({ value }) => value.required === true).map(({ value }) => String(value.name))
  return { type: 'object', properties: Object.fromEntries(schemas), required }
}
