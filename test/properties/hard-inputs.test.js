// The kinds of input on which the search or a rewrite could most easily go wrong.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { checkSubset, findBreaks, findConflicts, findExample, mergeAllOf, simplify } from '../../src/index.js'
import { deepFreeze } from '../helpers/freeze.js'
import { faultOfExample, faultOfSubset } from '../../support/judge-search.js'
import { text } from '../../support/schemas.js'
import { compile } from '../../support/validator.js'
import { circling, instances, pointedInto, runs, widePattern } from '../../support/arbitraries.js'

test('every call ends on references that circle in place, and the answers agree', () => {
  const count = { yes: 0, no: 0, unknown: 0 }
  fc.assert(
    fc.property(circling, fc.nat(), ({ dialect, schemas: [a, b] }, seed) => {
      const { answer } = checkSubset(deepFreeze(a), deepFreeze(b), { dialect })
      count[answer]++
      const answers = findBreaks(a, b, { dialect }).map((entry) => entry.answer)
      if (answer !== 'unknown') expect(answers.includes('no')).toBe(answer === 'no')
      expect(checkSubset(a, a, { dialect, undeclared: 'absent', direction: 'request' }).answer).not.toBe('no')
      const plain = findExample(a, { dialect, fill: true }).answer
      if (plain !== 'unknown') expect(findExample(a, { dialect, seed }).answer).toBe(plain)
      findConflicts([a, b], { dialect })
      simplify(a, { dialect, refs: 'inline' })
    }),
    runs(300)
  )
  expect(Math.min(...Object.values(count))).toBeGreaterThan(5)
})

test('a document that points back into the input misleads neither the search nor a rewrite', async () => {
  await fc.assert(
    fc.asyncProperty(pointedInto, instances, async ({ schemas: [a, b], list }, data) => {
      const options = deepFreeze({ schemas: [list], dialect: '2020-12' })
      // The validator finds a document by its `$id` only if it is given under that.
      const judge = (schema) =>
        schema.$id ? compile({ $ref: schema.$id }, '2020-12', [schema, list]) : compile(schema, '2020-12')
      const [provider, consumer] = [await judge(a), await judge(b).catch(() => fc.pre(false))]
      expect(faultOfSubset(checkSubset(a, b, options), provider, consumer, data)).toBeUndefined()
      expect(faultOfSubset(checkSubset(b, a, options), consumer, provider, data)).toBeUndefined()

      const flat = findExample(a, options).answer === 'yes' ? [mergeAllOf(a, options)] : []
      for (const result of [...flat, simplify(a, options), simplify(a, { ...options, refs: 'inline' })]) {
        // A result that has taken the other document in stands alone.
        const isAlone = !JSON.stringify(result).includes('urn:x:list')
        expect(data.map(await (isAlone ? compile(result, '2020-12') : judge(result)))).toEqual(data.map(provider))
      }
    }),
    runs(200)
  )
})

test('patterns beyond ASCII are read as the engine reads them', () => {
  const characters = ['', 'a', 'k', 's', 'K', '_', ' ', 'ſ', '\u212a', '€', '\u00a0', '😀', '\ud83d', '\ude00']
  const strings = characters.flatMap((first) => characters.map((second) => first + second))
  const matcher = (source) => {
    for (const flags of ['u', '']) {
      try {
        const expression = new RegExp(source, flags)
        return (value) => expression.test(value)
      } catch {
        // It may parse without the flag.
      }
    }
    return fc.pre(false)
  }
  const count = { yes: 0, no: 0, unknown: 0 }
  fc.assert(
    fc.property(widePattern, widePattern, fc.boolean(), (first, other, isWider) => {
      const second = isWider ? `${first}|${other}` : other
      const [a, b] = [first, second].map(matcher)
      const result = checkSubset(text({ pattern: first }), { pattern: second })
      count[result.answer]++
      expect(faultOfSubset(result, a, b, strings)).toBeUndefined()
      const both = text({ pattern: first, allOf: [{ pattern: second }] })
      const fitsBoth = (value) => a(value) && b(value)
      expect(faultOfExample(findExample(both), fitsBoth, strings)).toBeUndefined()
      if (strings.some(fitsBoth)) expect(simplify(both)).not.toBe(false)
    }),
    runs(400)
  )
  expect(Math.min(count.yes, count.no)).toBeGreaterThan(40)
})
