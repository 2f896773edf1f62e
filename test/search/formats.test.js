import Ajv from 'ajv'
import addFormats from 'ajv-formats'
import { formatNames } from 'ajv-formats/dist/formats.js'
import { describe, expect, test } from 'vitest'
import { checkSubset, findExample, InvalidOptionError, simplify } from '../../src/index.js'
import { all, integer, number, string, text } from '../../support/schemas.js'

const typed = (format) => ({
  ...(/int\d/.test(format) ? integer : /float|double/.test(format) ? number : string),
  format
})

test.each([
  ['int8', 'int16', 128],
  ['int32', 'int64', 2147483648],
  ['uint8', 'int16', 256],
  ['uint16', 'uint32', 65536],
  ['uint32', 'int64', 4294967296],
  ['uri', 'uri-reference', 'a']
])('%s fits %s, and not the other way round', (narrow, wide, counterexample) => {
  expect(checkSubset(typed(narrow), typed(wide)).answer).toBe('yes')
  expect(checkSubset(typed(wide), typed(narrow))).toMatchObject({ answer: 'no', keyword: 'format', counterexample })
})

test.each([
  ['float', 'double'],
  ['date-time', 'iso-date-time'],
  ['email', 'idn-email']
])('%s fits %s, and validators differ on the other way', (narrow, wide) => {
  const answers = [checkSubset(typed(narrow), typed(wide)), checkSubset(typed(wide), typed(narrow))]
  expect(answers.map(({ answer }) => answer)).toEqual(['yes', 'unknown'])
})

test('a sized integer is a range', () => {
  expect(checkSubset({ ...integer, minimum: 0, maximum: 255 }, typed('uint8')).answer).toBe('yes')
  expect(checkSubset(typed('uint8'), { maximum: 254 }).counterexample).toBe(255)
  expect(findExample({ ...typed('int8'), minimum: 128 }).answer).toBe('no')
})

test.each(formatNames)('%s, of ajv-formats, gets examples that Ajv accepts', (format) => {
  const accepts = addFormats(new Ajv()).compile(typed(format))
  for (const seed of [undefined, 0, 1, 2, 3, 4, 5]) {
    const { answer, example } = findExample(typed(format), { seed })
    expect([answer, example, accepts(example)]).toEqual(['yes', example, true])
  }
})

test.each([{ example: '01AR' }, { examples: [1, '01AR'] }, { default: '01AR' }])(
  'an opaque format takes the value in %j',
  (sample) => {
    const schema = text({ format: 'ulid', ...sample })
    expect([findExample(schema).example, findExample(schema, { seed: 1 }).example]).toEqual(['01AR', '01AR'])
    expect(checkSubset(schema, { maxLength: 3 }).counterexample).toBe('01AR')
  }
)

describe('formats as an object', () => {
  const formats = { ulid: /^[0-9A-Z]{26}$/g, code: /^[a-c]$/i, markdown: true, date: true }

  test('a regular expression defines the format, with its flags', () => {
    expect(findExample(typed('ulid'), { formats }).example).toMatch(/^[0-9A-Z]{26}$/)
    expect(checkSubset(typed('ulid'), { minLength: 26 }, { formats }).answer).toBe('yes')
    expect(checkSubset({ enum: ['a', 'B', 1] }, { format: 'code' }, { formats }).answer).toBe('yes')
    expect(checkSubset(typed('code'), { pattern: '[a-z]' }, { formats }).counterexample).toBe('A')
  })

  test('true lets every value fit, and the others are asserted as before', () => {
    const answers = ['markdown', 'date', 'email', 'mine'].map((name) => checkSubset(string, typed(name), { formats }))
    expect(answers.map(({ answer }) => answer)).toEqual(['yes', 'yes', 'no', 'unknown'])
  })

  test.each([{ a: 'text' }, { a: () => true }, { a: false }, { a: /a/y }, []])('refuses %o', (bad) => {
    expect(() => findExample({}, { formats: bad })).toThrow(InvalidOptionError)
  })
})

test('in simplify, a format gives way only to one that the same validators know', () => {
  const simple = (...names) => simplify(all(...names.map((format) => ({ format }))))
  expect(simple('int64', 'int32')).toEqual({ format: 'int32' })
  expect(addFormats(new Ajv({ strict: false, logger: false })).validate(simple('int8', 'int32'), 2 ** 40)).toBe(false)
})
