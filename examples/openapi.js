// Flattens the components.schemas of an OpenAPI 3.0 document.
import { mergeAllOf } from 'json-schema-conjoin'

const ref = (name) => ({ $ref: `#/components/schemas/${name}` })

const document = {
  openapi: '3.0.3',
  info: { title: 'Shelter', version: '1' },
  paths: {},
  components: {
    schemas: {
      Pet: {
        type: 'object',
        properties: { kind: { type: 'string' }, name: { type: 'string' } },
        required: ['kind'],
        discriminator: { propertyName: 'kind' }
      },
      // Gets Pet's properties, but not its discriminator.
      Dog: { allOf: [ref('Pet'), { properties: { barks: { type: 'boolean' } }, required: ['barks'] }] },
      Group: { type: 'object', properties: { parts: { type: 'array', items: ref('Group') } } },
      // Recursive on both sides: every Kennel is a Group, so its parts are simply Kennels.
      Kennel: { allOf: [ref('Group'), { properties: { parts: { items: ref('Kennel') }, keeper: ref('Dog') } }] }
    }
  }
}

const flat = Object.entries(document.components.schemas).map(([name, schema]) => [
  name,
  mergeAllOf(schema, { root: document })
])

console.log(JSON.stringify(Object.fromEntries(flat), null, 2))
