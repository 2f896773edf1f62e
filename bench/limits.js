// Times the inputs that test the limits. Usage: node --max-old-space-size=512 bench/limits.js
import { CALLS, INPUTS, outcome } from '../test/support/limit-cases.js'

const table = {}
for (const input of Object.keys(INPUTS)) {
  for (const call of Object.keys(CALLS)) {
    const start = performance.now()
    const result = outcome(input, call).replace('JSON_SCHEMA_LIMIT_EXCEEDED', 'refused')
    ;(table[input] ??= {})[call] = `${result}, ${Math.round(performance.now() - start)} ms`
  }
}
console.table(table)
