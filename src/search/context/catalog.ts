import { Discriminators } from '../../conventions/discriminators.js'
import { Expander } from '../../conventions/parts.js'
import { AS_MEANT, type Reading } from '../../conventions/reading.js'
import { once } from '../../json/once.js'
import { Sameness } from './sameness.js'

/** What is known of the inputs' schemas whatever the question. Several questions on the same documents may share it. */
export class Catalog {
  readonly expander: Expander
  readonly discriminators: Discriminators
  readonly sameness: Sameness
  /** The same in the reading of `lenient`, to tell what a check by the letter does not see. */
  readonly asMeant = once((): Catalog => (this.reading === AS_MEANT ? this : new Catalog(AS_MEANT)))

  constructor(readonly reading: Reading) {
    this.expander = new Expander(reading)
    this.discriminators = new Discriminators(this.expander)
    this.sameness = new Sameness(this.expander, this.discriminators)
  }
}
