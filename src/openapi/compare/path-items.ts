// The operations of a path item, and the whole paths by which they are known:
//
//   servers: [{ url: 'https://api.example/v1' }]     /orders/{id}     →     /v1/orders/{}
import { getOrAdd, isArray, isObject, type JsonObject } from '../../json/objects.js'
import { components } from '../../json/uri.js'
import { valueAt } from '../../references/resolve/document.js'
import { METHODS } from '../layout.js'
import { ApiDocument, childOf, isName, type ApiNode, type ApiObject, type OnFault } from './api-nodes.js'

export interface FoundOperation {
  /** The path, the name of the webhook or the expression of the callback. */
  key: string
  method: string
  node: ApiObject
  /** The path item, and those that it refers to. */
  holders: ApiObject[]
}

/** `/orders/{id}` and `/orders/{number}` are one path. */
export const shapeOf = (path: string): string => path.replace(/\{.*?\}/g, '{}')

export function operationsIn(document: ApiDocument, key: string, item: ApiNode, onFault: OnFault): FoundOperation[] {
  const holders = document.chain(item, onFault)
  const found = new Map<string, FoundOperation>()
  for (const holder of holders) {
    const fixed = METHODS.map((method): [string, ApiNode] => [method.toUpperCase(), childOf(holder, method)])
    for (const [method, child] of [...fixed, ...document.entries(childOf(holder, 'additionalOperations'), onFault)]) {
      const node = document.object(child, onFault)
      if (node) getOrAdd(found, method, () => ({ key, method, node, holders }))
    }
  }
  return [...found.values()]
}

/** What may stand before the operation's own path. There is nothing if the document names no server. */
export function prefixesOf({ node, holders }: FoundOperation, { top, isSwagger }: ApiDocument): string[] {
  const { basePath, host } = top.value
  const servers = [node, ...holders, top]
    .map(({ value }) => value.servers)
    .find((list) => isArray(list) && list.length > 0)
  const urls = isSwagger ? [basePath ?? (host && '')] : ((servers ?? []) as unknown[]).filter(isObject).map(urlOf)
  return urls.flatMap((url) =>
    typeof url === 'string' ? `/${components(url)[2]}/`.replace(/\/(\.?\/)+/g, '/').slice(0, -1) : []
  )
}

function urlOf({ url, variables }: JsonObject): unknown {
  const valueOf = (variable: string, name: string): string => {
    const value = valueAt(variables, [name, 'default'])
    return isName(value) ? String(value) : variable
  }
  // A variable without a default at the start stands for the scheme or the host.
  return (
    typeof url === 'string' &&
    url.replace(/\{(.*?)\}/g, valueOf).replace(/^\{.*?\}:?/, (start) => (start.endsWith(':') ? '' : '//host'))
  )
}

/** Finds the new operations by their whole paths. */
export class WholePaths {
  private readonly byPath = new Map<string, FoundOperation>()

  constructor(
    operations: FoundOperation[],
    private readonly documents: ApiDocument[]
  ) {
    for (const found of operations) for (const key of this.keysOf(found, 1)) getOrAdd(this.byPath, key, () => found)
  }

  /** `namesake` has the same method and own path. It counts if a server of both has one prefix, or if only one has servers. */
  successorOf(old: FoundOperation, namesake: FoundOperation | undefined): FoundOperation | undefined {
    if (namesake) {
      const [before, after] = [old, namesake].map((found, side) => prefixesOf(found, this.documents[side]).map(shapeOf))
      if (before.length === 0 || after.length === 0 || before.some((prefix) => after.includes(prefix))) return namesake
    }
    return this.keysOf(old, 0).flatMap((key) => this.byPath.get(key) ?? [])[0]
  }

  describe(found: FoundOperation, side: number): string {
    return this.pathsOf(found, side)[0]
  }

  private pathsOf(found: FoundOperation, side: number): string[] {
    const prefixes = prefixesOf(found, this.documents[side])
    return (prefixes.length > 0 ? prefixes : ['']).map((prefix) => prefix + found.key)
  }

  private keysOf(found: FoundOperation, side: number): string[] {
    return this.pathsOf(found, side).map((path) => `${found.method} ${shapeOf(path)}`)
  }
}
