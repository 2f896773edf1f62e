/** A seeded generator of integers below a bound (Park–Miller), so that every run samples the same cases. */
export function seeded(seed) {
  let state = seed
  return (bound) => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * bound)
}

export function shuffled(items, random) {
  const result = [...items]
  for (let i = result.length - 1; i > 0; i--) {
    const j = random(i + 1)
    ;[result[i], result[j]] = [result[j], result[i]]
  }
  return result
}
