// The keywords for an object whose schemas are all known. The hard part is to leave a property out of an open object:
//
//   { properties: { hash: { writeOnly: true } }, additionalProperties: true }
//
// Without its entry in `properties`, `hash` would be sent as an additional one. So the other names get a pattern that
// matches all but `hash`.
import { mapIn } from '../conventions/parts.js'
import { LimitError } from '../core/errors.js'
import type { SchemaObject } from '../core/schema.js'
import { getOrAdd, set, type JsonObject } from '../json/objects.js'
import { union } from '../json/sets.js'
import { mayOverlap } from '../keywords/properties.js'
import { isBlank } from '../keywords/shared/shapes.js'
import type { Placed } from '../references/resolve/places.js'
import { View, type Applying } from './view.js'

/** Gives the schema that sends a member. */
export type Send = (applying: Applying, options?: { isOpen?: boolean; hasNoDefault?: boolean }) => SchemaObject

/** Patterns of different parts are combined in up to so many ways. Past that, it gives a `LimitError`. */
const MAX_PATTERNS = 256

const escaped = (name: string): string =>
  name.replace(/\W/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)

const somewhere = (pattern: string): string => `[\\s\\S]*?(?:${pattern})`

export function keywordsForObject({ full, naming, tags = [] }: Applying, send: Send): SchemaObject {
  const properties: JsonObject = {}
  const hidden: string[] = []
  const others = full.of(full.otherProperties, 'additionalProperties')
  const isOpen = others.sources.length > 0 && !others.isHidden
  for (const name of union([full.keys('properties'), naming.keys('properties'), tags])) {
    const [own, added] = [full.property(name), naming.property(name)]
    const isDeclared = own.sources.length > 0
    if (own.isHidden || added.isHidden) hidden.push(name)
    else if (tags.includes(name)) set(properties, name, {})
    else if (isDeclared || isOpen)
      set(properties, name, send({ full: isDeclared ? own : others, naming: added }, { isOpen: !isDeclared }))
    // A branch that only adds does not bring its defaults along.
    else set(properties, name, send({ full: added, naming: own }, { hasNoDefault: true }))
  }

  const none = full.of([])
  const patterns = patternsOf(full)
  const exclusions = [
    ...(hidden.length > 0 ? [`(?!(?:${hidden.map(escaped).join('|')})$)`] : []),
    ...patterns.flatMap(({ pattern, view }) => (view.isHidden ? `(?!${somewhere(pattern)})` : []))
  ].join('')
  const patternProperties: JsonObject = {}
  for (const { pattern, view } of patterns.filter((entry) => !entry.view.isHidden))
    set(
      patternProperties,
      exclusions || !pattern ? `^${exclusions}${somewhere(pattern)}` : pattern,
      send({ full: view, naming: none }, { isOpen: true })
    )

  const keywords: SchemaObject = {}
  const rest = isOpen && send({ full: others, naming: none }, { isOpen: true })
  if (rest && exclusions) patternProperties[`^${exclusions}`] = rest
  else if (rest) keywords.additionalProperties = others.parts.length === 0 || rest
  if (!isBlank(properties)) keywords.properties = properties
  if (!isBlank(patternProperties)) keywords.patternProperties = patternProperties
  const required = full.required.filter((name) => !hidden.includes(name) && !full.property(name).isHidden)
  return required.length > 0 ? { ...keywords, required } : keywords
}

/** The serializer applies only the first pattern that matches. So those of different parts come first in combination. */
function patternsOf(view: View): { pattern: string; view: View }[] {
  let combinations: { patterns: string[]; sources: Placed[] }[] = [{ patterns: [], sources: [] }]
  for (const part of view.parts) {
    const own = Object.entries(mapIn(part, 'patternProperties'))
    combinations = combinations.flatMap((before) => [
      ...own.flatMap(([pattern, schema]) =>
        before.patterns.every((other) => mayOverlap(pattern, other))
          ? {
              patterns: union([before.patterns, [pattern]]),
              sources: [...before.sources, part.placed.place.enter(schema, 'properties')]
            }
          : []
      ),
      before
    ])
    if (combinations.length > MAX_PATTERNS + own.length)
      throw new LimitError(`patterns combine in over ${MAX_PATTERNS} ways`, view.path, 'patternProperties')
  }
  const byPattern = new Map<string, View>()
  for (const { patterns, sources } of combinations.slice(0, -1)) {
    const pattern = patterns.length > 1 ? `^${patterns.map((own) => `(?=${somewhere(own)})`).join('')}` : patterns[0]
    getOrAdd(byPattern, pattern, () => view.of(sources, 'patternProperties', patterns[0]))
  }
  return Array.from(byPattern, ([pattern, matching]) => ({ pattern, view: matching }))
}
