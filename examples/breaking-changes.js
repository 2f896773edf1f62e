// Lists what a new version of an OpenAPI document breaks for the clients of the old one, and exits with 1 if it does.
// Usage: node examples/breaking-changes.js [old.yaml new.yaml]. JSON files work too.
import * as yaml from 'js-yaml'
import { findBreaks } from 'json-schema-conjoin'
import { readFileSync } from 'node:fs'

const samples = ['shop-1.yaml', 'shop-2.yaml'].map((name) => new URL(name, import.meta.url))
const files = process.argv.length > 2 ? process.argv.slice(2) : samples
if (files.length !== 2) throw new Error('Give two files: the old version and the new one.')
// js-yaml 5 applies merge keys (<<) only when asked. Without them, a break in what they bring in would pass.
const reading = yaml.mergeTag ? { schema: yaml.CORE_SCHEMA.withTags(yaml.mergeTag) } : {}
const [before, after] = files.map((file) => yaml.load(readFileSync(file, 'utf8'), reading))

/** Path items, request bodies and responses may be references into the document. */
function resolve(node, document) {
  if (!node?.$ref) return node ?? {}
  const steps = decodeURIComponent(node.$ref).split('/').slice(1)
  const target = steps.reduce((own, step) => own?.[step.replaceAll('~1', '/').replaceAll('~0', '~')], document)
  if (!node.$ref.startsWith('#/') || !target) throw new Error(`${node.$ref} is not in the document. Bundle it first.`)
  return resolve(target, document)
}

/** Each body of the document, under a key that is the same in every version. */
function bodiesOf(document) {
  const bodies = new Map()
  if (!document?.paths) throw new Error('Expected an OpenAPI document with "paths".')
  for (const [path, item] of Object.entries(document.paths)) {
    for (const [method, operation] of Object.entries(resolve(item, document))) {
      if (!/^(get|put|post|delete|options|head|patch|trace)$/.test(method)) continue
      // Swagger 2.0 has the request among the parameters, and no media types around its schemas.
      const request = operation.requestBody ?? operation.parameters?.find((own) => resolve(own, document).in === 'body')
      for (const [part, body] of Object.entries({ request, ...operation.responses })) {
        const { schema, content = schema ? { 'application/json': { schema } } : {} } = resolve(body, document)
        const name = `${method.toUpperCase()} ${path} (${part})`
        const direction = part === 'request' ? part : 'response'
        for (const [type, media] of Object.entries(content)) {
          // A path stays the same when its parameters are renamed.
          const key = `${method} ${path.replace(/\{.*?\}/g, '{}')} ${part} ${type}`
          bodies.set(key, { name, direction, schema: media.schema ?? {}, source: body.$ref ?? name, document })
        }
      }
    }
  }
  return bodies
}

const [oldBodies, newBodies] = [before, after].map(bodiesOf)
const breaks = new Map()
for (const [key, old] of oldBodies) {
  if (!newBodies.has(key)) continue
  // Old clients send requests to the new server, and the new server sends responses to old clients.
  const { direction, name } = old
  const [provider, consumer] = direction === 'request' ? [old, newBodies.get(key)] : [newBodies.get(key), old]
  const names = direction === 'request' ? ['an old client', 'the new server'] : ['the new server', 'an old client']
  const options = { roots: [provider.document, consumer.document], direction, undeclared: 'absent', names }
  for (const entry of findBreaks(provider.schema, consumer.schema, options)) {
    // A break in a component is the same one in every operation that uses the component.
    const isInComponent = /^#\/(components|definitions)\//.test(entry.schemaPath)
    const id = [direction, isInComponent || consumer.source, entry.schemaPath, entry.name].join()
    if (!breaks.has(id)) breaks.set(id, { ...entry, operations: new Set() })
    breaks.get(id).operations.add(name)
  }
}

for (const { answer, message, schemaPath, operations, counterexample } of breaks.values()) {
  console.log(`${message}\n  written at: ${schemaPath}\n  affects: ${[...operations].join(', ')}`)
  if (answer === 'no') console.log(`  counterexample: ${JSON.stringify(counterexample)}`)
}
console.log(`Breaks: ${breaks.size}`)
process.exitCode = breaks.size > 0 ? 1 : 0
