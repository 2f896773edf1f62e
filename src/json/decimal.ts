/** A positive number as it is written: digits × 10^exponent. */
function decimal(value: number): [digits: bigint, exponent: number] {
  const [mantissa, exponent] = value.toExponential().split('e')
  const digits = mantissa.replace('.', '')
  return [BigInt(digits), Number(exponent) - digits.length + 1]
}

function scale(value: number, exponent: number): bigint {
  const [digits, own] = decimal(value)
  return digits * 10n ** BigInt(own - exponent)
}

/** The least common multiple of two positive decimals: the nearest number, and whether that is it exactly. */
export function leastCommonMultiple(a: number, b: number): [value: number, exact: boolean] {
  if (a === b) return [a, true]
  const exponent = Math.min(decimal(a)[1], decimal(b)[1])
  const x = scale(a, exponent)
  const y = scale(b, exponent)
  let divisor = x
  for (let rest = y; rest;) [divisor, rest] = [rest, divisor % rest]
  const multiple = (x / divisor) * y
  const value = Number(`${multiple}e${exponent}`)
  return [value, value < Infinity && decimal(value)[1] >= exponent && scale(value, exponent) === multiple]
}
