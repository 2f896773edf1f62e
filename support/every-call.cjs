// Makes every call of an entry, and gives the results, messages and codes as text. Each bundler and runtime has to print
// what plain Node does.
const text = { $ref: '#/$defs/text', $defs: { text: { type: 'string' } } }
const properties = { id: { format: 'uuid' }, email: { type: 'string' }, total: { type: 'number', minimum: 0 } }
const order = { type: 'object', properties, required: Object.keys(properties) }
const clash = [{ type: 'null' }, { type: 'string' }]
const nested = Array.from({ length: 501 }).reduce((items) => ({ items }), {})

const DEFAULT_MODE = [
  ({ mergeSchemas }) => mergeSchemas([{ multipleOf: 0.1 }, { multipleOf: 0.25 }]),
  ({ mergeSchemas, keywordsResolvers }) =>
    mergeSchemas([{ a: 1 }, { a: 2 }], { resolvers: { a: keywordsResolvers.minimum } }),
  ({ mergeSchemas, defaultResolver }) =>
    mergeSchemas([{ const: 1 }, { const: 2 }], { resolvers: { const: defaultResolver } }),
  ({ mergeSchemas }) => mergeSchemas(clash),
  ({ mergeSchemas }) => mergeSchemas([{ a: 1 }, { a: 2 }], { onConflict: 'sometimes' }),
  ({ mergeSchemas }) => mergeSchemas([{ required: 1 }, {}]),
  ({ mergeSchemas }) => mergeSchemas([], { resolvers: 1 }),
  ({ mergeSchemas }) => mergeSchemas([nested, nested]),
  ({ mergeSchemas }) => mergeSchemas([text, { minLength: 1 }], { exact: true })
]

const OTHERS = [
  ({ default: merge }) => [merge({ allOf: [{ minimum: 1 }, { minimum: 2 }] }), Object.keys(merge.options.resolvers)],
  ({ mergeAllOf }) => mergeAllOf({ allOf: [{ required: ['a'] }, { required: ['b'] }] }),
  ({ mergeAllOf }) => mergeAllOf({ allOf: clash }),
  ({ findConflicts }) => findConflicts([text, {}, { type: 'null' }]),
  ({ flattenOpenApi }) =>
    flattenOpenApi({ swagger: '2.0', definitions: { a: { allOf: [{ title: 'a' }] }, b: { allOf: clash } } }),
  ({ simplify }) => simplify(text, { refs: 'inline' }),
  ({ simplify }) => simplify(text, { refs: 'sometimes' }),
  ({ flattenForSerializer }) => flattenForSerializer({ anyOf: [order, { type: 'null' }] }),
  ({ flattenForValidator }) => flattenForValidator({ anyOf: [order, text] }),
  ({ wrapCompilers }) =>
    wrapCompilers({ buildValidator: () => (route) => route }).buildValidator()({ schema: { anyOf: [text] } }),
  ({ checkSubset }) => checkSubset({ type: 'number' }, { multipleOf: 1 }),
  ({ checkSubset }) => checkSubset({ type: 'strnig' }, {}),
  ({ findBreaks }) => findBreaks({ type: 'object' }, order),
  ({ findExample }) => findExample({ type: 'string', pattern: '^x[0-9]{2}$' }),
  ({ findExample }) => findExample(order, { seed: 7 }),
  ({ findOpenApiBreaks }) => {
    const versions = [order, text].map((schema) => ({
      swagger: '2.0',
      paths: { '/': { get: { responses: { 200: { schema } } } } }
    }))
    return findOpenApiBreaks(...versions)
  }
]

function outcome(call, library) {
  try {
    return { result: call(library) }
  } catch (error) {
    const classes = Object.keys(library).filter((name) => name.endsWith('Error') && error instanceof library[name])
    return { classes, name: error.name, code: error.code, message: error.message }
  }
}

module.exports = (library) =>
  JSON.stringify([...DEFAULT_MODE, ...(library.mergeAllOf ? OTHERS : [])].map((call) => outcome(call, library)))
