// What a response should send, by the rules in docs/serializer.md. It reads the schema as written, beside the value, and
// shares nothing with the library, so that it can judge `flattenForSerializer`.
const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value)
const isInstance = (value) => typeof value?.toJSON === 'function'
const typeOf = (value) => (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value)
const isListed = (values, value) => values.some((other) => JSON.stringify(other) === JSON.stringify(value))
const matches = (pattern, text) => {
  try {
    return new RegExp(pattern, 'u').test(text)
  } catch {
    return true
  }
}

const matching = (part, key) =>
  Object.entries(part.patternProperties ?? {}).flatMap(([pattern, schema]) => (matches(pattern, key) ? [schema] : []))
const asks = (schema) =>
  Object.keys(schema).filter((key) => !/^(x-.*|\$id|title|description|examples?|default|.*Only|deprecated)$/.test(key))
const saysOnlyNullable = (schema) => schema.nullable && asks(schema).length === 1

const FILTERS = /^(type|required|(|pattern|additional|unevaluated)[pP]roperties|items|prefixItems|dependentSchemas)$/

class NoBranch extends Error {}

/** `resolve` gives the target of a reference. */
export function sentFields(resolve, branchesOption = 'all') {
  /** Where the value at hand has met one of the listed exceptions to what plain Fastify does. */
  let exceptions = []
  let isNamedInside = false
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
    return matching(part, key).slice(0, 1)
  }

  /** `pass` is 'strict', 'loose' if undeclared fields are ignored, or 'condition' for the letter. */
  function fits(schema, value, pass, around = []) {
    if (typeof schema === 'boolean') return schema
    if (around.includes(schema)) return true
    const isMeant = pass !== 'condition'
    const combines = schema.$ref ?? schema.allOf ?? schema.anyOf ?? schema.oneOf
    if (value === null && isMeant && ((schema.nullable && combines) || schema.allOf?.some(saysOnlyNullable)))
      return true
    const isBranch = [around.at(-1)?.anyOf, around.at(-1)?.oneOf].flat().includes(schema)
    if (isMeant && isBranch && saysOnlyNullable(schema)) return value === null
    const inPlace = (other, own = pass) => fits(other, value, own, [...around, schema])
    const below = (other, key) => fits(other, value[key], pass)
    const types = [schema.type ?? typeOf(value), schema.nullable ? 'null' : []].flat()
    const isText = types.includes('string') && isInstance(value)
    if (!types.includes(typeOf(value)) && !(types.includes('integer') && Number.isInteger(value)) && !isText)
      return false
    if (schema.enum && (isInstance(value) || !isListed(schema.enum, value))) return false
    if ('const' in schema && (isInstance(value) || !isListed([schema.const], value))) return false
    const size = typeof value === 'string' ? 'Length' : Array.isArray(value) ? 'Items' : undefined
    if (size && (value.length < schema[`min${size}`] || value.length > schema[`max${size}`])) return false
    if (typeof value === 'number' && (value < schema.minimum || value > schema.maximum)) return false
    if (typeof value === 'string' && schema.pattern && !matches(schema.pattern, value)) return false
    if (Array.isArray(value) && !value.every((_, i) => memberSchemas(schema, i).every((item) => below(item, i))))
      return false
    if (isObject(value)) {
      const isWaived = (name) => pass === 'loose' && isHidden(memberSchemas(schema, name))
      if (Array.isArray(schema.required) && !schema.required.every((name) => name in value || isWaived(name)))
        return false
      const others = (pass === 'loose' ? schema.additionalProperties || true : schema.additionalProperties) ?? true
      for (const key of Object.keys(value)) {
        const own = [...memberSchemas(schema, key), ...matching(schema, key)]
        if (!(own.length > 0 ? own : [others]).every((one) => below(one, key))) return false
      }
    }
    if (schema.not !== undefined && fits(schema.not, value, 'condition')) return false
    const fitsUnion = (keyword) => {
      const named = isMeant && namedBranch(schema, schema[keyword], value)
      isNamedInside ||= !!named
      if (named) return inPlace(named)
      const asItIs = schema[keyword].filter((branch) => inPlace(branch, pass === 'loose' ? 'strict' : pass))
      if (asItIs.length > 0) return keyword === 'anyOf' || asItIs.length === 1
      return pass === 'loose' && schema[keyword].some((branch) => inPlace(branch))
    }
    const applied = [
      ...(schema.$ref ? [resolve(schema.$ref)] : []),
      ...(schema.allOf ?? []),
      ...conditional(schema, value)
    ]
    return (
      applied.every((one) => inPlace(one)) &&
      ['anyOf', 'oneOf'].every((keyword) => !schema[keyword] || fitsUnion(keyword))
    )
  }

  function conditional(part, value) {
    const branch = part.if === undefined ? undefined : fits(part.if, value, 'condition') ? part.then : part.else
    const dependent = Object.entries({ ...part.dependencies, ...part.dependentSchemas })
    const present = dependent.filter(([name, schema]) => isObject(value) && name in value && !Array.isArray(schema))
    return [...(branch === undefined ? [] : [branch]), ...present.map(([, schema]) => schema)]
  }

  function namedBranch(part, branches, value) {
    const { propertyName, mapping = {} } = part.discriminator ?? {}
    const tag = isObject(value) && propertyName !== undefined ? value[propertyName] : undefined
    const nameIn = (ref) => ref?.replace(/#$/, '').split('/').at(-1)
    if (typeof tag !== 'string') return undefined
    // A branch that lists its tags goes by those.
    const tagsOf = (branch) =>
      [...sure(branch)]
        .flatMap((own) => memberSchemas(own, propertyName).flatMap((one) => [...sure(one)]))
        .flatMap((own) => own.enum ?? own.const ?? [])
    const listing = branches.filter((branch) => tagsOf(branch).includes(tag))
    return listing.length === 1 ? listing[0] : branches.find(({ $ref }) => nameIn($ref) === nameIn(mapping[tag] ?? tag))
  }

  function isNullableScalar(branches) {
    const own = branches.map((branch) =>
      [...sure(branch)].flatMap((part) =>
        asks(part).flatMap((key) => (/^(\$ref|nullable)$/.test(key) ? [] : key === 'type' ? part.type : '?'))
      )
    )
    const types = own.flat().filter((type) => type !== 'null')
    return branches.length === 2 && types.length === 1 && /^(string|number|integer|boolean)$/.test(types[0])
  }

  function fitting(part, branches, value, path) {
    if (value === null && part.nullable) return (exceptions.push({ path, kind: 'nullable' }), [{}])
    const named = namedBranch(part, branches, value)
    isNamedInside = false
    if (isNullableScalar(branches)) return (exceptions.push({ path, kind: 'nullable scalar' }), [{}])
    const inPass = (pass) =>
      (named ? [named] : branches).filter((branch) => fits(branch, value, pass, [{ anyOf: branches }]))
    const found = inPass('strict').length > 0 ? inPass('strict') : inPass('loose')
    if (named || isNamedInside) exceptions.push({ path, kind: 'discriminator' })
    if (found.length > inPass('strict').length) exceptions.push({ path, kind: 'second pass' })
    return found.slice(0, branchesOption === 'all' && !part.discriminator ? Infinity : 1)
  }

  /** The parts that count in full, and those that only add the properties that they name. */
  function applying(full, naming, value, path) {
    const sides = [full, naming].map((schemas) => new Set(schemas.flatMap((schema) => [...sure(schema)])))
    sides.forEach((parts, side) => {
      for (const part of parts) {
        if (side === 1 && sides[0].has(part)) continue
        const applied = conditional(part, value)
        const isMerged =
          part.allOf || (part.$ref && asks(part).length > 1) || part.unevaluatedProperties || part.prefixItems
        if (applied.length > 0 || isMerged) exceptions.push({ path, kind: 'merging' })
        for (const schema of applied) sure(schema, parts)
        for (const branches of [part.anyOf, part.oneOf].filter(Boolean)) {
          if (branches.some(({ $ref }) => $ref && parts.has(resolve($ref)) && sure(resolve($ref)).has(part))) continue
          const found = fitting(part, branches, value, path)
          if (found.length === 0 && side === 0 && !(value === null && [...parts].some(({ nullable }) => nullable)))
            throw new NoBranch(path)
          found.forEach((branch, i) => sure(branch, i === 0 ? parts : sides[1]))
        }
      }
    })
    return sides.map((parts) => [...parts].filter(isObject))
  }

  function keep(fullSchemas, namingSchemas, given, path = '') {
    const [full, naming] = applying(fullSchemas, namingSchemas, given, path)
    const value = isInstance(given) ? given.toJSON() : given
    if (typeof value !== 'object' || value === null) return value
    const filters = (part) => Object.keys(part).some((keyword) => FILTERS.test(keyword))
    if (!full.some((part) => filters(part) || [part.then, part.else].some((branch) => branch && filters(branch))))
      return value
    const at = (parts, key) => parts.flatMap((part) => memberSchemas(part, key))
    if (Array.isArray(value)) return value.map((item, i) => keep(at(full, i), at(naming, i), item, `${path}/${i}`))

    const under = (keyword) => full.flatMap((part) => part[keyword] ?? [])
    const others =
      under('additionalProperties').length > 0 ? under('additionalProperties') : under('unevaluatedProperties')
    const describes = (schema) => isObject(schema) && Object.keys(schema).length > 0
    if (
      [...full, ...naming].some((part) =>
        [part.additionalProperties, part.unevaluatedProperties, ...matching(part, 'secret_')].some(describes)
      )
    )
      maps.add(value)
    const tags = full.flatMap((part) => ((part.oneOf ?? part.anyOf) ? (part.discriminator?.propertyName ?? []) : []))
    const entries = Object.entries(value).flatMap(([key, member]) => {
      const named = naming.flatMap((part) => (Object.hasOwn(part.properties ?? {}, key) ? [part.properties[key]] : []))
      const own = at(full, key).length > 0 ? at(full, key) : isHidden(others) ? [] : others
      if (
        isHidden([...own, ...named, ...full.flatMap((part) => matching(part, key))]) ||
        (own.length + named.length === 0 && !tags.includes(key))
      )
        return []
      return [
        [key, own.length > 0 ? keep(own, named, member, `${path}/${key}`) : keep(named, [], member, `${path}/${key}`)]
      ]
    })
    return Object.fromEntries(entries)
  }

  function plant(value) {
    if (typeof value !== 'object' || value === null) return value
    if (Array.isArray(value)) return value.map(plant)
    const members = Object.entries(value).map(([key, member]) => [key, plant(member)])
    return Object.fromEntries(maps.has(value) ? members : [...members, ['secret_', 'x']])
  }

  function outcome(schema, value) {
    exceptions = []
    try {
      return { sent: keep([schema], [], value), exceptions }
    } catch (error) {
      if (!(error instanceof NoBranch)) throw error
      return { isRefused: true, exceptions }
    }
  }

  return {
    /** What is `sent`, or that it `isRefused`, and the `exceptions` on the way. */
    outcome,
    isValid: (schema, value) => fits(schema, value, 'strict'),
    /** The value with an undeclared field in each object. */
    withSecrets: (schema, value) => (outcome(schema, value), plant(value))
  }
}
