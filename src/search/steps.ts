// Bounds the work of the search by a count, so that the same input always gets the same answer.

/** For one call: about two seconds' worth. Past them the answer is unknown. Filling an example gets as many again. */
export const MAX_STEPS = 4_000_000

/** For the sentence that says why nothing fits, and for the check that a provider has a value. Past them it is left out. */
export const STEPS_TO_EXPLAIN = 400_000

/** For the whole value that proves one break. Past them, its entry is an unknown one. */
export const STEPS_PER_BREAK = 1_000_000

/** For asking whether one place can hold some value. Past them, it is taken to, and is looked at more closely. */
export const STEPS_PER_PLACE = 100_000

/** For each of many small questions. Past them, the asker does without the answer, and so keeps the safer course. */
export const STEPS_PER_QUESTION = 50_000

/** Thrown to end a search that has used up its steps. */
export class OutOfSteps extends Error {}

export class Steps {
  left = 0

  /** Counts work that cannot be broken off. The next `take` ends the search, if that was too much. */
  charge(count: number): void {
    this.left -= count
  }

  take(count = 1): void {
    if ((this.left -= count) < 0) throw new OutOfSteps()
  }
}
