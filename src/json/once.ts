/** A function that makes its result when it is first called, and then keeps it. */
export function once<T>(make: () => T): () => T {
  let made: [T] | undefined
  return () => (made ??= [make()])[0]
}
