// Proposes numbers: now and then a bound, and mostly an everyday value. Whether one fits is for the caller to check.
import type { SchemaSet } from '../search/compile/schema-set.js'
import type { Dice } from './dice.js'

/** Everyday values lie this close to 0, or to the bound that is nearest to it. */
const SPAN = 1000

const numbersOf = (parts: SchemaSet, ...keywords: string[]): number[] =>
  keywords.flatMap((keyword) => parts.values(keyword)).filter(Number.isFinite) as number[]

/** Numbers to try, the best first. */
export function proposeNumbers(parts: SchemaSet, isInteger: boolean, dice: Dice): number[] {
  const low = Math.max(...numbersOf(parts, 'minimum', 'exclusiveMinimum'))
  const high = Math.min(...numbersOf(parts, 'maximum', 'exclusiveMaximum'))
  const factors = numbersOf(parts, 'multipleOf')
  let step = factors.length > 0 ? Math.max(...factors) : isInteger || dice.roll(4) === 0 ? 1 : 0.01
  while (!isInteger && factors.length === 0 && high > low && high - low < 10 * step) step /= 10

  const span = Math.max(SPAN, 20 * step)
  const from = high <= 0 ? Math.max(low, high - span) : Math.max(low, low < 0 && low > -span ? low : 0)
  const everyday = from + ((Math.min(high, from + span) - from) * (1 + dice.roll(999_999))) / 1_000_000
  const dealt = dice.deal([low, high, everyday, everyday, everyday, everyday])
  const target = Number.isFinite(dealt) ? dealt : everyday
  // The neighbours are for an exclusive bound, and the last for a format with a small range.
  const counts = [0, 1, -1, 2, -2, 3, -3].map((offset) => Math.round(target / step) + offset)
  const multiples = [...counts, counts[0] % 100].map((count) => Number((count * step).toPrecision(15)))
  // Validators divide in floating point, so a number on which they agree with us is needed.
  const isRobust = (value: number): boolean =>
    Number.isFinite(value) && factors.every((factor) => Number.isInteger(value / factor))
  return (target === everyday ? multiples : [target, ...multiples]).filter(isRobust).map((value) => value || 0)
}
