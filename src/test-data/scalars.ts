// Varies a string or a number of a seeded example.
import { FRACTION, NUMBER, STRING } from '../json/types.js'
import type { Search } from '../search/search.js'
import { typesOf } from '../search/terms.js'
import type { Choices } from './choices.js'
import type { Dice } from './dice.js'
import { proposeNumbers } from './propose-numbers.js'
import { proposeTexts, similarTo, word } from './propose-texts.js'

/** Of a longer string, only the start is varied. */
const MAX_VARIED = 64

/** For a pattern: a string from the search, with other characters wherever the pattern allows them. */
function variedText(choices: Choices, dice: Dice, search: Search): string {
  const { terms } = search
  const shortest = choices.value as string
  const extended = shortest + word(dice)
  if (/\W$/.test(shortest) && search.fits(choices.goal, extended) === true) return extended
  choices.narrow(terms.type(STRING))
  if (!choices.narrow(terms.minSize(STRING, shortest.length + dice.roll(6)))) {
    // Alternatives of the same length differ in more than a character.
    for (let skips = dice.roll(4); skips > 0; skips--) choices.narrow(terms.enum([choices.value]).not)
  }
  const characters = [...(choices.value as string)]
  for (const [i, character] of characters.slice(0, MAX_VARIED).entries()) {
    characters[i] = similarTo(character, dice)
    if (search.fits(choices.goal, characters.join('')) !== true) characters[i] = character
  }
  return characters.join('')
}

export function variedScalar(choices: Choices, name: string, dice: Dice, search: Search): unknown {
  const { terms } = search
  const { parts, goal, value } = choices
  const fits = (own: unknown): boolean => search.fits(goal, own) === true
  if (typeof value === 'boolean') return [dice.deal([true, false])].find(fits) ?? value
  if (typeof value === 'string') return proposeTexts(parts, name, dice).find(fits) ?? variedText(choices, dice, search)
  if (typeof value !== 'number') return value

  const numbers = proposeNumbers(parts, !(typesOf(goal) & FRACTION), dice)
  const number = numbers.find(fits)
  if (number === undefined && numbers.length > 0)
    choices.narrow(terms.all([terms.type(NUMBER), terms.above(numbers[0], true)]))
  return number ?? choices.value
}
