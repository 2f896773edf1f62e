// Compares what credentials two versions of an operation ask for. `security` lists ways, of which a caller needs one:
//
//   [{ key: [] }, { oauth: ['read'] }]
//
// Each way that the caller may use has to be enough for one of the callee's.
import { get, has, isObject, type JsonObject } from '../../json/objects.js'
import { toFragment } from '../../json/pointer.js'
import { list, show } from '../../json/show.js'
import { isExtension } from '../../keywords/annotations.js'
import { valueAt } from '../../references/resolve/document.js'
import { childOf, type ApiDocument, type ApiNode, type ApiObject } from './api-nodes.js'
import type { Operation } from './operation.js'

interface Credential {
  name: string
  /** Equal for schemes that are sent alike. */
  kind: string
  /** The OAuth flows by which a caller gets it. */
  flows: string[]
  scopes: unknown[]
}

const SWAGGER_FLOWS: Record<string, string> = { application: 'clientCredentials', accessCode: 'authorizationCode' }

function schemesOf({ top, isSwagger }: ApiDocument): ApiObject | undefined {
  const tokens = isSwagger ? ['securityDefinitions'] : ['components', 'securitySchemes']
  const value = valueAt(top.value, tokens)
  return isObject(value) ? { ...top, value, location: toFragment(tokens) } : undefined
}

function kindOf({ type, scheme, name, in: where }: JsonObject): string {
  if (type === 'apiKey')
    return `an API key in the ${where} ${show(where === 'header' ? String(name).toLowerCase() : name)}`
  return type === 'basic' || type === 'http' ? `HTTP ${String(scheme ?? type).toLowerCase()}` : String(type)
}

export function waysOf(operation: Operation): Credential[][] {
  const { document, node } = operation
  const onFault = operation.faultIn('security')
  const schemes = schemesOf(document)
  const credentialFor = ([name, scopes]: [string, ApiNode]): Credential => {
    const scheme = schemes && document.object(childOf(schemes, name), onFault)?.value
    if (!scheme) onFault(scopes, `there is no security scheme ${show(name)}`, name)
    const { flow, flows } = scheme ?? {}
    return {
      name,
      kind: scheme ? kindOf(scheme) : 'not defined',
      flows:
        typeof flow === 'string'
          ? [get(SWAGGER_FLOWS, flow) ?? flow]
          : Object.keys(flows ?? {}).filter((key) => !isExtension(key)),
      scopes: document.items(scopes, onFault).map(({ value }) => value)
    }
  }
  const ways = document.items(childOf(node.value.security === undefined ? document.top : node, 'security'), onFault)
  return ways.length > 0 ? ways.map((way) => document.entries(way, onFault).map(credentialFor)) : [[]]
}

/** The caller's ways that are enough for none of the callee's. */
export function refusedWays(
  caller: Credential[][],
  callee: Credential[][],
  calleeDocument: ApiDocument
): Credential[][] {
  // Schemes that are sent alike may still be for different users. So another name counts only if the scheme was renamed.
  const isRenamed = (name: string): boolean => !has(schemesOf(calleeDocument)?.value ?? {}, name)
  const serves = (held: Credential, asked: Credential): boolean =>
    held.kind === asked.kind &&
    (held.name === asked.name || isRenamed(held.name)) &&
    held.flows.every((flow) => asked.flows.includes(flow)) &&
    asked.scopes.every((scope) => held.scopes.includes(scope))
  return caller.filter(
    (way) => !callee.some((needs) => needs.every((asked) => way.some((held) => serves(held, asked))))
  )
}

export function describeWay(way: Credential[]): string {
  const describe = ({ name, kind, flows, scopes }: Credential): string =>
    `${show(name)} (${[kind, ...flows].join(', ')})${scopes.length > 0 ? ` with the scopes ${list(scopes.map(show))}` : ''}`
  return way.length > 0 ? list(way.map(describe)) : 'no credentials'
}
