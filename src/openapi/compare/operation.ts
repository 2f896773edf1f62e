// An operation in one form, whether it was written in Swagger 2.0 or in OpenAPI 3. Swagger's
//
//   { consumes: ['application/json'], parameters: [{ in: 'body', schema }, { in: 'query', name: 'n', type: 'integer' }] }
//
// becomes a body with one media type, and a parameter with a schema and a style, just as OpenAPI 3 would have it.
import type { SchemaObject } from '../../core/schema.js'
import { getOrAdd, isObject } from '../../json/objects.js'
import { show } from '../../json/show.js'
import type { ApiFault } from './api-faults.js'
import { childOf, type ApiDocument, type ApiNode, type ApiObject, type OnFault } from './api-nodes.js'
import { isForm, mediaTypeKey, UNSTATED, UNSTATED_FORM } from './media-types.js'
import { styleOf, swaggerStyle, type Style } from './styles.js'

/** A parameter, or a response's header. */
export interface Parameter {
  /** Such as `query parameter "limit"`. */
  label: string
  location: string
  isRequired: boolean
  schema: ApiNode
  style: Style
}

export interface Media {
  schema: ApiNode
  /** For a form, the styles of the fields that do not have the default one. */
  styles: Map<string, Style>
}

/** A request body or a response. */
export interface Message {
  location: string
  isRequired: boolean
  content: Map<string, Media>
  headers: Map<string, Parameter>
}

/** These headers are described in other ways, so a parameter for one of them is to be ignored. */
const DESCRIBED_ELSEWHERE = ['accept', 'content-type', 'authorization']

const BINARY = { type: 'string', format: 'binary' }

export class Operation {
  readonly faults: ApiFault[] = []
  /** By what identifies them on the wire: a path parameter's position, and a header's name in lower case. */
  readonly parameters = new Map<string, Parameter>()
  readonly body?: Message
  readonly responses = new Map<string, Message>()

  /** `holder` is the path item, and `path` its key. */
  constructor(
    readonly document: ApiDocument,
    readonly node: ApiObject,
    holder: ApiObject,
    path: string
  ) {
    const declared = this.declaredParameters([holder, node])
    const variables = Array.from(path.matchAll(/\{(.*?)\}/g), ([, name]) => name)
    for (const parameter of declared) this.addParameter(parameter, variables)
    this.body = document.isSwagger ? this.swaggerBody(declared) : this.message(childOf(node, 'requestBody'), 'body')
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
      // YAML reads a name such as 1 as a number.
      const isNamed = typeof where === 'string' && (where === 'body' || /^(string|number|boolean)$/.test(typeof name))
      if (isNamed) declared.set(where === 'body' ? where : `${where} ${name}`, parameter)
      else onFault(parameter, 'a parameter needs "name" and "in"', [name, where])
    }
    return [...declared.values()]
  }

  private addParameter(node: ApiObject, variables: string[]): void {
    const [name, where] = [String(node.value.name), String(node.value.in)]
    const key = where === 'path' ? variables.indexOf(name) : where === 'header' ? name.toLowerCase() : name
    const isIgnored = key === -1 || (where === 'header' && DESCRIBED_ELSEWHERE.includes(name.toLowerCase()))
    if (isIgnored || where === 'body' || where === 'formData') return
    const label = `${where}${where === 'header' || where === 'cookie' ? '' : ' parameter'} ${show(name)}`
    this.parameters.set(
      `${where} ${where === 'querystring' ? '' : key}`,
      this.parameter(node, where, label, 'parameters')
    )
  }

  private parameter(node: ApiObject, where: string, label: string, part: string): Parameter {
    const { location, value } = node
    const common = { label, location, isRequired: value.required === true }
    if (this.document.isSwagger) return { ...common, schema: node, style: swaggerStyle(value) }
    const [[mediaType, media] = []] = this.content(node, part)
    if (media) return { ...common, schema: media.schema, style: { name: 'content', explodes: false, mediaType } }
    return { ...common, schema: childOf(node, 'schema'), style: styleOf(value, where) }
  }

  private message(child: ApiNode, part: string): Message | undefined {
    const { document } = this
    const onFault = this.faultIn(part)
    const node = document.object(child, onFault)
    if (!node) return undefined
    const headers = new Map<string, Parameter>()
    for (const [name, item] of document.entries(childOf(node, 'headers'), onFault)) {
      const header = name.toLowerCase() !== 'content-type' && document.object(item, onFault)
      if (header) headers.set(name.toLowerCase(), this.parameter(header, 'header', `header ${show(name)}`, part))
    }
    const content = document.isSwagger
      ? this.swaggerContent('produces', childOf(node, 'schema'), part)
      : this.content(node, part)
    return { location: node.location, isRequired: node.value.required === true, content, headers }
  }

  private content(holder: ApiObject, part: string): Map<string, Media> {
    const { document } = this
    const onFault = this.faultIn(part)
    const content = new Map<string, Media>()
    for (const [type, child] of document.entries(childOf(holder, 'content'), onFault)) {
      const media = document.object(child, onFault)
      if (!media) continue
      const styles = new Map<string, Style>()
      for (const [name, encoding] of document.entries(childOf(media, 'encoding'), onFault))
        styles.set(name, styleOf(document.object(encoding, onFault)?.value ?? {}, 'query'))
      // OpenAPI 3.2 describes a stream by the schema of its items.
      const schema = childOf(
        media,
        media.value.schema === undefined && media.value.itemSchema ? 'itemSchema' : 'schema'
      )
      getOrAdd(content, mediaTypeKey(type), () => ({ schema, styles }))
    }
    return content
  }

  /** Swagger has one schema for all media types, and lists those in `consumes` or `produces`. */
  private swaggerContent(
    field: string,
    given: ApiNode,
    part: string,
    styles = new Map<string, Style>()
  ): Map<string, Media> {
    if (given.value === undefined) return new Map()
    const schema = isObject(given.value) && given.value.type === 'file' ? { ...given, value: BINARY } : given
    const holder = this.node.value[field] === undefined ? this.document.top : this.node
    const types = this.document
      .items(childOf(holder, field), this.faultIn(part))
      .map(({ value }) => mediaTypeKey(String(value)))
    return new Map((types.length > 0 ? types : [UNSTATED]).map((type) => [type, { schema, styles }]))
  }

  private swaggerBody(parameters: ApiObject[]): Message | undefined {
    const body = parameters.find(({ value }) => value.in === 'body')
    const fields = parameters.filter(({ value }) => value.in === 'formData')
    const isRequired = (body ? [body] : fields).some(({ value }) => value.required === true)
    const headers = new Map<string, Parameter>()
    if (body)
      return {
        location: body.location,
        isRequired,
        headers,
        content: this.swaggerContent('consumes', childOf(body, 'schema'), 'body')
      }
    if (fields.length === 0) return undefined

    const styles = new Map(fields.map(({ value }) => [String(value.name), swaggerStyle(value)]))
    const { location } = childOf(this.node, 'parameters')
    const content = this.swaggerContent(
      'consumes',
      { ...this.node, location, value: formSchema(fields) },
      'body',
      styles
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
