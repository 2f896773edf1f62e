// Runs every sample of the manual and of the doc comments. A comment `// → value` or `// → throws Name` after a statement
// is checked. A `js` block uses this library alone, and an `mjs` block other packages too.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import * as yaml from 'js-yaml-5'
import ts from 'typescript'
import { describe, expect, test } from 'vitest'
import * as fastify from '../../src/fastify.js'
import * as library from '../../src/index.js'
import { KEYWORDS } from '../../src/keywords/index.js'

const root = new URL('../..', import.meta.url)
const read = (page) => readFileSync(new URL(page, root), 'utf8')
const pages = ['README.md', ...readdirSync(new URL('docs', root)).map((file) => `docs/${file}`)]
const blocksOf = (page, language) =>
  Array.from(read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms')), ([, code]) => code)

function asStatement(statement, source) {
  if (ts.isImportDeclaration(statement)) {
    const { name, namedBindings } = statement.importClause
    const names = name ? `{ default: ${name.text} }` : namedBindings.getText(source).replace('* as ', '')
    return `const ${names} = await importing(${statement.moduleSpecifier.getText(source)})`
  }
  const text = statement.getText(source)
  const expected = /^\s*\/\/ → (.*(?:\n\/\/ {3}.*)*)/.exec(source.text.slice(statement.end))?.[1].replaceAll('\n//', '')
  if (expected === undefined) return text
  const [, error] = /^throws (\w+)/.exec(expected) ?? []
  return error ? `expect(() => ${text}).toThrow(${error})` : `expect(${text}).toEqual(${expected})`
}

/** `files` are those that the sample may read. */
async function run(code, files = {}) {
  const modules = {
    'json-schema-conjoin': library,
    'json-schema-conjoin/fastify': fastify,
    'js-yaml': yaml,
    'node:test': { test: (_title, body) => body() },
    'node:fs': { readFileSync: (name) => files[name], writeFileSync: (name, text) => (files[name] = text) }
  }
  const { default: merge, ...named } = library
  // A sample without imports may use any export.
  const given = code.startsWith('import') ? {} : { ...named, merge }
  const scope = { ...given, expect, importing: (name) => modules[name] ?? import(name) }
  const source = ts.createSourceFile('sample.js', code, ts.ScriptTarget.Latest)
  const body = source.statements.map((statement) => asStatement(statement, source)).join(';\n')
  await new Function(...Object.keys(scope), `return (async () => {${body}\n})()`)(...Object.values(scope))
  expect(code).toContain('// → ')
  expect.assertions(code.split('// → ').length)
}

describe.each(pages)('%s', (page) => {
  // A YAML block starts with its file's name.
  const files = Object.fromEntries(blocksOf(page, 'yaml').map((text) => [/^# (.*)/.exec(text)[1], text]))
  blocksOf(page, 'm?js').forEach((code, i) => test(`sample ${i + 1}`, () => run(code, files)))

  test('its links lead somewhere', () => {
    const anchorsOf = (url) =>
      Array.from(read(url).matchAll(/^#+ (.*)/gm), ([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-')
      )
    const isBroken = (link) => {
      const url = new URL(link, new URL(page, root))
      return !existsSync(url) || (url.hash !== '' && !anchorsOf(url).includes(url.hash.slice(1)))
    }
    const prose = read(page).replace(/`[^`\n]+`/g, '')
    const links = Array.from(prose.matchAll(/\]\((?!https:)(.*?)\)/g), ([, link]) => link)
    expect(links.filter(isBroken)).toEqual([])
  })
})

test('the manual names the tarball of this version', () => {
  const manual = pages.map(read).join(' ')
  expect(new Set(manual.match(/[\d.]+(?=\.tgz)/g))).toEqual(new Set([JSON.parse(read('package.json')).version]))
})

test('every sample compiles under strict', () => {
  const imports = `import { ${Object.keys(library).filter((name) => name !== 'default')} } from 'json-schema-conjoin'\n`
  const samples = new Map(
    pages.flatMap((page) =>
      blocksOf(page, 'm?js').map((code, i) => [
        fileURLToPath(new URL(`${page}.${i + 1}.ts`, root)),
        code.startsWith('import') ? code : imports + code
      ])
    )
  )
  const options = {
    strict: true,
    skipLibCheck: true,
    types: ['node'],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    paths: { 'js-yaml': [fileURLToPath(new URL('node_modules/js-yaml-5', root))] }
  }
  const host = ts.createCompilerHost(options)
  const { readFile } = host
  host.readFile = (file) => samples.get(file) ?? readFile(file)
  const errors = ts.getPreEmitDiagnostics(ts.createProgram([...samples.keys()], options, host))
  expect(ts.formatDiagnostics(errors, host)).toBe('')
})

test('the page on keywords names every keyword', () => {
  expect([...KEYWORDS.keys()].filter((keyword) => !read('docs/keywords.md').includes(`\`${keyword}\``))).toEqual([])
})

describe('the public types', () => {
  const file = fileURLToPath(new URL('dist/index.d.ts', root))
  const program = ts.createProgram([file], { types: [] })
  const checker = program.getTypeChecker()
  const exported = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .map((symbol) => checker.getAliasedSymbol(symbol))
  const options = exported
    .filter(({ name }) => name.endsWith('Options'))
    .flatMap((symbol) => checker.getDeclaredTypeOfSymbol(symbol).getProperties())
  const calls = exported.filter(({ flags }) => flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Variable))

  test('each export and each option has a doc comment', () => {
    expect(Math.min(exported.length, options.length)).toBeGreaterThan(30)
    const bare = [...exported, ...options].filter((symbol) => symbol.getDocumentationComment(checker).length === 0)
    expect(bare.map(({ name }) => name)).toEqual([])
  })

  test('each call and each option has a heading in the reference', () => {
    const headings = (read('docs/api.md') + read('docs/options.md')).match(/^#.*/gm).join()
    const lacking = [...calls, ...options].filter(({ name }) => !headings.includes(`\`${name}\``))
    expect(lacking.map(({ name }) => name).sort()).toEqual(['keywordsResolvers', 'merge'])
  })

  test.each(calls.map((symbol) => [symbol.name, symbol]))('the example of %s', (_, symbol) =>
    run(ts.displayPartsToString(symbol.getJsDocTags().find(({ name }) => name === 'example').text))
  )
})
