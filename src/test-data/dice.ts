// The choices of a seeded example. They take integer arithmetic only, so that every runtime makes the same ones.

function mix(state: number, text: string): number {
  for (let i = 0; i <= text.length; i++) {
    state = Math.imul(state ^ (text.charCodeAt(i) || 0x9e37), 0x85ebca6b)
    state ^= state >>> 15
  }
  return state >>> 0
}

/** Each part of the example has its own dice, so a new property does not change the values of the others. */
export class Dice {
  private rolls = 0

  constructor(
    private readonly seed: number,
    /** Counts through the seeds that have made the same deals so far. */
    private turn = seed,
    private place = 0
  ) {}

  /** The dice for a property, or for one of `count` items. */
  at(key: string | number, count = 1): Dice {
    const turn = typeof key === 'number' && count > 1 ? (this.turn % 2 ** 32) * count + key : this.turn
    return new Dice(this.seed, turn, mix(this.place, `${key}`))
  }

  /** A random integer from 0 up to, but without, `count`. */
  roll(count: number): number {
    return mix(this.place, `${this.seed} ${this.rolls++} roll`) % count
  }

  pick<T>(options: ArrayLike<T>): T {
    return options[this.roll(options.length)]
  }

  /**
   * Like `pick`, but consecutive seeds go through all options before one comes again, as cards are dealt. That is what
   * lets a few dozen seeds reach every branch. An option that is listed twice comes twice as often.
   */
  deal<T>(options: T[]): T {
    const { length } = options
    const round = Math.floor(this.turn / length)
    const index = (this.turn - round * length + mix(this.place, `${round} deal`)) % length
    const copies = options.flatMap((option, i) => (option === options[index] ? i : []))
    this.turn = round * copies.length + copies.indexOf(index)
    this.place = mix(this.place, `${copies[0]}`)
    return options[index]
  }
}

/** The items from `first` on, and then those before it. */
export function rotated<T>(items: T[], first: number): T[] {
  return [...items.slice(first), ...items.slice(0, first)]
}
