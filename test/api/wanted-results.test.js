// Model-written cases for what people ask of other tools.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import * as library from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'

const cases = deepFreeze(JSON.parse(readFileSync(new URL('wanted-results.json', import.meta.url), 'utf8')))

/** The order in `required` is free. */
const sorted = (value) =>
  JSON.parse(
    JSON.stringify(value, (key, inner) => (key === 'required' && Array.isArray(inner) ? [...inner].sort() : inner))
  )

test.each(cases)('$id', ({ call, arguments: given, result, components, answer, notes }) => {
  const noted = []
  const options = notes ? [{ ...given[1], onNote: ({ kind, path }) => noted.push({ kind, path }) }] : given.slice(1)
  const outcome = library[call](given[0], ...options)

  if (answer) expect(outcome.answer).toBe(answer)
  else if (result) expect(sorted(outcome)).toEqual(sorted(result))
  else
    for (const [name, schema] of Object.entries(components)) {
      expect(sorted(outcome.document.components.schemas[name])).toEqual(sorted(schema))
    }
  expect(noted).toEqual(notes ?? [])
})
