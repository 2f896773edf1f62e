// Runs every `js` block of the manual. A comment `// → value` or `// → throws Name` after a statement is checked.
import original from '@fastify/merge-json-schemas'
import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import ts from 'typescript'
import { expect, test } from 'vitest'
import library from '../../src/index.js'

const root = new URL('../..', import.meta.url)
const pages = ['README.md', ...readdirSync(new URL('docs', root)).map((file) => `docs/${file}`)]
const blocks = pages.flatMap((page) =>
  Array.from(readFileSync(new URL(page, root), 'utf8').matchAll(/^```js\n(.*?)^```/gms), ([, code], i) => [
    page,
    i + 1,
    code
  ])
)

function withChecks(code) {
  const source = ts.createSourceFile('sample.js', code, ts.ScriptTarget.Latest)
  const statements = source.statements.filter((statement) => !ts.isImportDeclaration(statement))
  return statements.map((statement) => {
    const text = statement.getText(source)
    const expected = /^\s*\/\/ → (.*(?:\n\/\/ {3}.*)*)/.exec(code.slice(statement.end))?.[1].replaceAll('\n//', '')
    if (expected === undefined) return text
    const [, error] = /^throws (\w+)/.exec(expected) ?? []
    return error ? `expect(() => ${text}).toThrow(${error})` : `expect(${text}).toEqual(${expected})`
  })
}

test.each(blocks)('%s, sample %i', (_page, _number, code) => {
  const scope = { ...library, original, expect }
  new Function(...Object.keys(scope), withChecks(code).join(';\n'))(...Object.values(scope))
  expect(code).toContain('// → ')
  expect.assertions(code.split('// → ').length)
})

test('the keyword table names every keyword of default mode', () => {
  const page = readFileSync(new URL('docs/keywords.md', root), 'utf8')
  expect(Object.keys(library.keywordsResolvers).filter((keyword) => !page.includes(`\`${keyword}\``))).toEqual([])
})

const example = (name) => execFileSync(process.execPath, [`examples/${name}.js`], { cwd: root, encoding: 'utf8' })

test('examples/merge.js', () => {
  expect(JSON.parse(example('merge')).properties.age).toEqual({ type: 'integer', minimum: 16 })
})

test('examples/openapi.js', () => {
  const { Pet, Dog, Kennel } = JSON.parse(example('openapi'))
  expect(Dog).toEqual({
    type: 'object',
    properties: { ...Pet.properties, barks: { type: 'boolean' } },
    required: ['kind', 'barks']
  })
  expect(Kennel.properties.parts).toEqual({ type: 'array', items: { $ref: '#/components/schemas/Kennel' } })
})

test('examples/contracts.js', () => {
  expect(example('contracts').match(/^\S.*/gm)).toEqual(['web (0), billing (1), kiosk (3)', 'billing (1), kiosk (3)'])
})
