// Builds numbers. Floating point would get this one wrong, since there 0.3 is no multiple of 0.1:
//
//   { multipleOf: 0.1, minimum: 0.25, maximum: 0.35 }
//
// So all numbers are scaled to whole units, as BigInts, and the multiples between the bounds are tried from 0 outwards.
import { commonExponent, commonMultiple, scale, unscale } from '../../json/decimal.js'
import { FRACTION, valueBit } from '../../json/types.js'
import { ofKind, type TermOf } from '../terms.js'
import { excluded, type Build } from './builder.js'

/** How many multiples are tried in each direction, beyond those that are excluded. Past them, the answer is unknown. */
const MAX_TRIES = 1000

export const buildNumber: Build = (atoms, builder, type) => {
  const bounds = ofKind(atoms, 'below')
  const multiples = ofKind(atoms, 'multiple')
  const taken = new Set(excluded(atoms, type))
  const factors = (isNegated: boolean): number[] => [
    ...multiples.filter((term) => term.isNegated === isNegated).map(({ body }) => body.factor),
    ...(isNegated === (type === FRACTION) ? [1] : [])
  ]
  const [wanted, unwanted] = [factors(false), factors(true)]

  // One decimal place finer than all that is mentioned, any gap between the bounds has a number that nothing excludes.
  const mentioned = [...wanted, ...unwanted, ...bounds.map(({ body }) => body.bound)]
  const exponent = commonExponent(wanted.length > 0 ? mentioned : [...mentioned, ...(taken as Set<number>)]) - 1
  const units = (value: number): bigint => scale(value, exponent)
  const { low, high } = rangeIn(bounds, units)

  const forbidden = unwanted.map(units)
  const isForbidden = (count: bigint): boolean => forbidden.some((factor) => count % factor === 0n)
  // Validators divide in floating point, so a number on which they agree with us is better.
  const isRobust = (value: number): boolean =>
    multiples.every(({ body, isNegated }) => Number.isInteger(value / body.factor) !== isNegated)
  const step = wanted.length > 0 ? wanted.map(units).reduce(commonMultiple) : undefined
  if (step !== undefined && isForbidden(step)) return undefined

  let fallback: number | undefined
  let isExhaustive = true
  for (const stride of step === undefined ? [units(0.5), units(0.1), 1n] : [step]) {
    isExhaustive = true
    for (const direction of [1n, -1n]) {
      let count = firstMultiple(stride * direction, direction > 0 ? low : high)
      for (let tries = 0; (low ?? count) <= count && count <= (high ?? count); count += stride * direction) {
        builder.steps.take(4)
        const [value, isExact] = unscale(count, exponent)
        if (!isForbidden(count) && isExact && !taken.has(value)) {
          if (isRobust(value)) return value
          fallback ??= value
        }
        isExhaustive &&= (isExact || isForbidden(count)) && tries < MAX_TRIES + taken.size
        if (tries++ === MAX_TRIES + taken.size) break
      }
    }
  }
  if (fallback !== undefined || isExhaustive) return fallback

  // Next to a huge bound, the following multiples are no JavaScript numbers.
  const guesses = bounds.flatMap(({ body }) => [body.bound * 1.5, body.bound / 2])
  const fits = (value: number): boolean =>
    Number.isFinite(value) && valueBit(value) === type && atoms.every((atom) => builder.fits(atom, value))
  return guesses.find(fits) ?? builder.giveUp('no JavaScript number was found between the bounds')
}

/** The least and the greatest count of units that the bounds allow. A negated upper bound is a lower one. */
function rangeIn(bounds: TermOf<'below'>[], units: (value: number) => bigint): { low?: bigint; high?: bigint } {
  let low: bigint | undefined
  let high: bigint | undefined
  for (const { body, isNegated } of bounds) {
    const greatestBelow = units(body.bound) - (body.isInclusive ? 0n : 1n)
    if (isNegated) low = low === undefined || greatestBelow >= low ? greatestBelow + 1n : low
    else high = high === undefined || greatestBelow < high ? greatestBelow : high
  }
  return { low, high }
}

/** The first multiple of `stride` that is not before `edge`, going from 0 in the stride's direction. */
function firstMultiple(stride: bigint, edge = 0n): bigint {
  if (edge * stride <= 0n) return 0n
  return (edge / stride + (edge % stride === 0n ? 0n : 1n)) * stride
}
