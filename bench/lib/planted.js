// Changes to one property of an object's schema. Each gives the stricter or looser schema, or both the schema to start
// from and that one, or nothing if it does not apply.
const isPlain = (property, type) =>
  property.type === type &&
  Object.keys(property).every((key) => /^(type|description|title|example|nullable|x-.*)$/.test(key))

const withProperty = (change) => (schema, name) => {
  const changed = change(schema.properties[name])
  return changed && { ...schema, properties: { ...schema.properties, [name]: changed } }
}

const isRequired = (schema, name) => schema.required?.includes(name)

/** After each of these, some value that fitted no longer does. */
export const STRICTER = {
  'a property becomes required': (schema, name) =>
    !isRequired(schema, name) && { ...schema, required: [...(schema.required ?? []), name] },
  'the same, in an allOf': (schema, name) => !isRequired(schema, name) && { allOf: [schema, { required: [name] }] },
  'a type changes': withProperty((own) => isPlain(own, 'string') && { ...own, type: 'integer' }),
  'number becomes integer': withProperty((own) => isPlain(own, 'number') && { ...own, type: 'integer' }),
  'an enum loses a value': withProperty(
    (own) =>
      own.type === 'string' &&
      !own.format &&
      new Set(own.enum).size > 1 && { ...own, enum: own.enum.filter((value) => value !== own.enum.find(Boolean)) }
  ),
  'null is no longer allowed': withProperty(
    (own) => own.nullable && isPlain(own, 'string') && { ...own, nullable: false }
  ),
  'a length limit comes': withProperty((own) => isPlain(own, 'string') && { ...own, maxLength: 10 }),
  'a minimum comes': withProperty((own) => isPlain(own, 'integer') && { ...own, minimum: 1 }),
  'int64 becomes int32': withProperty(
    (own) =>
      own.format === 'int64' &&
      isPlain({ type: own.type }, 'integer') &&
      !('maximum' in own) && { ...own, format: 'int32' }
  ),
  'a branch that overlaps comes': withProperty(
    (own) => isPlain(own, 'integer') && !own.nullable && { oneOf: [own, { type: 'number' }] }
  )
}

/** After each of these, every value that fitted still does. */
export const HARMLESS = {
  'a property becomes optional': (schema, name) =>
    isRequired(schema, name) &&
    schema.required.length > 1 && { ...schema, required: schema.required.filter((own) => own !== name) },
  'a property moves into an allOf': ({ properties, ...rest }, name) => {
    const { [name]: moved, ...others } = properties
    return (
      !('additionalProperties' in rest) && {
        allOf: [{ ...rest, properties: others }, { properties: { [name]: moved } }]
      }
    )
  },
  'a description changes': withProperty((own) => !own.$ref && { ...own, description: 'Changed.' }),
  'integer becomes number': withProperty((own) => isPlain(own, 'integer') && { ...own, type: 'number' }),
  'an enum gains a value': withProperty(
    (own) => own.type === 'string' && own.enum && { ...own, enum: [...own.enum, 'planted'] }
  ),
  'null becomes allowed': withProperty((own) => !own.nullable && isPlain(own, 'string') && { ...own, nullable: true }),
  'int32 becomes int64': (schema, name) =>
    isPlain(schema.properties[name], 'integer') &&
    ['int32', 'int64'].map((format) => withProperty((own) => ({ ...own, format }))(schema, name)),
  'a limit comes that an enum keeps to': withProperty(
    (own) =>
      own.type === 'string' &&
      own.enum?.every((value) => `${value}`.length < 99) &&
      !own.maxLength && { ...own, maxLength: 99 }
  ),
  'a branch of another type comes': withProperty(
    (own) => isPlain(own, 'string') && !own.nullable && { oneOf: [own, { type: 'boolean' }] }
  )
}
