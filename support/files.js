import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'

export const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'))

/** The JSON files directly in a folder, as `[name, path]`. */
export function jsonFiles(folder) {
  const files = existsSync(folder) ? readdirSync(folder).filter((file) => file.endsWith('.json')) : []
  return files.sort().map((file) => [basename(file, '.json'), join(folder, file)])
}

/** The schemas of a SchemaStore folder that use `allOf`, each with the paths of its example documents. */
export function schemaStore(folder) {
  const schemas = jsonFiles(join(folder, 'src/schemas/json')).map(([name, path]) => ({
    name,
    text: readFileSync(path, 'utf8'),
    examples: ['test', 'negative_test'].flatMap((kind) =>
      jsonFiles(join(folder, 'src', kind, name)).map(([, file]) => file)
    )
  }))
  if (schemas.length === 0) throw new Error(`No schemas in ${join(folder, 'src/schemas/json')}`)
  return schemas.filter(({ text }) => text.includes('"allOf"'))
}

/** Calls `visit` for every object in a JSON value. */
export function eachObject(value, visit) {
  if (typeof value !== 'object' || value === null) return
  if (!Array.isArray(value)) visit(value)
  for (const child of Object.values(value)) eachObject(child, visit)
}

/** What a `#/…` reference points to. */
export function pointed(document, ref) {
  const tokens = decodeURIComponent(ref).split('/').slice(1)
  return tokens.reduce((node, token) => node?.[token.replaceAll('~1', '/').replaceAll('~0', '~')], document)
}

/** The folders of the JSON Schema Test Suite, with their dialects. */
export const SUITE_DRAFTS = {
  draft4: 'draft-04',
  draft6: 'draft-06',
  draft7: 'draft-07',
  'draft2019-09': '2019-09',
  'draft2020-12': '2020-12'
}

/** The groups of tests in a folder of that suite, each with the name of its file. */
export const suiteGroups = (folder) =>
  jsonFiles(folder).flatMap(([file, path]) => readJson(path).map((group) => ({ file, ...group })))
