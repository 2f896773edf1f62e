import { buildSync } from 'esbuild'
import { gzipSync } from 'node:zlib'
import { CHECKOUT } from './scratch.js'

/** A minified bundle that holds `what`, such as `{ mergeSchemas }` or `* as all`, from a package. */
export function bundle(what, name = 'json-schema-conjoin') {
  const stdin = { contents: `export ${what} from '${name}'`, resolveDir: CHECKOUT }
  return buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false }).outputFiles[0].text
}

export const kilobytes = (text) => Number((gzipSync(text, { level: 9 }).length / 1000).toFixed(1))
