// API documents whose schemas all lead to one another, and edits in the schemas of real ones.
import { eachObject } from './files.js'
import { componentRef, target } from './openapi.js'
import { seeded } from './random.js'
import { string, times } from './schemas.js'

/** Tagged objects with `links` properties of the form `anyOf: [string, A, B]`, and an operation for each. `S0` has the statuses. */
export function linkedApi(count, links, statuses) {
  const random = seeded(1)
  const other = () => componentRef(`S${random(count)}`)
  const schemaOf = (i) => {
    // The first link makes a ring, so that every schema leads to every other.
    const targets = (link) => (link === 0 ? [componentRef(`S${(i + 1) % count}`), other()] : [other(), other()])
    const linked = times(links, (link) => [`link${link}`, { anyOf: [string, ...targets(link)] }])
    const own = { kind: { enum: [`s${i}`] }, status: { enum: i === 0 ? statuses : ['on'] } }
    return { type: 'object', required: ['kind'], properties: { ...own, ...Object.fromEntries(linked) } }
  }
  const giving = (i) => ({
    get: { responses: { 200: { content: { 'application/json': { schema: componentRef(`S${i}`) } } } } }
  })
  const paths = Object.fromEntries(times(count, (i) => [`/s${i}`, giving(i)]))
  const schemas = Object.fromEntries(times(count, (i) => [`S${i}`, schemaOf(i)]))
  return JSON.parse(JSON.stringify({ openapi: '3.0.3', paths, components: { schemas } }))
}

/** The references that operations lead to, the most frequent first. */
export function byReferences(document) {
  const counts = new Map()
  const count = ({ $ref }) => typeof $ref === 'string' && counts.set($ref, (counts.get($ref) ?? 0) + 1)
  eachObject(document.paths, count)
  for (const ref of counts.keys()) eachObject(target(document, ref), count)
  return [...counts.keys()].sort((a, b) => counts.get(b) - counts.get(a))
}

/** The part of a component that has its own properties. */
export const ownPart = (schema) => [schema, ...(schema.allOf ?? [])].find((part) => part.properties)

/** One operation whose callbacks each have `width` callbacks in turn, all of one level the same. */
export function sharedCallbacks(levels, width) {
  const calling = (level) => ({
    callbacks: Object.fromEntries(
      times(level < levels ? width : 0, (i) => [`c${i}`, { $ref: `#/components/callbacks/L${level}` }])
    )
  })
  const callbacks = Object.fromEntries(
    times(levels, (level) => [`L${level}`, { '{$url}': { post: calling(level + 1) } }])
  )
  return { openapi: '3.0.3', paths: { '/': { post: calling(0) } }, components: { callbacks } }
}

/** Operations that all refer to one parameter with these values. */
export function sharedParameter(count, values) {
  const parameters = [{ $ref: '#/components/parameters/Kind' }]
  const paths = Object.fromEntries(times(count, (i) => [`/p${i}`, { get: { parameters } }]))
  return {
    openapi: '3.0.3',
    paths,
    components: { parameters: { Kind: { name: 'kind', in: 'query', schema: { enum: values } } } }
  }
}
