// Merges what an API promises about a user with what one route asks for on top.
import { mergeSchemas } from 'json-schema-conjoin'

const user = {
  type: 'object',
  properties: {
    name: { type: 'string', minLength: 1 },
    role: { enum: ['admin', 'editor', 'guest'] },
    age: { type: 'number' }
  },
  required: ['name']
}
const staff = {
  properties: { name: { maxLength: 40 }, role: { enum: ['admin', 'editor'] }, age: { type: 'integer', minimum: 16 } },
  required: ['role']
}

console.log(JSON.stringify(mergeSchemas([user, staff], { exact: true }), null, 2))
