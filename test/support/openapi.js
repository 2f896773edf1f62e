import { flattenOpenApi } from '../../src/index.js'
import { deepFreeze } from './freeze.js'

const info = { title: 'Sample', version: '1' }

export const named = (name) => ({ $ref: `#/components/schemas/${name}` })
export const api = (schemas, rest) => ({ openapi: '3.0.3', info, paths: {}, components: { schemas }, ...rest })
export const swagger = (definitions, rest) => ({ swagger: '2.0', info, paths: {}, definitions, ...rest })

/** The flat components, and each note as its kind and its path from there. */
export function flatten(schemas, options, openapi = '3.0.3') {
  const { document, notes } = flattenOpenApi(deepFreeze(api(schemas, { openapi })), options)
  return [
    document.components.schemas,
    notes.map(({ kind, path }) => `${kind} ${path.replace('/components/schemas/', '')}`)
  ]
}
