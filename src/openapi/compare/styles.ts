// How a parameter's value becomes text. Two styles differ only if some value that is sent gives another text:
//
//   form, exploded:  5 → n=5    [1, 2] → n=1&n=2
//   pipeDelimited:   5 → n=5    [1, 2] → n=1|2
import { get, type JsonObject } from '../../json/objects.js'
import { show } from '../../json/show.js'
import { ARRAY, BOOLEAN, CONTAINERS, NUMBER, OBJECT, STRING } from '../../json/types.js'

export interface Style {
  /** As OpenAPI 3 names it, or `content` if a media type says how the value is written. */
  name: string
  explodes: boolean
  mediaType?: string
}

export const FORM: Style = { name: 'form', explodes: true }

const COLLECTION_FORMATS: Record<string, string> = {
  ssv: 'spaceDelimited',
  tsv: 'tabDelimited',
  pipes: 'pipeDelimited'
}
const DELIMITERS: Record<string, string> = { spaceDelimited: ' ', tabDelimited: '\t', pipeDelimited: '|' }
const PREFIXES: Record<string, string> = { label: '.', matrix: ';' }

export function styleOf({ style, explode }: JsonObject, where: string): Style {
  const name = typeof style === 'string' ? style : where === 'path' || where === 'header' ? 'simple' : 'form'
  return { name, explodes: typeof explode === 'boolean' ? explode : name === 'form' || name === 'cookie' }
}

export function swaggerStyle({ collectionFormat, in: where = 'header' }: JsonObject): Style {
  const style = typeof collectionFormat === 'string' ? get(COLLECTION_FORMATS, collectionFormat) : undefined
  return styleOf({ style, explode: collectionFormat === 'multi' }, typeof where === 'string' ? where : '')
}

/** What stands between the items of an array. With nothing, the parameter is repeated for each. */
export function delimiterOf({ name, explodes }: Style): string | undefined {
  if (name === 'simple' || !explodes) return get(DELIMITERS, name) ?? ','
  return name === 'label' ? '.' : undefined
}

/** A text that is equal for styles that write values of the type alike. */
function formOf(style: Style, type: number): string {
  const { name, explodes, mediaType } = style
  if (mediaType !== undefined)
    return type & CONTAINERS || (type === STRING && mediaType !== 'text/plain') ? mediaType : ''
  if (type === OBJECT) return name === 'deepObject' ? name : `${name} ${explodes}`
  return (get(PREFIXES, name) ?? '') + (type === ARRAY ? `${name === 'deepObject'} ${delimiterOf(style)}` : '')
}

/** The types of the values that the two styles write in different ways. */
export function typesWrittenOtherwise(a: Style, b: Style): number {
  const kinds = [NUMBER | BOOLEAN, STRING, ARRAY, OBJECT]
  return kinds.reduce((types, type) => (formOf(a, type) === formOf(b, type) ? types : types | type), 0)
}

export function describeStyle({ name, explodes, mediaType }: Style): string {
  return mediaType ?? `the style ${show(name)} with${explodes ? '' : 'out'} "explode"`
}
