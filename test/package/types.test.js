import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { expect, test } from 'vitest'

const file = (path) => fileURLToPath(new URL(path, import.meta.url))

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
  ['required.cts', '../../dist/index.d.cts']
])('%s compiles against %s', (source, types) => {
  const program = ts.createProgram([file(`types/${source}`)], {
    strict: true,
    types: [],
    lib: ['lib.es2022.d.ts'],
    module: ts.ModuleKind.Preserve,
    paths: { merger: [file(types)] }
  })
  expect(
    ts.getPreEmitDiagnostics(program).map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))
  ).toEqual([])
})
