// Proposes strings that read like data. Whether one fits is for the caller to check.
import type { SchemaSet } from '../search/compile/schema-set.js'
import type { Dice } from './dice.js'

const WORDS =
  'amber apple autumn beacon birch bridge candle cedar cloud copper coral delta ember falcon field garden harbor ' +
  'island juniper lantern lemon maple meadow north ocean olive orbit pepper river silver summit tulip valley willow'

const NAMES = 'Ada Ben Chen Dara Elif Farah Ivan Jonas Kira Lena Mateo Nora Omar Priya Sam Yuki'

const [DIGITS, LETTERS] = ['0123456789', 'abcdefghijklmnopqrstuvwxyz']

type Maker = (dice: Dice) => string

const oneOf =
  (options: string): Maker =>
  (dice) =>
    dice.pick(options.split(' '))

export const word = /* @__PURE__ */ oneOf(WORDS)

const several = (count: number, make: () => unknown, separator = ''): string =>
  Array.from({ length: count }, make).join(separator)
const hex = (dice: Dice, count: number): string => several(count, () => dice.roll(16).toString(16))
const twoDigits = (number: number): string => `${number}`.padStart(2, '0')

const person = /* @__PURE__ */ oneOf(NAMES)
const phrase: Maker = (dice) =>
  several(2 + dice.roll(3), () => word(dice), ' ').replace(/./, (first) => first.toUpperCase())
const date: Maker = (dice) => `${2015 + dice.roll(15)}-${twoDigits(1 + dice.roll(12))}-${twoDigits(1 + dice.roll(28))}`
const time: Maker = (dice) => `${[24, 60, 60].map((count) => twoDigits(dice.roll(count))).join(':')}Z`
const host: Maker = (dice) => `${word(dice)}.example.${dice.pick(['com', 'org', 'net'])}`

/** By the name of a format, or else by how a property's name ends. Hosts and addresses are those kept for examples. */
const makers = (): [RegExp, Maker][] => [
  [/(date[-_]?time|timestamp|_at|created|updated)$/, (dice) => `${date(dice)}T${time(dice)}`],
  [/(^|_)date$/, date],
  [/^(iso-)?time$/, time],
  [/^duration$/, (dice) => `P${1 + dice.roll(30)}DT${1 + dice.roll(23)}H`],
  [/mails?$/, (dice) => `${person(dice).toLowerCase()}.${word(dice)}@example.com`],
  [/host(_?name)?$|domain$/, host],
  [/(^|_)ip(v4|_address)?$/, (dice) => `192.0.2.${1 + dice.roll(254)}`],
  [/ipv6$/, (dice) => `2001:db8::${hex(dice, 4)}`],
  [/(^|_)(url|uri|iri|link|href|website)s?(-|$)/, (dice) => `https://${host(dice)}/${word(dice)}`],
  [/[gu]uid$/, (dice) => `${hex(dice, 8)}-${hex(dice, 4)}-4${hex(dice, 3)}-a${hex(dice, 3)}-${hex(dice, 12)}`],
  [/^json-pointer$|path$/, (dice) => `/${word(dice)}/${word(dice)}`],
  [/(^|_)(ids?|sha|hash|token|byte)$/, (dice) => hex(dice, 12)],
  [/phone(_number)?$/, (dice) => `+1-202-555-01${twoDigits(dice.roll(100))}`],
  [/(street|address)$/, (dice) => `${1 + dice.roll(200)} ${phrase(dice).split(' ')[0]} Street`],
  [/(^|_)city$/, oneOf('Lisbon Nairobi Osaka Oslo Quito Toronto')],
  [/country(_code)?$/, oneOf('BR CA DE IN JP KE US')],
  [/(zip|post(al)?)_?code$|^zip$/, (dice) => several(5, () => dice.roll(10))],
  [/currency(_code)?$/, oneOf('EUR GBP INR JPY USD')],
  [/(language|locale)(_code)?$/, oneOf('de en es fr ja')],
  [/version$/, (dice) => several(3, () => dice.roll(10), '.')],
  [/(first|last|full|user)_?name$|^name$|author$/, person],
  [/(title|description|summary|message|comment|text|note)s?$/, phrase]
]
const MAKERS = /* @__PURE__ */ makers()

/** Strings to try, the most telling first. */
export function proposeTexts(parts: SchemaSet, name: string, dice: Dice): string[] {
  const keys = [...parts.values('format'), name.replace(/(?<=[a-z])[ -]?(?=[A-Z])|[ -]/g, '_').toLowerCase()]
  const chosen = keys.flatMap((key) => MAKERS.find(([test]) => test.test(key as string))?.[1] ?? [])
  // A longer string is left to the search.
  const min = Math.min(Math.max(0, ...(parts.values('minLength') as number[])) || 0, 1000)
  const max = Math.min(...(parts.values('maxLength') as number[]))
  let words = word(dice)
  if (dice.roll(2) === 0) words += `-${word(dice)}`
  while (words.length < min) words += `-${word(dice)}`
  return [...chosen.map((make) => make(dice)), words.slice(0, max)]
}

/** Another character of the same kind. */
export function similarTo(character: string, dice: Dice): string {
  const kind = [DIGITS, LETTERS, LETTERS.toUpperCase()].find((own) => own.includes(character))
  return kind ? dice.pick(kind) : character
}
