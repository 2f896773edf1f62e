// Builds dist/. docs/architecture.md says who loads which file.
import { build } from 'esbuild'
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { build as buildTypes } from 'tsup'

const COMMON = { bundle: true, target: 'es2022', platform: 'neutral', logLevel: 'warning' }

rmSync('dist', { recursive: true, force: true })

// For bundlers: static ES modules, which share the core as a chunk.
const entryPoints = ['src/index.ts', 'src/fastify.ts']
await build({ ...COMMON, entryPoints, outdir: 'dist', format: 'esm', splitting: true, chunkNames: 'core' })

// For Node: the core, which src/node.ts puts on `module.exports` itself.
await build({
  ...COMMON,
  entryPoints: ['src/node.ts'],
  outfile: 'dist/index.cjs',
  format: 'cjs',
  external: ['./rest.cjs'],
  // Node reads every byte at start-up. Names stay, and lines stay short, for the sake of stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 120,
  logOverride: { 'commonjs-variable-in-esm': 'silent' }
})

/** Replaces the modules that src/node.ts shares by what it passes as `shared`. */
const shareCore = {
  name: 'share-core',
  setup(builder) {
    builder.onLoad({ filter: /core[\\/]errors\.ts$|drop-in[\\/]custom-resolvers\.ts$/ }, ({ path }) => {
      const names = readFileSync(path, 'utf8').match(/(?<=^export (?:class|const|function) )\w+/gm)
      return { contents: `export const { ${names.join(', ')} } = shared` }
    })
  }
}

await build({
  ...COMMON,
  entryPoints: ['src/index.ts'],
  outfile: 'dist/rest.cjs',
  format: 'iife',
  globalName: 'library',
  // The parentheses make V8 compile the function at once, and not read it twice.
  banner: { js: 'module.exports = (function (shared) {' },
  footer: { js: 'return library;\n});' },
  plugins: [shareCore]
})

// Node scans a CommonJS file for its exports before it imports it. A two-line file in between spares the core that scan.
const relay = (value) => `const core = require('./index.cjs')\nmodule.exports = ${value}\n`
writeFileSync('dist/relay.cjs', relay('core'))
writeFileSync('dist/fastify.cjs', relay("core[Symbol.for('json-schema-conjoin/fastify')]"))

// Node's `import` goes through the CommonJS files, since only `require` can load the rest synchronously.
for (const [entry, file] of Object.entries({ index: 'relay.cjs', fastify: 'fastify.cjs' })) {
  const exported = Object.keys(createRequire(import.meta.url)(`../dist/${file}`))
  const names = exported.filter((name) => name !== 'default' && name !== 'options')
  writeFileSync(
    `dist/${entry}.node.js`,
    `import library from './${file}'\nexport const { ${names.join(', ')} } = library\nexport default library\n`
  )
}

await Promise.all(
  entryPoints.map((entry) => buildTypes({ entry: [entry], format: 'esm', dts: { only: true }, silent: true }))
)

/** Writes an entry's types for `require`. `toEnding` turns the list of exports into the file's last lines. */
function writeCommonJsTypes(entry, toEnding) {
  const types = readFileSync(`dist/${entry}.d.ts`, 'utf8')
  const exported = /^export \{ (.*) \};\s*$/m.exec(types)
  if (!exported) throw new Error(`dist/${entry}.d.ts has no list of exports`)
  writeFileSync(`dist/${entry}.d.cts`, types.slice(0, exported.index) + toEnding(exported[1]))
}

writeCommonJsTypes('fastify', (names) => `export { ${names.replace(/\w+ as default, /, '')} };\n`)
writeCommonJsTypes(
  'index',
  (names) => `/** A stand-in for json-schema-merge-allof; see the default export. */
declare function conjoin<T = any>(schema: unknown, options?: MergeAllOfOptions): Named<T>;
declare function conjoin<_T>(schema: unknown, options?: MergeAllOfOptions): any;
declare const options: MergeAllOf['options'];
declare namespace conjoin {
  export { options, ${names.replaceAll('type ', '')} };
}
export = conjoin;
`
)
