// Compares what credentials two versions of an operation ask for. `security` lists ways, of which a caller needs one:
//
//   [{ key: [] }, { oauth: ['read'] }]
//
// Each way that the caller may use has to be enough for one of the callee's.
import { digest } from '../../json/digest.js'
import { get, has, isObject, omit, type JsonObject } from '../../json/objects.js'
import { toFragment } from '../../json/pointer.js'
import { list, show } from '../../json/show.js'
import { isContainer } from '../../json/types.js'
import { isExtension } from '../../keywords/facts.js'
import { valueAt } from '../../references/resolve/document.js'
import { childOf, isName, type ApiDocument, type ApiNode, type ApiObject, type OnFault } from './api-nodes.js'
import { parameterKey, type Operation } from './operation.js'

export interface Credential {
  name: string
  scheme?: ApiObject
  /** For one that is sent as a header, a query parameter or a cookie: the key of such a parameter. */
  sentAs?: string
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
    return `an API key in the ${where} ${JSON.stringify(where === 'header' ? String(name).toLowerCase() : name)}`
  return type === 'basic' || type === 'http' ? `HTTP ${String(scheme ?? type).toLowerCase()}` : String(type)
}

/** The scheme without the fields that should be names, and are not. */
function namesOnly(scheme: ApiObject, onFault: OnFault): JsonObject {
  const malformed = ['type', 'scheme', 'name', 'in'].filter((field) => isContainer(scheme.value[field]))
  for (const field of malformed)
    onFault(childOf(scheme, field), `expected a name, got ${show(scheme.value[field])}`, scheme.value[field])
  return omit(scheme.value, malformed)
}

export function waysOf(operation: Operation): Credential[][] {
  const { document, node } = operation
  const onFault = operation.faultIn('security')
  const schemes = schemesOf(document)
  const credentialFor = ([name, scopes]: [string, ApiNode]): Credential => {
    // In OpenAPI 3.2, what names no component is a URI.
    const isUri = !has(schemes?.value ?? {}, name) && /[#/:]|\.(json|ya?ml)$/.test(name)
    const written = isUri ? { ...scopes, value: { $ref: name } } : schemes && childOf(schemes, name)
    const found = written && document.object(written, onFault)
    const scheme = found && namesOnly(found, onFault)
    if (!scheme && !isUri) onFault(scopes, `there is no security scheme ${show(name)}`, name)
    const { flow, flows } = scheme ?? {}
    return {
      name,
      scheme: found,
      sentAs:
        scheme &&
        (scheme.type === 'apiKey'
          ? parameterKey(`${scheme.in}`, `${scheme.name}`)
          : scheme.type === 'mutualTLS'
            ? undefined
            : 'header authorization'),
      kind: scheme ? kindOf(scheme) : 'not defined',
      flows:
        typeof flow === 'string'
          ? [get(SWAGGER_FLOWS, flow) ?? flow]
          : Object.keys(flows ?? {}).filter((key) => !isExtension(key)),
      scopes: document.items(scopes, onFault).flatMap((scope) => {
        if (!isName(scope.value)) onFault(scope, `expected the name of a scope, got ${show(scope.value)}`, scope.value)
        return isName(scope.value) ? [scope.value] : []
      })
    }
  }
  const ways = document.items(childOf(node.value.security === undefined ? document.top : node, 'security'), onFault)
  return ways.length > 0 ? ways.map((way) => document.entries(way, onFault).map(credentialFor)) : [[]]
}

/** The caller's ways that are enough for none of the callee's. `sends` says whether the caller always has a parameter. */
export function refusedWays(
  [caller, callee]: Credential[][][],
  documents: ApiDocument[],
  sends: (key: string) => boolean
): Credential[][] {
  // Schemes that are sent alike may still be for different users. So another name counts only if the scheme was renamed.
  const isLacking = ({ name }: Credential, side: number): boolean => !has(schemesOf(documents[side])?.value ?? {}, name)
  const isSameScheme = (held: Credential, asked: Credential): boolean =>
    held.name === asked.name ||
    held.scheme?.location === asked.scheme?.location ||
    (isLacking(held, 1) && isLacking(asked, 0))
  const serves = (held: Credential, asked: Credential): boolean =>
    held.kind === asked.kind &&
    isSameScheme(held, asked) &&
    held.flows.every((flow) => asked.flows.includes(flow)) &&
    asked.scopes.every((scope) => held.scopes.includes(scope))
  const isSentAnyway = ({ sentAs, scopes }: Credential): boolean =>
    sentAs !== undefined && scopes.length === 0 && sends(sentAs)
  return caller.filter(
    (way) =>
      !callee.some((needs) => needs.every((asked) => isSentAnyway(asked) || way.some((held) => serves(held, asked))))
  )
}

export function describeWay(way: Credential[]): string {
  const describe = ({ name, kind, flows, scopes }: Credential): string =>
    `${show(name)} (${[kind, ...flows].join(', ')})${scopes.length > 0 ? ` with the scopes ${list(scopes.map(show))}` : ''}`
  return way.length > 0 ? list(way.map(describe)) : 'no credentials'
}

/** For a fingerprint: what the callee asks instead of a refused way. Ways with other schemes count only if there is no other. */
export function demandsInPlaceOf(refused: Credential[], ways: Credential[][]): string[] {
  const related = ways.filter((way) => way.some(({ name }) => refused.some((held) => held.name === name)))
  return (related.length > 0 ? related : ways).map((way) =>
    digest(
      way.flatMap(({ name, kind, flows, scopes }) => [kind, ...flows, ...scopes].map((demand) => `${name} ${demand}`))
    )
  )
}
