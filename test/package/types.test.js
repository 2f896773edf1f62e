import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { expect, test } from 'vitest'

const file = (path) => fileURLToPath(new URL(path, import.meta.url))

test.each([
  ['index', ['options'], []],
  ['fastify', [], ['default']]
])('the types of %s have the same exports for require as for import', (entry, added, lacking) => {
  const files = [`../../dist/${entry}.d.ts`, `../../dist/${entry}.d.cts`].map(file)
  const program = ts.createProgram(files, { types: [], noLib: true, module: ts.ModuleKind.Node16 })
  const checker = program.getTypeChecker()
  const [imported, required] = files.map((name) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(name))).map(({ name }) => name)
  )
  expect(imported).toContain('MergeOptions')
  expect([...required, ...lacking].sort()).toEqual([...imported, ...added].sort())
})

test.each([
  ['usage.ts', '../../node_modules/@fastify/merge-json-schemas/types/index.d.ts'],
  ['usage.ts', '../../dist/index.d.ts'],
  ['usage.ts', '../../dist/index.d.cts'],
  ['usage.ts', '../../dist/fastify.d.ts'],
  ['usage.ts', '../../dist/fastify.d.cts'],
  ['additions.ts', '../../dist/index.d.ts'],
  ['additions.ts', '../../dist/index.d.cts'],
  ['results.ts', '../../dist/index.d.ts'],
  ['results.ts', '../../dist/index.d.cts'],
  ['mixed.ts', '../../dist/index.d.ts'],
  ['required.cts', '../../dist/index.d.cts']
])('%s compiles against %s', (source, types) => {
  const program = ts.createProgram([file(`types/${source}`)], {
    strict: true,
    skipDefaultLibCheck: true,
    types: [],
    lib: ['lib.es2022.d.ts'],
    module: ts.ModuleKind.Preserve,
    paths: { merger: [file(types)] }
  })
  expect(
    ts.getPreEmitDiagnostics(program).map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))
  ).toEqual([])
})
