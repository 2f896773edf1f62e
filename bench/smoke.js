// Runs the packed library on several runtimes, and installs it from git. Needs the registry, and Chromium on the
// PATH or in CHROMIUM.
import { buildSync } from 'esbuild'
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { CHECKOUT, run, scratchWithTarball } from './lib/scratch.js'

const CHECK = `
const text = { $ref: '#/$defs/text', $defs: { text: { type: 'string' } } }
const report = JSON.stringify([
  mergeSchemas([{ multipleOf: 0.1 }, { multipleOf: 0.25 }]),
  mergeSchemas([text, { minLength: 1 }], { exact: true }).type,
  mergeAllOf({ allOf: [{ required: ['a'] }, { required: ['b'] }] }),
  findConflicts([text, {}, { type: 'null' }])[0].inputs
])
if (globalThis.document) document.body.textContent = report
else console.log(report)`
const EXPECTED = '[{"multipleOf":0.5},"string",{"required":["a","b"]},[0,2]]'
const NAMES = '{ findConflicts, mergeAllOf, mergeSchemas }'

const { folder, tarball } = scratchWithTarball()

/** A project of its own, with the library and `packages` installed. */
function project(name, packages) {
  const cwd = join(folder, name)
  mkdirSync(cwd)
  writeFileSync(join(cwd, 'package.json'), '{ "private": true }')
  writeFileSync(join(cwd, 'check.mjs'), `import ${NAMES} from 'json-schema-conjoin'${CHECK}`)
  writeFileSync(join(cwd, 'check.cjs'), `const ${NAMES} = require('json-schema-conjoin')${CHECK}`)
  run(`npm install ${packages}`, cwd)
  return cwd
}

function inRuntime(name, spec, command) {
  const cwd = project(name, `../${tarball} ${spec}`)
  const bin = join(cwd, 'node_modules/.bin', spec.split('@')[0])
  return [
    run(`"${bin}" --version`, cwd).split('\n')[0],
    ...['mjs', 'cjs'].map((type) => run(`"${bin}" ${command} check.${type}`, cwd))
  ]
}

function inChromium() {
  const cwd = project('chromium', `../${tarball}`)
  buildSync({ entryPoints: [join(cwd, 'check.mjs')], bundle: true, minify: true, outfile: join(cwd, 'bundle.js') })
  writeFileSync(join(cwd, 'index.html'), '<body><script src="bundle.js"></script></body>')
  const chromium = process.env.CHROMIUM ?? 'chromium'
  const quiet =
    '--disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync'
  // Chromium's sandbox does not start for root.
  const flags = `--headless ${quiet} --user-data-dir=profile ${process.getuid?.() === 0 ? '--no-sandbox' : ''}`
  const page = run(`"${chromium}" ${flags} --dump-dom ${pathToFileURL(join(cwd, 'index.html'))}`, cwd)
  return [run(`"${chromium}" --version`, cwd), /<body>(.*?)\s*<\/body>/s.exec(page)?.[1]]
}

const checks = {
  'Node 18': () => inRuntime('node18', 'node@18', ''),
  'Node 22': () => inRuntime('node22', 'node@22', ''),
  'Node 24': () => inRuntime('node24', 'node@24', ''),
  Bun: () => inRuntime('bun', 'bun', ''),
  Deno: () => inRuntime('deno', 'deno', 'run --allow-read'),
  Chromium: inChromium,
  'from git': () => [process.version, run('node check.mjs', project('git', `git+${pathToFileURL(CHECKOUT)}`))]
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
