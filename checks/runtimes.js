// Makes every call on other runtimes, with the library installed from a tarball and from git, and compares what they
// print with this Node. Usage: node checks/runtimes.js [bun] [deno] [chromium] [node18] [node22] ...
// It takes Bun, Deno and Chromium from the PATH, and other versions of Node from conda-forge, through micromamba.
import { buildSync } from 'esbuild'
import { cpSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { CHECKOUT, run, scratchWithTarball } from '../support/scratch.js'

const PRINT = `
const report = everyCall(main) + everyCall(fastify)
if (globalThis.document) document.body.textContent = encodeURIComponent(report)
else console.log(report)`
const PROGRAMS = {
  'check.mjs': `import * as main from 'json-schema-conjoin'
    import * as fastify from 'json-schema-conjoin/fastify'
    import everyCall from './every-call.cjs'${PRINT}`,
  'check.cjs': `const main = require('json-schema-conjoin')
    const fastify = require('json-schema-conjoin/fastify')
    const everyCall = require('./every-call.cjs')${PRINT}`
}

const { folder, tarball } = scratchWithTarball()

function project(name, source) {
  const cwd = join(folder, name)
  mkdirSync(cwd)
  writeFileSync(join(cwd, 'package.json'), '{ "private": true }')
  cpSync(join(CHECKOUT, 'support/every-call.cjs'), join(cwd, 'every-call.cjs'))
  for (const [file, code] of Object.entries(PROGRAMS)) writeFileSync(join(cwd, file), code)
  run(`npm install ${source}`, cwd)
  return cwd
}

// The checkout is cloned for the second, so only what is committed counts there.
const projects = [project('tarball', `../${tarball}`), project('git', `git+${pathToFileURL(CHECKOUT)}`)]

function inChromium(file, cwd) {
  buildSync({ entryPoints: [join(cwd, file)], bundle: true, minify: true, outfile: join(cwd, 'bundle.js') })
  writeFileSync(join(cwd, 'index.html'), '<body><script src="bundle.js"></script></body>')
  const quiet =
    '--disable-gpu --disable-quic --no-first-run --disable-background-networking ' +
    '--disable-component-update --disable-sync'
  // Chromium's sandbox does not start for root.
  const flags = `--headless ${quiet} --user-data-dir=profile ${process.getuid?.() === 0 ? '--no-sandbox' : ''}`
  const page = run(`chromium ${flags} --dump-dom ${pathToFileURL(join(cwd, 'index.html'))}`, cwd)
  return decodeURIComponent(/<body>(.*?)\s*<\/body>/s.exec(page)[1])
}

function binaryOf(runtime) {
  const version = /^node(\d+)$/.exec(runtime)?.[1]
  if (!version) return runtime
  run(`micromamba create -y -p ./${runtime} --override-channels -c conda-forge nodejs=${version}`, folder)
  return join(folder, runtime, 'bin/node')
}

function printed(binary, file, cwd) {
  if (binary === 'chromium') return inChromium(file, cwd)
  return run(`"${binary}" ${binary === 'deno' ? 'run --allow-read' : ''} ${file}`, cwd)
}

const expected = printed(process.execPath, 'check.cjs', projects[0])
if (!expected.startsWith('[{"result":{"multipleOf":0.5}}')) throw new Error(`Node printed ${expected}`)

const chosen = process.argv.slice(2)
for (const runtime of chosen.length > 0 ? chosen : ['node18', 'node22', 'node24', 'bun', 'deno', 'chromium']) {
  try {
    const binary = binaryOf(runtime)
    const reports = projects.flatMap((cwd) => Object.keys(PROGRAMS).map((file) => printed(binary, file, cwd)))
    const different = reports.find((report) => report !== expected)
    if (different !== undefined) throw new Error(`printed ${different}\nand not ${expected}`)
    console.log(`ok      ${runtime} (${run(`"${binary}" --version`, folder).split('\n')[0]})`)
  } catch (error) {
    console.log(`FAILED  ${runtime}: ${error.message}`)
    process.exitCode = 1
  }
}
