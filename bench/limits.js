// Times the inputs that test the limits. Usage: node --max-old-space-size=512 bench/limits.js
import { CALLS, INPUTS, outcome, SEARCH_CALLS, SEARCH_INPUTS, searchOutcome } from '../support/limit-cases.js'

function time(inputs, calls, run) {
  const table = {}
  for (const input of Object.keys(inputs).filter((name) => name.match(process.env.ONLY))) {
    for (const call of Object.keys(calls)) {
      const start = performance.now()
      const result = run(input, call).replace('JSON_SCHEMA_LIMIT_EXCEEDED', 'refused')
      ;(table[input] ??= {})[call] = `${result}, ${Math.round(performance.now() - start)} ms`
    }
  }
  console.table(table)
}

time(INPUTS, CALLS, outcome)
time({ ...INPUTS, ...SEARCH_INPUTS }, SEARCH_CALLS, searchOutcome)
