// The independent judge. It follows the specifications closely and is kept from loading anything.
import { removeUriSchemePlugin } from '@hyperjump/browser'
import { registerSchema, unregisterSchema, validate } from '@hyperjump/json-schema/draft-2020-12'
import '@hyperjump/json-schema/draft-04'
import '@hyperjump/json-schema/draft-06'
import '@hyperjump/json-schema/draft-07'
import '@hyperjump/json-schema/draft-2019-09'
import { addKeyword, getKeyword } from '@hyperjump/json-schema/experimental'
import { typeOf, value } from '@hyperjump/json-schema/instance/experimental'
import '@hyperjump/json-schema/openapi-3-0'

for (const scheme of ['http', 'https', 'file']) removeUriSchemePlugin(scheme)

// Its one correction: it takes remainders in binary floating point, and so denies that 1e308 is a multiple of 0.0001.
function fraction(number) {
  const [, whole, decimals = '', exponent = 0] = /^(-?\d+)(?:\.(\d+))?(?:e(.+))?$/.exec(String(number))
  return BigInt(whole + decimals) * 10n ** BigInt(400 + Number(exponent) - decimals.length)
}
addKeyword({
  ...getKeyword('https://json-schema.org/keyword/multipleOf'),
  interpret: (factor, instance) => typeOf(instance) !== 'number' || fraction(value(instance)) % fraction(factor) === 0n
})

export const DIALECT_URIS = {
  'draft-04': 'http://json-schema.org/draft-04/schema',
  'draft-06': 'http://json-schema.org/draft-06/schema',
  'draft-07': 'http://json-schema.org/draft-07/schema',
  '2019-09': 'https://json-schema.org/draft/2019-09/schema',
  '2020-12': 'https://json-schema.org/draft/2020-12/schema',
  'openapi-3.0': 'https://spec.openapis.org/oas/3.0/dialect'
}

const URI = 'https://schemas.invalid/under-test'

/**
 * Compiles a schema to a function from instance to verdict. Rejects if it breaks its meta-schema or a reference.
 * `others` are schemas with an absolute `$id` that it may refer to.
 */
export async function compile(schema, dialect, others = []) {
  const documents = [[URI, schema], ...others.map((other) => [other.$id ?? other.id, other])]
  try {
    for (const [uri, document] of documents)
      registerSchema(JSON.parse(JSON.stringify(document)), uri, DIALECT_URIS[dialect])
    const validator = await validate(URI)
    return (instance) => validator(instance).valid
  } finally {
    for (const [uri] of documents) unregisterSchema(uri)
  }
}
