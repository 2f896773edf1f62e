// Compiled, never run: what only our types allow.
import library, { findConflicts, mergeAllOf, MergeError, mergeSchemas, type Conflict } from 'merger'
import { checkSubset, findExample, flattenOpenApi, simplify } from 'merger'

mergeSchemas([], {
  exact: true,
  dialect: '2020-12',
  resolvers: { mine: (name, values, merged) => (merged[name] = values) }
})
library.mergeAllOf({}, { resolvers: { defaultResolver: mergeAllOf.options.resolvers.title } })
mergeAllOf(
  {},
  { resolvers: { title: (values, path, _merge, _options, abort) => (path.length > 1 ? abort() : values[0]) } }
)
mergeAllOf({}, { complexResolvers: { if: { keywords: ['if'], resolver: (values, _, mergers) => mergers.if(values) } } })

export const conflicts: Conflict[] = findConflicts([{}, true])
export const path: string | undefined = new MergeError('type', []).path

// @ts-expect-error -- no such dialect
findConflicts([], { dialect: 'draft-05' })

export const flat: object = library({ allOf: [] }, { lenient: true, onNote: ({ kind }) => kind === 'kept' })

const subset = checkSubset({}, true, { names: ['shop', 'billing'], formats: 'ignore' })
export const where: string = subset.answer === 'no' ? subset.path : subset.answer
export const title: string = flattenOpenApi({ openapi: '3.1.0', info: { title: '' } }).document.info.title
export const plain: boolean | object = simplify({}, { refs: 'inline', unions: 'widen', schemas: [] })

// @ts-expect-error -- only a yes has an example
export const example = findExample({}, { fill: true }).example
