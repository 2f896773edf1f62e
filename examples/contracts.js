// Checks whether one response can satisfy every consumer, and prints who disagrees.
import { findConflicts } from 'json-schema-conjoin'

const contracts = {
  web: { properties: { id: { type: 'string' }, total: { type: 'number' } }, required: ['id', 'total'] },
  billing: { properties: { id: { type: 'integer' }, total: { minimum: 0 }, currency: { enum: ['EUR', 'USD'] } } },
  search: { properties: { total: { type: 'number' } } },
  kiosk: { properties: { id: { type: 'string' }, total: {} }, additionalProperties: false }
}

const names = Object.keys(contracts)
for (const { inputs, message } of findConflicts(Object.values(contracts))) {
  console.log(`${inputs.map((i) => `${names[i]} (${i})`).join(', ')}\n  ${message}`)
}
