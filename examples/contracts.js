// Consumer-driven contracts: find the consumers' conflicts, merge them, check a provider, and make test fixtures.
import { checkSubset, findConflicts, findExample, mergeSchemas } from 'json-schema-conjoin'

const order = (properties, required) => ({ type: 'object', properties, required })
const string = { type: 'string' }

const consumers = {
  web: order({ id: { ...string, pattern: '^ord-\\d+$' } }, ['id']),
  billing: order({ id: { type: 'integer' }, total: { type: 'number', minimum: 0 } }, ['id', 'total']),
  search: order({ tags: { type: 'array', items: string } }, [])
}
const names = Object.keys(consumers)

// 1. Can one response satisfy them all?
for (const { message } of findConflicts(Object.values(consumers), { names })) console.log(`conflict: ${message}`)
consumers.billing.properties.id = string
console.log(`conflicts once billing has changed: ${findConflicts(Object.values(consumers), { names }).length}`)

// 2. What do they need together, and does the provider keep to that?
const needed = mergeSchemas(Object.values(consumers), { exact: true, names })
const provider = order(
  {
    id: { ...string, pattern: '^ord-\\d{4}$' },
    total: { type: 'number', minimum: 0 },
    currency: { enum: ['EUR', 'USD'] },
    tags: { type: 'array', items: string, maxItems: 10 }
  },
  ['id', 'total', 'currency']
)
console.log(`version 1 satisfies them all: ${checkSubset(provider, needed).answer}`)

// 3. Whom would the next version break?
const next = { ...provider, properties: { ...provider.properties, total: { type: ['number', 'null'], minimum: 0 } } }
for (const [name, consumer] of Object.entries(consumers)) {
  const { answer, message } = checkSubset(next, consumer, { names: ['version 2', name] })
  console.log(`version 2, ${name}: ${answer}${message ? `. ${message}` : ''}`)
}

// 4. A fixture factory for the consumers' own tests: each call gives another order, with the values that it is given.
let seed = 0
function makeOrder(given = {}) {
  const { answer, example, message } = findExample(provider, { seed: seed++, given })
  if (answer !== 'yes') throw new Error(message)
  return example
}
console.log(`fixture: ${JSON.stringify(makeOrder())}`)
console.log(`fixture in dollars: ${JSON.stringify(makeOrder({ currency: 'USD' }))}`)
