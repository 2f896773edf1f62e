// The parts for one value as one schema, whose members are merged in turn. That is what lets closed members unite:
//
//   { allOf: [closed({ a }), closed({ b })] }     becomes     closed({ a, b })
//
// A closed object also keeps the names of a branch or a `then`, but only if that applies.
import { mapIn } from '../../conventions/parts.js'
import type { SchemaObject } from '../../core/schema.js'
import { isArray, mapValues, omit, pickWhere, type JsonObject } from '../../json/objects.js'
import { otherNames } from '../../json/patterns.js'
import { show } from '../../json/show.js'
import { KEYWORDS } from '../../keywords/index.js'
import { isBlank } from '../../keywords/shared/shapes.js'
import { below, Reader, under } from '../../reader/reader.js'
import { united, type Declared } from '../branches/declared.js'
import { requiredWith } from '../branches/guards.js'
import type { PlacedNotes } from '../placed-notes.js'
import { defaultIn, refusesDefault, withDefault } from './defaults.js'
import { plainKeywords } from './request-context.js'

/** Schemas whose names a closed object keeps if all of `tests` hold. */
export interface Perhaps {
  reader: Reader
  tests: (() => unknown)[]
}

export interface Neighbours {
  /** What the schemas around a branch declare. */
  around?: Declared
  perhaps: Perhaps[]
}

/** `write` gives the schema for a member. */
export function mergedParts(
  reader: Reader,
  { around, perhaps }: Neighbours,
  write: (member: Reader) => unknown,
  notes?: PlacedNotes
): SchemaObject[] {
  const filled = (member: Reader): unknown => {
    const fallback = defaultIn(member.sources)
    if (!refusesDefault(member, fallback)) return withDefault(write(member), fallback)
    notes?.note(
      'dropped',
      member.path,
      `the default ${show(fallback)} does not fit, so it is not filled in. Correct it.`
    )
    return write(member)
  }
  const properties = Object.fromEntries(reader.names.map((name) => [name, filled(reader.of(reader.named(name)))]))
  const top: SchemaObject = reader.value('properties') ? { properties } : {}
  const beside: SchemaObject[] = []
  const allowed = (keys: string[]): JsonObject => Object.fromEntries(keys.map((key) => [key, true]))
  const limiting = reader.parts.filter(
    ({ schema }) => (schema.additionalProperties ?? schema.patternProperties) !== undefined
  )
  const isAlone =
    !around &&
    perhaps.length === 0 &&
    reader.parts.every((part) => !part.schema.properties || limiting.every((own) => own === part)) &&
    limiting.length < 2
  for (const part of limiting) {
    const own = mapValues({ ...mapIn(part, 'patternProperties') }, (node, pattern) =>
      write(reader.of([below(part, node, 'patternProperties', pattern)]))
    )
    const others = reader.of(under(part, 'additionalProperties'))
    const keywords: SchemaObject = isBlank(own) ? {} : { patternProperties: own }
    if (others.sources.length > 0 && !others.isFalse) keywords.additionalProperties = write(others)
    // Beside another part's names, a part's patterns and its schema for the other names would mean something else.
    if (isAlone) Object.assign(top, keywords)
    else if (keywords.additionalProperties !== undefined && keywords.additionalProperties !== true)
      beside.push({ properties: allowed(Object.keys(mapIn(part, 'properties'))), ...keywords })
    else if (keywords.patternProperties) beside.push({ patternProperties: own })
  }

  if (reader.isClosed || (reader.others.sources.length > 0 && reader.under('additionalProperties').length === 0)) {
    const rest = (): unknown => !reader.isClosed && write(reader.others)
    const sure = united([reader, around])
    const all = united([sure, ...perhaps.map((own) => own.reader)])
    top.properties = { ...allowed(all.names), ...properties }
    if (all.patterns.length > 0) top.patternProperties ??= allowed(all.patterns)
    top.additionalProperties = rest()
    const isSure = (name: string): boolean =>
      sure.names.includes(name) || sure.patterns.some((pattern) => reader.readers.matches(pattern, name))
    for (const name of all.names.filter((own) => !isSure(own))) {
      const applies = perhaps
        .filter((own) => own.reader.names.includes(name))
        .map(({ tests }) => ({ allOf: tests.map((test) => test()) }))
      beside.unshift({
        if: { anyOf: applies },
        else: { patternProperties: { [otherNames([name], [])]: true }, additionalProperties: rest() }
      })
    }
  }

  const { tupleLength } = reader
  if (tupleLength > 0) top.items = Array.from({ length: tupleLength }, (_, index) => filled(reader.item(index)))
  if (reader.item(tupleLength).sources.length > 0)
    top[tupleLength > 0 ? 'additionalItems' : 'items'] = write(reader.item(tupleLength))
  const required = reader.required.length > 0 ? { required: reader.required } : {}
  const own = reader.parts.map(({ schema }) =>
    plainKeywords(isArray(schema.required) ? omit(schema, ['required']) : schema, true)
  )
  // A title or a description that has a twin is not worth a member of its own.
  const [first, ...later] = own.reverse()
  const asking = later.map((schema) =>
    pickWhere(schema, (keyword) => KEYWORDS.get(keyword)?.role !== 'annotation' || keyword === 'errorMessage')
  )
  return [{ ...first, ...top, ...required }, ...asking, { allOf: beside }, ...reader.parts.flatMap(requiredWith)]
}
