// An exploded object in the query is sent as one parameter for each of its properties:
//
//   { name: 'page', in: 'query', schema: { properties: { size, from } } }     ?size=5&from=10
//
// So where the other version has those names in another form, the properties are compared as parameters.
import { Expander } from '../../conventions/parts.js'
import { getOrAdd, isArray, isObject, pick } from '../../json/objects.js'
import { uriStep } from '../../json/pointer.js'
import { OBJECT } from '../../json/types.js'
import { requiredNames } from '../../keywords/presence.js'
import { allowedTypes } from '../../keywords/values.js'
import { schemaAt } from './api-nodes.js'
import { parameterKey, type Parameter } from './operation.js'

function propertiesAsParameters({ where, style, schema, isRequired }: Parameter, expander: Expander): Parameter[] {
  if (where !== 'query' || style.name !== 'form' || !style.explodes) return []
  const parts = new Map([[schemaAt(schema), schema.location]])
  const parameters = new Map<string, Parameter>()
  const all = expander.partsOf(schemaAt(schema))
  if (all.some((part) => !(allowedTypes(part.schema, part.placed.place.dialect) & OBJECT))) return []
  const required = all.flatMap((part) => requiredNames(part.schema))
  for (const [placed, location] of parts) {
    const { $ref, allOf, properties } = expander.read(placed)
    const target = typeof $ref === 'string' ? placed.place.follow('$ref', $ref) : undefined
    if (target?.found && target.location) parts.set(target.found, target.location())
    if (isArray(allOf))
      allOf.forEach((member, i) => parts.set(placed.place.enter(member, 'allOf'), `${location}/allOf/${i}`))
    for (const [name, value] of Object.entries(isObject(properties) ? properties : {})) {
      const own = { value, place: placed.place, location: `${location}/properties${uriStep(name)}` }
      const node = { ...own, value: pick(isObject(value) ? value : {}, ['deprecated']) }
      getOrAdd(parameters, name, () => ({
        where,
        name,
        node,
        schema: own,
        style,
        isRequired: isRequired && required.includes(name)
      }))
    }
  }
  return [...parameters.values()]
}

/** Both versions' parameters, with those objects taken apart whose names only meet so. */
export function comparableParameters(sides: Map<string, Parameter>[], expander: Expander): Map<string, Parameter>[] {
  const inside = sides.map(
    (own, side) =>
      new Map(
        [...own]
          .filter(([key]) => !sides[1 - side].has(key))
          .map(([key, parameter]) => [key, propertiesAsParameters(parameter, expander)])
      )
  )
  const keyOf = ({ name }: Parameter): string => parameterKey('query', name)
  return sides.map((own, side) => {
    const theirs = new Set([...inside[1 - side].keys(), ...[...inside[1 - side].values()].flat().map(keyOf)])
    const entries = [...own].flatMap(([key, parameter]): [string, Parameter][] => {
      const properties = inside[side].get(key) ?? []
      return properties.some((one) => theirs.has(keyOf(one)))
        ? properties.map((one) => [keyOf(one), one])
        : [[key, parameter]]
    })
    return new Map(entries)
  })
}
