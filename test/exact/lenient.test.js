import { expect, test } from 'vitest'
import { mergeAllOf } from '../../src/index.js'
import { merge } from '../helpers/exact.js'
import { deepFreeze } from '../helpers/freeze.js'
import { all, closed, def, has, integer, kind, number, string } from '../../support/schemas.js'

const $defs = { Id: { ...integer, format: 'int32', minimum: 1 }, Text: string, Pet: has({ id: def('Id') }) }

function lenient(schema, options) {
  const notes = []
  const onNote = ({ kind, path }) => notes.push(`${kind} ${path}`.trim())
  const flat = mergeAllOf(deepFreeze({ ...schema, $defs }), { lenient: true, onNote, ...options })
  return [{ ...flat, $defs: undefined }, notes]
}

test.each([
  ['closed objects unite', all(closed({ a: string }), has({ b: string })), closed({ a: string, b: string })],
  ['nullable on the parent', { nullable: true, ...all(string) }, { ...string, nullable: true }],
  ['nullable as a member', all(string, { nullable: true, title: 't' }), { ...string, nullable: true, title: 't' }],
  ['nullable beside a reference', { ...def('Text'), nullable: true }, { ...string, nullable: true }],
  ['the parent’s type wins', { ...string, ...all(number) }, string],
  ['then the last inline member’s', all({ type: 'null' }, string, def('Id')), string, 2],
  ['then the last referenced one’s', all(def('Id'), def('Text')), string],
  ['and so for enums', all({ enum: ['a'], enumNames: ['A'] }, { enum: ['b'] }), { enum: ['b'] }],
  ['an enum beats a less specific type', all(number, { enum: ['b'] }), { enum: ['b'] }]
])('%s', (_, schema, expected, count = 1) => {
  expect(lenient(schema)).toEqual([expected, Array(count).fill('lenient')])
})

test('a child’s property beats its base’s', () => {
  expect(lenient(all(has({ id: string }), def('Pet')))).toEqual([has({ id: string }), ['lenient /properties/id']])
})

test('what does not contradict is merged exactly, without a note', () => {
  const schema = { title: 'p', ...all({ enum: [1, 2], title: 'm' }, { enum: [2, 3] }, number) }
  expect(lenient(schema)).toEqual([{ title: 'p', enum: [2], ...number }, []])
})

test('tags still prune the branches of unions', () => {
  const union = { oneOf: [kind('a'), kind('b')] }
  expect(lenient(all(union, { oneOf: [kind('b', { title: 't' })] }))[0]).toEqual({ oneOf: [kind('b', { title: 't' })] })
})

test('the options work in exact mergeSchemas', () => {
  expect(merge([number, string], { lenient: true })).toEqual(string)
  expect(merge([{ nullable: true, ...all(string) }, {}], { parentNullable: true })).toEqual({
    ...string,
    nullable: true
  })
})

test('a closed object takes in the properties of the branches beside it', () => {
  const schemas = [closed({ a: string }), { anyOf: [has({ b: string }), has({ c: string })] }]
  expect(merge(schemas, { ignoreAdditionalProperties: true })).toEqual({
    anyOf: [closed({ a: string, b: string }), closed({ a: string, c: string })]
  })
})

test('an extension that names a type is inherited only by a reference that adds nothing', () => {
  const Money = { ...number, 'x-go-type': 'Money', 'x-unit': 'cent' }
  const flat = (member) =>
    mergeAllOf({ items: all(def('Money'), member), $defs: { Money } }, { dialect: 'draft-07' }).items
  expect(flat({ minimum: 0 })).toEqual({ ...number, 'x-unit': 'cent', minimum: 0 })
  expect(flat({ title: 't' })).toEqual({ ...Money, title: 't' })
})

test.each(['readOnly', 'writeOnly', 'deprecated'])('the more specific %s wins, with a note', (flag) => {
  const schema = { [flag]: false, allOf: [{ [flag]: true }] }
  const kinds = []
  expect(mergeAllOf(schema, { lenient: true, onNote: ({ kind }) => kinds.push(kind) })).toEqual({ [flag]: false })
  expect([kinds, mergeAllOf(schema)]).toEqual([['lenient'], { [flag]: true }])
})
