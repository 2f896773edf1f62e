// Flattens and simplifies real schemas, and compares verdicts before and after on their examples and mutations of them.
// Usage: node checks/schemastore.js <SchemaStore folder>
import { mergeAllOf, simplify } from '../dist/index.js'
import { eachObject, pointed } from '../support/files.js'
import { peers } from '../support/peers.js'
import { seeded } from '../support/random.js'
import { judge, storeCases } from '../support/schemastore.js'

const [folder] = process.argv.slice(2)
if (!folder) throw new Error('Give the folder of a SchemaStore clone.')

const MUTATIONS_PER_SCHEMA = 600
const OURS = {
  mergeAllOf,
  simplify,
  'simplify, inline': (schema) => simplify(schema, { refs: 'inline' }),
  'simplify, compact': (schema) => simplify(schema, { compact: true }),
  'simplify, distribute': (schema) => simplify(schema, { unions: 'distribute' })
}
const flatteners = { ...OURS }
for (const [name, { flatten }] of Object.entries(peers)) if (flatten) flatteners[name] = flatten

function allOfsIn(schema) {
  const found = []
  eachObject(schema, (node) => Array.isArray(node.allOf) && found.push(node))
  return found
}

function brokenReferences(schema) {
  let count = 0
  eachObject(
    schema,
    ({ $ref }) =>
      (count += Number(typeof $ref === 'string' && $ref.startsWith('#/') && pointed(schema, $ref) === undefined))
  )
  return count
}

const REASONS = [
  [
    'keywords beside $ref, which validators read differently',
    (node) => node.$ref || node.allOf.some((member) => member.$ref)
  ],
  ['several conditionals', ({ allOf }) => allOf.some((member) => member.if !== undefined)],
  ['several unions', ({ allOf }) => allOf.some((member) => member.anyOf ?? member.oneOf)],
  ['several patterns', ({ allOf }) => allOf.some((member) => member.pattern)],
  ['several contains', ({ allOf }) => allOf.some((member) => member.contains)],
  [
    'additionalProperties against patterns',
    ({ allOf }) => allOf.some((member) => member.additionalProperties !== undefined)
  ]
]
const reasonFor = (node) =>
  REASONS.find(([, applies]) => applies(node))?.[0] ?? `differing ${Object.keys(node.allOf[0] ?? {})}`

const blank = () => ({
  schemas: 0,
  'changed verdicts': 0,
  refused: 0,
  broken: 0,
  before: 0,
  after: 0,
  sizeBefore: 0,
  sizeAfter: 0
})
const scores = Object.fromEntries(Object.keys(flatteners).map((name) => [name, blank()]))
const reasons = {}
const totals = { instances: 0, valid: 0 }
const random = seeded(1)

for await (const { name, text, schema, dialect, documents, expected } of storeCases(
  folder,
  MUTATIONS_PER_SCHEMA,
  random
)) {
  totals.instances += documents.length
  totals.valid += expected.filter(Boolean).length

  for (const [flattener, flatten] of Object.entries(flatteners)) {
    const score = scores[flattener]
    const fail = (kind, detail) => {
      score[kind]++
      if (flattener in OURS) console.log(`${name}, ${flattener}: ${kind} ${detail}`)
    }
    score.schemas++
    let flatText
    try {
      flatText = JSON.stringify(flatten(JSON.parse(text)))
    } catch (error) {
      fail('refused', error.message)
      continue
    }
    const flat = JSON.parse(flatText)
    score.before += allOfsIn(schema).length
    score.after += allOfsIn(flat).length
    score.sizeBefore += JSON.stringify(schema).length
    score.sizeAfter += flatText.length
    if (flattener === 'mergeAllOf')
      for (const reason of allOfsIn(flat).map(reasonFor)) reasons[reason] = (reasons[reason] ?? 0) + 1
    try {
      if (brokenReferences(flat) > brokenReferences(schema)) throw new Error('a reference leads nowhere')
      const after = await judge(flat, dialect)
      const changed = documents.findIndex((document, i) => after(document) !== expected[i])
      if (changed >= 0) fail('changed verdicts', JSON.stringify(documents[changed]).slice(0, 300))
    } catch (error) {
      fail('broken', error.message)
    }
  }
}

console.log(`${totals.instances} documents, ${totals.valid} of them valid. The counts are of schemas.`)
const summarize = ({ before, after, sizeBefore, sizeAfter, ...counts }) => ({
  ...counts,
  'allOfs gone': `${(100 * (1 - after / before)).toFixed(1)}% (${before} → ${after})`,
  size: `${(sizeAfter / sizeBefore).toFixed(2)}×`
})
console.table(Object.fromEntries(Object.entries(scores).map(([name, score]) => [name, summarize(score)])))
console.log('Why our remaining allOfs stay:')
console.table(reasons)
const fails = (score) => score.schemas === 0 || score['changed verdicts'] + score.refused + score.broken > 0
process.exitCode = Object.keys(OURS).some((name) => fails(scores[name])) ? 1 : 0
