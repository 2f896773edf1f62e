// Bounds the work of the search by a count, so that the same input always gets the same answer.

/** Thrown to end a search that has used up its steps. */
export class OutOfSteps extends Error {}

export class Steps {
  left = 0

  take(count = 1): void {
    if ((this.left -= count) < 0) throw new OutOfSteps()
  }
}
