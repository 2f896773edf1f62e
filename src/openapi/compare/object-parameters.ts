// An exploded object in the query is sent as one parameter for each of its properties:
//
//   { name: 'page', in: 'query', schema: { properties: { size, from } } }     ?size=5&from=10
//
// So where the other version has those names in another form, the properties are compared as parameters.
import { OBJECT } from '../../json/types.js'
import { Readers } from '../../reader/readers.js'
import { sourceAt } from './api-nodes.js'
import { parameterKey, type Parameter } from './operation.js'

function propertiesAsParameters({ where, style, schema, isRequired }: Parameter, readers: Readers): Parameter[] {
  if (where !== 'query' || style.name !== 'form' || !style.explodes) return []
  const reader = readers.of([sourceAt(schema)])
  return (reader.types & OBJECT ? reader.names : []).map((name) => {
    const sources = reader.named(name)
    const nodes = sources.map(({ placed, location }) => ({
      value: placed.node,
      place: placed.place,
      location: location()
    }))
    // The object's own schema for the name gives the id, or else that of its first member.
    const first = nodes.find(({ location }) => location.startsWith(`${schema.location}/properties/`)) ?? nodes[0]
    const [top] = schema.place.homes().slice(-1)
    const all = {
      value: { allOf: nodes.map(({ location }) => ({ $ref: location })) },
      place: top.place,
      location: first.location
    }
    const node = { ...first, value: { deprecated: reader.of(sources).value('deprecated') } }
    return {
      where,
      name,
      node,
      schema: nodes.length > 1 ? all : first,
      style,
      isRequired: isRequired && reader.required.includes(name)
    }
  })
}

/** Both versions' parameters, with those objects taken apart whose names only meet so. */
export function comparableParameters(sides: Map<string, Parameter>[], readers: Readers): Map<string, Parameter>[] {
  const inside = sides.map(
    (own, side) =>
      new Map(
        [...own]
          .filter(([key]) => !sides[1 - side].has(key))
          .map(([key, parameter]) => [key, propertiesAsParameters(parameter, readers)])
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
