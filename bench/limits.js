// Times the inputs that test the limits. Usage: node --max-old-space-size=512 bench/limits.js
import { CALLS, INPUTS, outcome, SEARCH_CALLS, SEARCH_INPUTS, searchOutcome } from '../support/limit-cases.js'
import { findOpenApiBreaks } from '../dist/index.js'
import { linkedApi, sharedCallbacks, sharedParameter } from '../support/linked-apis.js'
import { times } from '../support/schemas.js'

const oneMoreValue = (count, links) => () =>
  [['on'], ['on', 'off']].map((statuses) => linkedApi(count, links, statuses))

/** Pairs of API documents in which very many ways lead to one place. */
const APIS = {
  '3 linked schemas with 2 links': oneMoreValue(3, 2),
  '30 linked schemas with 8 links': oneMoreValue(30, 8),
  '200 linked schemas with 8 links': oneMoreValue(200, 8),
  'one parameter in 3,000 operations': () =>
    [600, 599].map((count) =>
      sharedParameter(
        3000,
        times(count, (i) => `v${i}`)
      )
    ),
  '20 levels of two callbacks': () => times(2, () => sharedCallbacks(20, 2)),
  'a chain of 2,000 callbacks': () => times(2, () => sharedCallbacks(2000, 1))
}

function gateOutcome(input) {
  try {
    return `[${findOpenApiBreaks(...APIS[input]()).map(({ answer }) => answer)}]`
  } catch (error) {
    return error.code ?? error.name
  }
}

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
time(APIS, { findOpenApiBreaks }, gateOutcome)
