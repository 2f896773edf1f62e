import { expect, test } from 'vitest'
import { installed, runSwapped } from './run.js'

// Why each test that does not pass differs. docs/from-merge-allof.md explains the kinds.
const DIFFERENCES = {
  'equal spelling: first-seen order, not sorted': [
    'merges enum',
    'merges anyOf by finding valid combinations',
    'merges more complex oneOf',
    'merges required object',
    'merges nested allOf if inside singular anyOf'
  ],
  'equal spelling: what nothing fits is false, or an error at the top': [
    'merges all allOf',
    'merges nested allOf if inside multiple oneOf'
  ],
  'equal spelling: additionalProperties: true stays, because unevaluatedProperties can see it': [
    'allows otherwise incompatible properties if option ignoreAdditionalProperties is true',
    'ignoreAdditionalProperties is true, also allows merging of patternProperties'
  ],
  'equal spelling: a name also gets the patterns that match it': [
    'disallows all except matching patternProperties if both false',
    'merges with properties if matching property name'
  ],
  'lossy there: patterns are joined, and contains merged': [
    'merges contains',
    'merges pattern using allOf',
    'merges additionalItems'
  ],
  'lossy there: a pattern is dropped, or escapes additionalProperties': [
    'disallows all except matching patternProperties if both false',
    'considers patternProperties before merging additionalProperties to other schemas properties if they have any'
  ],
  'by design: differing unknown keywords go to allOf': ['throws if no resolver found for unknown keyword'],
  'by design: a malformed subschema that meets no other is copied, and not repaired': [
    'does not use any original objects or arrays'
  ]
}

test('json-schema-merge-allof’s own tests pass, or differ for a known reason', () => {
  const cwd = installed('json-schema-merge-allof')
  const args = [installed('mocha/bin/mocha.js'), '--reporter', 'json', 'test/specs']
  const { passes, failures } = JSON.parse(runSwapped(args, { cwd, swap: `${cwd}/src/index.js`, exportName: 'default' }))
  expect(failures.map(({ title }) => title).sort()).toEqual(Object.values(DIFFERENCES).flat().sort())
  expect(passes.length + failures.length).toBe(72)
})
