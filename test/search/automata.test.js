import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Automata } from '../../src/search/strings/automata.js'
import { Steps } from '../../src/search/steps.js'
import { runs } from '../../support/arbitraries.js'

const { pattern } = fc.letrec((tie) => ({
  pattern: fc.array(tie('piece'), { maxLength: 3 }).map((pieces) => pieces.join('')),
  piece: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('^', '$'),
    fc
      .tuple(tie('atom'), fc.constantFrom('', '', '*', '+?', '?', '{2}', '{1,3}', '{2,}'))
      .map((parts) => parts.join('')),
    fc.tuple(fc.constantFrom('(?=', '(?!'), tie('pattern')).map(([open, inner]) => `${open}${inner})`)
  ),
  atom: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('a', 'b', '.', '[^a]', '[\\]b-c]', '\\d', '\\x61', '\\(', '\\u{1F600}'),
    fc.tuple(fc.constantFrom('(', '(?:'), tie('pattern'), tie('pattern')).map(([open, a, b]) => `${open}${a}|${b})`)
  )
}))
const texts = fc.array(fc.array(fc.constantFrom(...'aab1(]😀\n'), { maxLength: 6 }), { minLength: 10 })

test('an automaton accepts what RegExp matches', () => {
  fc.assert(
    fc.property(pattern, texts, (source, all) => {
      const automata = new Automata(Object.assign(new Steps(), { left: Infinity }))
      for (const characters of all) {
        const last = characters.reduce(
          (state, character, i) => automata.after(state, character, i === 0),
          automata.pattern(source).start
        )
        // RegExp also tries an empty match between the halves of a surrogate pair.
        const regex = new RegExp(`^[^]*?(?:${source})`, 'u')
        expect(automata.accepts(last, characters.length === 0), characters.join('')).toBe(
          regex.test(characters.join(''))
        )
      }
    }),
    runs(1500)
  )
})
