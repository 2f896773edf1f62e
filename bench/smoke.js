// Makes every call on several runtimes, with the library installed from a tarball and from git. Needs the registry,
// micromamba on the PATH, and Chromium on the PATH or in CHROMIUM.
import { buildSync } from 'esbuild'
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { CHECKOUT, run, scratchWithTarball } from './lib/scratch.js'

const CHECK = `
const text = { $ref: '#/$defs/text', $defs: { text: { type: 'string' } } }
const properties = { id: { format: 'uuid' }, email: { type: 'string' }, total: { type: 'number', minimum: 0 } }
const order = { type: 'object', properties, required: Object.keys(properties) }
const report = JSON.stringify([
  mergeSchemas([{ multipleOf: 0.1 }, { multipleOf: 0.25 }]),
  mergeSchemas([text, { minLength: 1 }], { exact: true }).type,
  mergeAllOf({ allOf: [{ required: ['a'] }, { required: ['b'] }] }),
  findConflicts([text, {}, { type: 'null' }])[0].inputs,
  merge({ allOf: [{ minimum: 1 }, { minimum: 2 }] }),
  flattenOpenApi({ swagger: '2.0', definitions: { a: { allOf: [{ title: 'a' }] } } }).document.definitions,
  findExample({ type: 'string', pattern: '^x[0-9]{2}$' }).example,
  checkSubset({ type: 'number' }, { multipleOf: 1 }).counterexample,
  simplify(text, { refs: 'inline' }),
  findBreaks({ type: 'object' }, { required: ['a', 'b'] }).map(({ name }) => name),
  findExample(order, { seed: 7 })
])
if (globalThis.document) document.body.textContent = report
else console.log(report)`
const EXPECTED = JSON.stringify([
  { multipleOf: 0.5 },
  'string',
  { required: ['a', 'b'] },
  [0, 2],
  { minimum: 2 },
  { a: { title: 'a' } },
  'x00',
  0.5,
  { type: 'string' },
  ['a', 'b'],
  {
    answer: 'yes',
    example: { id: '2e548443-c964-429f-afba-82e05829d6d8', email: 'ben.tulip@example.com', total: 515.91 }
  }
])
const NAMES =
  '{ checkSubset, findBreaks, findConflicts, findExample, flattenOpenApi, mergeAllOf, mergeSchemas, simplify }'

const chromium = process.env.CHROMIUM ?? 'chromium'
const { folder, tarball } = scratchWithTarball()

/** A project of its own, with the library and `packages` installed. */
function project(name, packages) {
  const cwd = join(folder, name)
  mkdirSync(cwd)
  writeFileSync(join(cwd, 'package.json'), '{ "private": true }')
  writeFileSync(join(cwd, 'check.mjs'), `import merge, ${NAMES} from 'json-schema-conjoin'${CHECK}`)
  writeFileSync(join(cwd, 'check.cjs'), `const merge = require('json-schema-conjoin'), ${NAMES} = merge${CHECK}`)
  run(`npm install ${packages}`, cwd)
  return cwd
}

/** The library as each source installs it. The checkout is cloned, so only what is committed counts. */
const installs = [project('tarball', `../${tarball}`), project('git', `git+${pathToFileURL(CHECKOUT)}`)]

/** Bun and Deno publish their own builds on npm. */
const fromNpm = (name) => join(project(name, name), 'node_modules/.bin', name)

/** Node's makers do not, so it comes from conda-forge. */
function node(version) {
  run(`micromamba create -y -p ./node${version} --override-channels -c conda-forge nodejs=${version}`, folder)
  return join(folder, `node${version}/bin/node`)
}

function inRuntime(bin, command = '') {
  const reports = installs.flatMap((cwd) => ['mjs', 'cjs'].map((type) => run(`"${bin}" ${command} check.${type}`, cwd)))
  return [run(`"${bin}" --version`, folder).split('\n')[0], ...reports]
}

function inChromium(cwd, type) {
  buildSync({ entryPoints: [join(cwd, `check.${type}`)], bundle: true, minify: true, outfile: join(cwd, 'bundle.js') })
  writeFileSync(join(cwd, 'index.html'), '<body><script src="bundle.js"></script></body>')
  const quiet =
    '--disable-gpu --disable-quic --no-first-run --disable-background-networking ' +
    '--disable-component-update --disable-sync'
  // Chromium's sandbox does not start for root.
  const flags = `--headless ${quiet} --user-data-dir=profile ${process.getuid?.() === 0 ? '--no-sandbox' : ''}`
  const page = run(`"${chromium}" ${flags} --dump-dom ${pathToFileURL(join(cwd, 'index.html'))}`, cwd)
  return /<body>(.*?)\s*<\/body>/s.exec(page)?.[1]
}

const checks = {
  'Node 18': () => inRuntime(node(18)),
  'Node 22': () => inRuntime(node(22)),
  'Node 24': () => inRuntime(node(24)),
  Bun: () => inRuntime(fromNpm('bun')),
  Deno: () => inRuntime(fromNpm('deno'), 'run --allow-read'),
  Chromium: () => [
    run(`"${chromium}" --version`, folder),
    ...installs.flatMap((cwd) => ['mjs', 'cjs'].map((type) => inChromium(cwd, type)))
  ]
}

for (const [name, check] of Object.entries(checks)) {
  try {
    const [version, ...reports] = check()
    if (reports.some((report) => report !== EXPECTED)) throw new Error(`printed ${reports.join(' and ')}`)
    console.log(`ok      ${name} (${version})`)
  } catch (error) {
    console.log(`FAILED  ${name}: ${error.message}`)
    process.exitCode = 1
  }
}
