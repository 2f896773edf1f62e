// The keywords for an object whose schemas are all known. The hard part is to leave a property out of an open object:
//
//   { properties: { hash: { writeOnly: true } }, additionalProperties: true }
//
// Without its entry in `properties`, `hash` would be sent as an additional one. So the other names get a pattern that
// matches all but `hash`.
import { mapIn } from '../../conventions/parts.js'
import type { SchemaObject } from '../../core/schema.js'
import { getOrAdd, set, type JsonObject } from '../../json/objects.js'
import { forUnicode, mayOverlap, otherNames, somewhere } from '../../json/patterns.js'
import { union } from '../../json/sets.js'
import { show } from '../../json/show.js'
import { isBlank } from '../../keywords/shared/shapes.js'
import { below, pathOf, type Reader, type Source } from '../../reader/reader.js'
import { declaresMembers, isHidden, sentProperty, type Applying } from './applying.js'
import type { Audit } from './audit.js'

/** Gives the schema that sends a member. */
export type Send = (applying: Applying, options?: { isOpen?: boolean; hasNoDefault?: boolean }) => SchemaObject

/** Patterns of different parts are combined in up to so many ways. Past that, a name counts for the first that it fits. */
const MAX_PATTERNS = 256

export function keywordsForObject(
  { full, naming, tags = [], undecided = [] }: Applying,
  send: Send,
  audit?: Audit
): SchemaObject {
  const properties: JsonObject = {}
  const mayWithhold = (own: Reader) => (name: string) =>
    isHidden(own.property(name)) || declaresMembers(own.property(name))
  const hidden = union(undecided.flatMap(({ possible }) => possible.map((own) => own.names.filter(mayWithhold(own)))))
  const { others } = full
  const isOpen = others.sources.length > 0 && !isHidden(others)
  for (const name of union([full.names, naming.names, tags]).filter((own) => !hidden.includes(own))) {
    const [own, added] = [sentProperty(full, name), sentProperty(naming, name)]
    const isDeclared = own.sources.length > 0
    if (isHidden(full.property(name)) || isHidden(naming.property(name))) hidden.push(name)
    else if (tags.includes(name)) set(properties, name, {})
    else if (isDeclared || isOpen)
      set(properties, name, send({ full: isDeclared ? own : others, naming: added }, { isOpen: !isDeclared }))
    // A branch that only adds does not bring its defaults along.
    else set(properties, name, send({ full: added, naming: own }, { hasNoDefault: true }))
  }

  const none = full.of([])
  const patterns = patternsOf(full, audit)
  const shown = otherNames(
    hidden,
    patterns.flatMap(({ pattern, reader }) => (isHidden(reader) ? pattern : []))
  )
  const hides = shown !== '^'
  const patternProperties: JsonObject = {}
  for (const { pattern, reader } of patterns.filter((entry) => !isHidden(entry.reader)))
    set(
      patternProperties,
      hides || !pattern ? shown + somewhere(pattern) : pattern,
      send({ full: reader, naming: none }, { isOpen: true })
    )

  const keywords: SchemaObject = {}
  const rest = isOpen && send({ full: others, naming: none }, { isOpen: true })
  if (rest && hides) patternProperties[shown] = rest
  else if (rest) keywords.additionalProperties = others.parts.length === 0 || rest
  if (!isBlank(properties)) keywords.properties = properties
  if (!isBlank(patternProperties)) keywords.patternProperties = patternProperties
  const required = full.required.filter((name) => !hidden.includes(name) && !isHidden(full.property(name)))
  return required.length > 0 ? { ...keywords, required } : keywords
}

/** The serializer applies only the first pattern that matches. So those of different parts come first in combination. */
function patternsOf(reader: Reader, audit?: Audit): { pattern: string; reader: Reader }[] {
  let combinations: { patterns: string[]; sources: Source[] }[] = [{ patterns: [], sources: [] }]
  for (const part of reader.parts) {
    const own = Object.entries(mapIn(part, 'patternProperties')).map(([pattern, node]) => {
      const source = below(part, node, 'patternProperties', pattern)
      const misread = `the serializer runs ${show(pattern)} without the flag u, and so sends other names than a validator takes.`
      if (/\\[pPu]\{/.test(pattern))
        audit?.note('lenient', pathOf(source), `${misread} Write the characters out as ranges.`)
      return { pattern: forUnicode(pattern), source }
    })
    const isTooMany = (combinations.length - 1) * own.length > MAX_PATTERNS
    if (isTooMany)
      audit?.note(
        'dropped',
        reader.path,
        'patterns combine in too many ways, so a name is sent by the first that it fits.'
      )
    combinations = combinations.flatMap((before) => [
      ...own.flatMap(({ pattern, source }) =>
        before.patterns.every((other) => !isTooMany && mayOverlap(pattern, other))
          ? { patterns: union([before.patterns, [pattern]]), sources: [...before.sources, source] }
          : []
      ),
      before
    ])
  }
  const byPattern = new Map<string, Reader>()
  for (const { patterns, sources } of combinations.slice(0, -1)) {
    const pattern = patterns.length > 1 ? `^${patterns.map((own) => `(?=${somewhere(own)})`).join('')}` : patterns[0]
    getOrAdd(byPattern, pattern, () => reader.of(sources))
  }
  return Array.from(byPattern, ([pattern, matching]) => ({ pattern, reader: matching }))
}
