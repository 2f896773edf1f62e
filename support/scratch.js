import { execSync } from 'node:child_process'
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const CHECKOUT = fileURLToPath(new URL('..', import.meta.url))

export const run = (command, cwd) =>
  execSync(command, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] }).trim()

/** A folder outside the checkout. It goes when the process ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'conjoin-'))
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
  return folder
}

/** Puts the built package into the folder's node_modules, under that name. */
export function copyPackage(folder, name) {
  for (const file of ['package.json', 'dist']) {
    cpSync(join(CHECKOUT, file), join(folder, 'node_modules', name, file), { recursive: true })
  }
}

/** A scratch folder with the packed library in it. */
export function scratchWithTarball() {
  const folder = scratch()
  run(`npm pack --pack-destination "${folder}"`, CHECKOUT)
  return { folder, tarball: readdirSync(folder)[0] }
}

/** Puts the tarball in the place of a package, as the guides say. */
export function swapIn(name, tarball, folder) {
  const file = join(folder, 'package.json')
  const manifest = JSON.parse(readFileSync(file, 'utf8'))
  const dependencies = { ...manifest.dependencies, [name]: `file:${tarball}` }
  writeFileSync(file, JSON.stringify({ ...manifest, dependencies, overrides: { [name]: `$${name}` } }))
  run('npm install', folder)
}
