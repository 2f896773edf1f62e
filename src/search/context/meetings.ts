// Makes the meetings of one question. Equal meetings are one object, which is how a recursion comes to an end.
import { LimitError } from '../../core/errors.js'
import { getOrAdd } from '../../json/objects.js'
import { compilePattern } from '../../json/patterns.js'
import { isForeignPattern } from '../../keywords/shared/foreign-patterns.js'
import type { Placed } from '../../references/resolve/places.js'
import { Steps } from '../steps.js'
import { Automata } from '../strings/automata.js'
import { describe, Meeting, type MeetingInputs, type MeetingSource } from './meeting.js'
import { Catalog } from './catalog.js'

/** One question may make this many meetings. Past that, it gives a `LimitError`. */
const MAX_MEETINGS = 200_000

export class Meetings implements MeetingSource {
  private readonly known = new Map<string, Meeting>()
  private readonly ids = new Map<Placed, number>()
  private readonly steps = new Steps()
  private readonly automata = new Automata(this.steps)

  constructor(readonly catalog: Catalog) {}

  of(inputs: MeetingInputs): Meeting {
    const key = describe(inputs, (placed) => getOrAdd(this.ids, placed, () => this.ids.size))
    if (this.known.size > MAX_MEETINGS) throw new LimitError(`schemas meet in over ${MAX_MEETINGS} different ways`, '')
    return getOrAdd(this.known, key, () => new Meeting(inputs, this))
  }

  matches(pattern: string, name: string): boolean {
    // A name is short, so this needs no limit of its own.
    this.steps.left = Infinity
    return !isForeignPattern(pattern) && !!compilePattern(pattern) && !!this.automata.matches(pattern, name)
  }
}
