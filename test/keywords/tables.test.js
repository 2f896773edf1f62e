// Each layer has its own table of keywords. One that is missing from a table would be ignored there without a word.
import { expect, test } from 'vitest'
import { isConstraint, KEYWORDS } from '../../src/keywords/index.js'
import { FORMAT_LIMITS } from '../../src/keywords/facts.js'
import { MERGING } from '../../src/exact/resolvers/index.js'
import { RESOLVERS } from '../../src/resolvers/index.js'
import { KEYWORD_RULES } from '../../src/search/compile/keyword-rules.js'

const constraints = [...KEYWORDS.keys()].filter(isConstraint)

test('exact mode has a resolver for each keyword of default mode, and for each that can reject a value', () => {
  expect([...Object.keys(RESOLVERS), ...constraints].filter((keyword) => !MERGING.get(keyword)?.exact)).toEqual([])
})

test('the search has a rule for each keyword that can reject a value', () => {
  const inCompiler = ['$ref', 'unevaluatedItems', 'unevaluatedProperties', '~refine', ...FORMAT_LIMITS]
  const readWithType = ['nullable', 'x-nullable']
  const notAsserted = ['contentEncoding', 'contentMediaType', 'contentSchema', 'x-kubernetes-validations']
  expect(constraints.filter((keyword) => !KEYWORD_RULES[keyword]).sort()).toEqual(
    [...inCompiler, ...readWithType, ...notAsserted].sort()
  )
})

test('each keyword with a resolver has its facts', () => {
  expect([...MERGING.keys()].filter((keyword) => !KEYWORDS.has(keyword))).toEqual([])
})
