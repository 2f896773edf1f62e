// The SchemaStore schemas, each with a validator and with documents to try on it.
import Ajv from 'ajv'
import AjvDraft04 from 'ajv-draft-04'
import addFormats from 'ajv-formats'
import Ajv2019 from 'ajv/dist/2019.js'
import Ajv2020 from 'ajv/dist/2020.js'
import { compile } from './validator.js'
import { readJson, schemaStore } from './files.js'
import { mutate, vocabularyOf } from './instances.js'

/** The validator ignores `definitions` beside a root `$ref`, so that reference is moved into an `allOf`. */
export function judge(schema, dialect) {
  const isMoved = schema.$ref && !dialect.startsWith('20')
  return compile(isMoved ? { ...schema, $ref: undefined, allOf: [{ $ref: schema.$ref }] } : schema, dialect)
}

/** Ajv's validator, which unlike the other one asserts formats. */
export function withFormats(schema, dialect) {
  const Validator = { 'draft-04': AjvDraft04, '2019-09': Ajv2019, '2020-12': Ajv2020 }[dialect] ?? Ajv
  const options = {
    strict: false,
    validateSchema: false,
    logger: false,
    unicodeRegExp: false,
    // Otherwise it finds a "constructor" in every object.
    ownProperties: true,
    ignoreKeywordsWithRef: !dialect.startsWith('20')
  }
  return addFormats(new Validator(options)).compile(schema)
}

/** `documents` are the examples and `mutations` of them, without those on which the schema loops for ever. */
export async function* storeCases(folder, mutations, random) {
  for (const { name, text, examples } of schemaStore(folder)) {
    const schema = JSON.parse(text)
    const dialect = /draft-0\d|20\d\d-\d\d/.exec(schema.$schema)?.[0] ?? 'draft-07'
    const accepts = await judge(schema, dialect).catch((error) => {
      console.log(`${name}: left out, the validator refuses the input: ${error.message}`)
    })
    if (!accepts) continue

    const all = examples.map(readJson)
    const vocabulary = vocabularyOf(schema)
    for (let i = 0; examples.length > 0 && i < mutations; i++)
      all.push(mutate(all[i % examples.length], vocabulary, random))
    const judged = all.flatMap((document) => {
      try {
        return [[document, accepts(document)]]
      } catch {
        return []
      }
    })
    yield {
      name,
      text,
      schema,
      dialect,
      accepts,
      documents: judged.map(([document]) => document),
      expected: judged.map(([, fits]) => fits)
    }
  }
}
