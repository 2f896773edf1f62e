// An input whose dynamic references cannot be settled stays whole, as a resource that the result refers to.
import type { SchemaObject } from '../../core/schema.js'
import { equal } from '../../json/equal.js'
import { splitUri } from '../../json/uri.js'
import type { Document } from '../resolve/document.js'
import { rewriter } from '../resolve/rewrite.js'

export class Embedded {
  readonly resources: { original: SchemaObject; schema: SchemaObject; name: string }[] = []
  readonly addresses = new Set<string>()

  /** Takes the document in, and returns the reference that stands for it. */
  add(document: Document, input: number): SchemaObject {
    const { node, address } = document.index().top
    let resource = this.resources.find(({ original }) => equal(original, node))
    if (!resource) {
      const addresses = [...document.scopes.values()].map((scope) => scope.address).filter(Boolean)
      const suffix = addresses.some((taken) => this.addresses.has(taken)) ? `-${input}` : ''
      for (const taken of addresses) this.addresses.add(taken + suffix)
      const schema = suffix ? rename(document, suffix) : node
      // A relative id leaves the meaning of the input's other relative URIs as it is.
      const name = `input${input}`
      resource = { original: node, name, schema: address && node.$id ? schema : { ...schema, $id: name } }
      this.resources.push(resource)
    }
    return { $ref: splitUri(resource.schema.$id as string)[0] }
  }
}

/** Appends to the address of every resource, and of the references to them, so that two inputs' ids do not collide. */
function rename(document: Document, suffix: string): SchemaObject {
  const rewrite = rewriter((node, scope) => {
    for (const keyword of ['$id', '$ref', '$dynamicRef']) {
      const uri = node[keyword]
      if (typeof uri !== 'string' || uri[0] === '#' || (keyword !== '$id' && !document.resolve(uri, scope))) continue
      node = { ...node, [keyword]: uri.replace(/#|$/, `${suffix}$&`) }
    }
    return node
  })
  return rewrite(document.top.node, document.top)
}
