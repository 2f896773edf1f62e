// Runs every `js` block of the manual. A comment `// → value` or `// → throws Name` after a statement is checked.
import { readdirSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { expect, test } from 'vitest'
import * as library from '../../src/index.js'
import { KEYWORDS } from '../../src/keywords/index.js'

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
  const { default: merge, ...named } = library
  const scope = { ...named, merge, expect }
  new Function(...Object.keys(scope), withChecks(code).join(';\n'))(...Object.values(scope))
  expect(code).toContain('// → ')
  expect.assertions(code.split('// → ').length)
})

test('the keyword table names every keyword', () => {
  const page = readFileSync(new URL('docs/keywords.md', root), 'utf8')
  expect([...KEYWORDS.keys()].filter((keyword) => !page.includes(`\`${keyword}\``))).toEqual([])
})

test('every public export has a doc comment', () => {
  const file = fileURLToPath(new URL('dist/index.d.ts', root))
  const program = ts.createProgram([file], { types: [] })
  const checker = program.getTypeChecker()
  const exports = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
  const isBare = (symbol) => checker.getAliasedSymbol(symbol).getDocumentationComment(checker).length === 0
  expect(exports.length).toBeGreaterThan(30)
  expect(exports.filter(isBare).map(({ name }) => name)).toEqual([])
})
