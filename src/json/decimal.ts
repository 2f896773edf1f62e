// Arithmetic on numbers as they are written, in decimal.

/** A number as digits × 10^exponent. */
function decimal(value: number): [digits: bigint, exponent: number] {
  const [mantissa, exponent] = value.toExponential().split('e')
  const [whole, decimals = ''] = mantissa.split('.')
  return [BigInt(whole + decimals), Number(exponent) - decimals.length]
}

/** The power of ten of which all the numbers are multiples. */
export function commonExponent(values: number[]): number {
  return values.reduce((least, value) => Math.min(least, decimal(value)[1]), Infinity)
}

/** The number in units of 10^exponent. */
export function scale(value: number, exponent: number): bigint {
  const [digits, own] = decimal(value)
  return digits * 10n ** BigInt(own - exponent)
}

/** The reverse: the nearest number, and whether that is it exactly. */
export function unscale(units: bigint, exponent: number): [value: number, exact: boolean] {
  const value = Number(`${units}e${exponent}`)
  return [
    value,
    units === 0n || (Number.isFinite(value) && decimal(value)[1] >= exponent && scale(value, exponent) === units)
  ]
}

export function commonMultiple(a: bigint, b: bigint): bigint {
  let divisor = a
  for (let rest = b; rest;) [divisor, rest] = [rest, divisor % rest]
  return (a / divisor) * b
}

/** The least common multiple of two positive decimals: the nearest number, and whether that is it exactly. */
export function leastCommonMultiple(a: number, b: number): [value: number, exact: boolean] {
  if (a === b) return [a, true]
  const exponent = commonExponent([a, b])
  return unscale(commonMultiple(scale(a, exponent), scale(b, exponent)), exponent)
}

export function isMultiple(value: number, factor: number): boolean {
  if (!Number.isFinite(value)) return false
  const exponent = commonExponent([value, factor])
  return scale(value, exponent) % scale(factor, exponent) === 0n
}
