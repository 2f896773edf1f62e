// How Fastify's compilers read a schema: each keyword by its shape, whatever `$schema` says, and also beside a `$ref`.
import { AS_MEANT, BY_THE_LETTER, type Reading } from '../conventions/reading.js'
import { isObject } from '../json/objects.js'
import { dialectNamed } from '../keywords/index.js'
import { mended } from '../references/read/yaml.js'

export const BY_SHAPE = /* @__PURE__ */ dialectNamed()

const inFastify = (reading: Reading): Reading => ({
  ...reading,
  schemaOf: ({ node }) => (isObject(node) ? mended(node) : {}),
  dialectOf: () => BY_SHAPE
})

export const meantReading = (): Reading => inFastify(AS_MEANT)

/** No convention applies inside a condition. */
export const conditionReading = (): Reading => inFastify(BY_THE_LETTER)
