// Runs start-up, speed, scaling and size, each in a process of its own. Usage: npm run bench -- [SchemaStore folder]
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

for (const script of ['startup.js', 'speed.js', 'scaling.js', 'size.js']) {
  const path = fileURLToPath(new URL(script, import.meta.url))
  execFileSync(process.execPath, ['--expose-gc', path, ...process.argv.slice(2)], { stdio: 'inherit' })
}
