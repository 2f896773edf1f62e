// A pair that is met again while it is open is taken to hold. That must hide no break, and invent none. The judge is a
// plain walk over models of recursive schemas, and a validator for the counterexamples.
import Ajv from 'ajv'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { checkSubset, findBreaks } from '../../src/index.js'
import { runs } from '../../support/arbitraries.js'
import { array, def, string } from '../../support/schemas.js'

const COUNT = 4
const target = fc.nat(COUNT - 1)
const link = fc.record({ form: fc.constantFrom('direct', 'list', 'anyOf', 'oneOf'), first: target, second: target })
const values = fc.subarray(['a', 'b'], { minLength: 1 })
const node = fc.record({ links: fc.array(link, { maxLength: 2 }), sent: values, taken: fc.option(values, { freq: 2 }) })
const graph = fc.array(node, { minLength: COUNT, maxLength: COUNT })

const targetsOf = ({ form, first, second }) => (form.endsWith('Of') ? [...new Set([first, second])] : [first])

function schemaOf(nodes, valuesOf) {
  const linkTo = (one) => {
    const refs = targetsOf(one).map((i) => def(`S${i}`))
    return one.form === 'direct' ? refs[0] : one.form === 'list' ? array(refs[0]) : { [one.form]: [string, ...refs] }
  }
  const objectOf = (own, i) => {
    const links = Object.fromEntries(own.links.map((one, k) => [`link${k}`, linkTo(one)]))
    return {
      type: 'object',
      required: ['kind'],
      properties: { kind: { const: i }, status: { enum: valuesOf(own) }, ...links }
    }
  }
  return { ...def('S0'), $defs: Object.fromEntries(nodes.map((own, i) => [`S${i}`, objectOf(own, i)])) }
}

test('the breaks in a recursive graph are those of the schemas that its root reaches', () => {
  const options = fc.record({ lenient: fc.boolean(), undeclared: fc.constantFrom('any', 'absent') })
  const count = { broken: 0, deep: 0, fitting: 0 }
  fc.assert(
    fc.property(graph, options, (nodes, options) => {
      const sides = [({ sent }) => sent, ({ sent, taken }) => taken ?? sent].map((valuesOf) =>
        schemaOf(nodes, valuesOf)
      )
      const reached = new Set([0])
      for (const i of reached) for (const next of nodes[i].links.flatMap(targetsOf)) reached.add(next)
      const broken = [...reached].filter((i) =>
        nodes[i].sent.some((value) => nodes[i].taken?.includes(value) === false)
      )

      const breaks = findBreaks(...sides, options)
      expect(breaks.map(({ answer, schemaPath }) => `${answer} ${schemaPath}`).sort()).toEqual(
        broken.sort().map((i) => `no #/$defs/S${i}/properties/status/enum`)
      )
      const subset = checkSubset(...sides, options)
      expect(subset.answer).toBe(broken.length > 0 ? 'no' : 'yes')
      const validators =
        broken.length > 0 ? sides.map((schema) => new Ajv({ validateSchema: false }).compile(schema)) : []
      for (const { counterexample } of broken.length > 0 ? [subset, ...breaks] : [])
        expect(validators.map((validate) => validate(counterexample))).toEqual([true, false])
      count[broken.length > 0 ? 'broken' : 'fitting']++
      count.deep += Number(broken.some((i) => i > 0))
    }),
    runs(100)
  )
  expect(Math.min(...Object.values(count))).toBeGreaterThan(10)
})
