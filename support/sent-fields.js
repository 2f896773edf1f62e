// What a response should send, by the rules in docs/serializer.md. It reads the schema as written, beside the value, and
// shares nothing with the library, so that it can judge `flattenForSerializer`.
const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value)
const typeOf = (value) => (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value)
const isListed = (values, value) => values.some((other) => JSON.stringify(other) === JSON.stringify(value))
const matches = (pattern, text) => {
  try {
    return new RegExp(pattern, 'u').test(text)
  } catch {
    return true
  }
}

const FILTERS = /^(type|required|(|pattern|additional|unevaluated)[pP]roperties|items|prefixItems|dependentSchemas)$/

/** `resolve` gives the target of a reference. Both functions of the result take a schema and a value that fits it. */
export function sentFields(resolve) {
  /** The objects whose schemas say what an undeclared field has to hold. */
  const maps = new WeakSet()
  const sure = (schema, found = new Set()) => {
    if (found.has(schema)) return found
    found.add(schema)
    for (const next of [schema.$ref ? [resolve(schema.$ref)] : [], schema.allOf ?? []].flat()) sure(next, found)
    return found
  }
  const isHidden = (schemas) => schemas.some((one) => [...sure(one)].some((part) => part === false || part.writeOnly))

  const memberSchemas = (part, key) => {
    if (typeof key === 'number') {
      const tuple = part.prefixItems ?? (Array.isArray(part.items) ? part.items : [])
      return [tuple[key] ?? (Array.isArray(part.items) ? part.additionalItems : part.items) ?? []].flat()
    }
    if (Object.hasOwn(part.properties ?? {}, key)) return [part.properties[key]]
    const patterns = Object.entries(part.patternProperties ?? {}).filter(([pattern]) => matches(pattern, key))
    return patterns.slice(0, 1).map(([, schema]) => schema)
  }

  /** With `isCondition`, by the letter. Otherwise no undeclared field keeps a value out. */
  function fits(schema, value, isCondition, around = []) {
    if (typeof schema === 'boolean') return schema
    if (around.includes(schema)) return true
    if (value === null && schema.nullable) return true
    // A branch that says no more stands for null.
    if (schema.nullable && around.at(-1)?.allOf === undefined && around.length > 0 && Object.keys(schema).length === 1)
      return false
    const inPlace = (other) => fits(other, value, isCondition, [...around, schema])
    const below = (other, key) => fits(other, value[key], isCondition)
    const types = [schema.type ?? typeOf(value)].flat()
    if (!types.includes(typeOf(value)) && !(types.includes('integer') && Number.isInteger(value))) return false
    if (!isListed(schema.enum ?? [value], value) || !isListed(['const' in schema ? schema.const : value], value))
      return false
    const size = typeof value === 'string' ? 'Length' : Array.isArray(value) ? 'Items' : undefined
    if (size && (value.length < schema[`min${size}`] || value.length > schema[`max${size}`])) return false
    if (typeof value === 'number' && (value < schema.minimum || value > schema.maximum)) return false
    if (typeof value === 'string' && schema.pattern && !matches(schema.pattern, value)) return false
    if (Array.isArray(value) && !value.every((_, i) => memberSchemas(schema, i).every((item) => below(item, i))))
      return false
    if (isObject(value)) {
      const isWaived = (name) => !isCondition && isHidden(memberSchemas(schema, name))
      if (Array.isArray(schema.required) && !schema.required.every((name) => name in value || isWaived(name)))
        return false
      for (const key of Object.keys(value)) {
        const [own = (isCondition ? schema.additionalProperties : schema.additionalProperties || true) ?? true] =
          memberSchemas(schema, key)
        if (!below(own, key)) return false
      }
    }
    if (schema.not !== undefined && fits(schema.not, value, true)) return false
    const unions = [schema.anyOf, schema.oneOf].filter(Boolean)
    const applied = [
      ...(schema.$ref ? [resolve(schema.$ref)] : []),
      ...(schema.allOf ?? []),
      ...conditional(schema, value)
    ]
    return applied.every(inPlace) && unions.every((branches) => branches.some(inPlace))
  }

  function conditional(part, value) {
    const branch = part.if === undefined ? undefined : fits(part.if, value, true) ? part.then : part.else
    const dependent = Object.entries({ ...part.dependencies, ...part.dependentSchemas })
    const present = dependent.filter(([name, schema]) => isObject(value) && name in value && !Array.isArray(schema))
    return [...(branch === undefined ? [] : [branch]), ...present.map(([, schema]) => schema)]
  }

  function fitting(part, branches, value) {
    const { propertyName, mapping = {} } = part.discriminator ?? {}
    const tag = isObject(value) ? value[propertyName] : undefined
    const nameIn = (ref) => ref?.replace(/#$/, '').split('/').at(-1)
    const picked =
      tag !== undefined && branches.find(({ $ref }) => nameIn($ref) === nameIn(String(mapping[tag] ?? tag)))
    return picked ? [picked] : branches.filter((branch) => fits(branch, value, false, [{}]))
  }

  /** The parts that count in full, and those that only add the properties that they name. */
  function applying(full, naming, value) {
    const sides = [full, naming].map((schemas) => new Set(schemas.flatMap((schema) => [...sure(schema)])))
    sides.forEach((parts, side) => {
      for (const part of parts) {
        if (side === 1 && sides[0].has(part)) continue
        for (const schema of conditional(part, value)) sure(schema, parts)
        for (const branches of [part.anyOf, part.oneOf].filter(Boolean)) {
          if (branches.some(({ $ref }) => $ref && parts.has(resolve($ref)) && sure(resolve($ref)).has(part))) continue
          fitting(part, branches, value).forEach((branch, i) => sure(branch, i === 0 ? parts : sides[1]))
        }
      }
    })
    return sides.map((parts) => [...parts].filter(isObject))
  }

  function keep(fullSchemas, namingSchemas, value) {
    if (typeof value !== 'object' || value === null) return value
    const [full, naming] = applying(fullSchemas, namingSchemas, value)
    const filters = (part) => Object.keys(part).some((keyword) => FILTERS.test(keyword))
    if (!full.some((part) => filters(part) || [part.then, part.else].some((branch) => branch && filters(branch))))
      return value
    const at = (parts, key) => parts.flatMap((part) => memberSchemas(part, key))
    if (Array.isArray(value)) return value.map((item, i) => keep(at(full, i), at(naming, i), item))

    const under = (keyword) => full.flatMap((part) => part[keyword] ?? [])
    const others =
      under('additionalProperties').length > 0 ? under('additionalProperties') : under('unevaluatedProperties')
    const describes = (schema) => isObject(schema) && Object.keys(schema).length > 0
    if (
      [...full, ...naming].some((part) => describes(part.additionalProperties) || describes(part.unevaluatedProperties))
    )
      maps.add(value)
    const tags = full.flatMap((part) => ((part.oneOf ?? part.anyOf) ? (part.discriminator?.propertyName ?? []) : []))
    const entries = Object.entries(value).flatMap(([key, member]) => {
      const named = naming.flatMap((part) => (Object.hasOwn(part.properties ?? {}, key) ? [part.properties[key]] : []))
      const own = at(full, key).length > 0 ? at(full, key) : isHidden(others) ? [] : others
      if (isHidden([...own, ...named]) || (own.length + named.length === 0 && !tags.includes(key))) return []
      return [[key, own.length > 0 ? keep(own, named, member) : keep(named, [], member)]]
    })
    return Object.fromEntries(entries)
  }

  function plant(value) {
    if (typeof value !== 'object' || value === null) return value
    if (Array.isArray(value)) return value.map(plant)
    const members = Object.entries(value).map(([key, member]) => [key, plant(member)])
    return Object.fromEntries(maps.has(value) ? members : [...members, ['secret_', 'x']])
  }

  return {
    sent: (schema, value) => keep([schema], [], value),
    /** The value with an undeclared field in each object. */
    withSecrets: (schema, value) => (keep([schema], [], value), plant(value))
  }
}
