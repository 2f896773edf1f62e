// Flattens an OpenAPI 3.0 document. It prints the components, and the notes as warnings.
import { flattenOpenApi } from 'json-schema-conjoin'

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
      // Gets Pet's properties, but not its discriminator, whose mapping will list Dog.
      Dog: { allOf: [ref('Pet'), { properties: { barks: { type: 'boolean' } }, required: ['barks'] }] },
      Group: { type: 'object', properties: { parts: { type: 'array', items: ref('Group') } } },
      // A closed base forbids what its child adds. That gives a note; `lenient: true` keeps the property instead.
      Tag: { type: 'object', properties: { code: { type: 'string' } }, additionalProperties: false },
      Chip: { allOf: [ref('Tag'), { properties: { serial: { type: 'integer' } } }] },
      // Recursive on both sides: every Kennel is a Group, so its parts are simply Kennels.
      Kennel: { allOf: [ref('Group'), { properties: { parts: { items: ref('Kennel') }, keeper: ref('Dog') } }] }
    }
  }
}

const { document: flat, notes } = flattenOpenApi(document)

console.log(JSON.stringify(flat.components.schemas, null, 2))
for (const { kind, path, message } of notes) console.warn(`${kind} at ${path}: ${message}`)
