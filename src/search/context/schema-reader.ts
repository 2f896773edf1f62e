import { once } from '../../json/once.js'
import { Discriminators } from '../../conventions/discriminators.js'
import { Expander } from '../../conventions/parts.js'
import { AS_MEANT, BY_THE_LETTER } from '../../conventions/reading.js'
import { Sameness } from './sameness.js'

/** What is known of the inputs' schemas whatever the question. Several questions on the same documents may share it. */
export class SchemaReader {
  readonly expander: Expander
  readonly discriminators: Discriminators
  readonly sameness: Sameness
  /** The same with `lenient`, to tell what a check by the letter does not see. */
  readonly lenient = once((): SchemaReader => (this.expander.isLenient ? this : new SchemaReader(true)))

  constructor(isLenient = false) {
    this.expander = new Expander(isLenient ? AS_MEANT : BY_THE_LETTER)
    this.discriminators = new Discriminators(this.expander)
    this.sameness = new Sameness(this.expander, this.discriminators)
  }
}
