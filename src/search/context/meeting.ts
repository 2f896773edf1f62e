// Schemas are compiled one at a time, but with `direction` or `lenient` one depends on the others for the same value:
//
//   { allOf: [{ properties: { user: { properties: { id: { readOnly: true } } } } },
//             { properties: { user: { required: ['id'] } } }] }
//
// The second `user` must not require `id` in a request, which only the first can tell. So the compiler hands each
// schema its meeting: all the schemas that apply to that value. The meeting for a property is made from the meeting
// around it, and that works at any depth.
import type { OwnTag } from '../../conventions/discriminators.js'
import { mapIn, subschemasOf, type Part } from '../../conventions/parts.js'
import { BY_THE_LETTER, type Reading } from '../../conventions/reading.js'
import { equal } from '../../json/equal.js'
import { get, getOrAdd, hasAny, isObject } from '../../json/objects.js'
import { union } from '../../json/sets.js'
import { ALL_TYPES } from '../../json/types.js'
import { itemIn, itemsIn, matchingIn, namedIn, typesOfPart } from '../../reader/part-keywords.js'
import type { Placed } from '../../references/resolve/places.js'
import { ALTERNATIVES, alternativesIn } from './alternatives.js'
import type { Catalog } from './catalog.js'

const MEMBER_KEYWORDS = ['properties', 'patternProperties', 'additionalProperties', 'prefixItems', 'items']

/** A property by its name, an item by its index, or the other properties: those that fit a pattern, or all the rest. */
export type MemberKey = string | number | { pattern?: string }

/** All that makes one meeting differ from another. */
export interface MeetingInputs {
  /** The schemas for the value, the most specific last. */
  sources: Placed[]
  /** Parts that apply too, but stand outside a union that the sources are in. */
  around?: Placed[]
  /** Parts that stand in other branches, and so may apply. */
  perhaps?: Placed[]
  /** The flag of the properties that are not sent. There is none inside a condition. */
  flag?: string
  /** Whether a `nullable` further out lets null pass the sources. */
  allowsNull?: boolean
  /** The tag by which a discriminator has picked the sources. */
  pickedBy?: string
}

/** What a meeting needs of the question that it is part of. */
export interface MeetingSource {
  readonly catalog: Catalog
  of(inputs: MeetingInputs): Meeting
  matches(pattern: string, name: string): boolean
}

export function describe(inputs: MeetingInputs, idOf: (placed: Placed, isSource: boolean) => number): string {
  const { sources, around = [], perhaps = [], flag, allowsNull = false, pickedBy } = inputs
  const others = [around, perhaps].map((parts) => parts.map((placed) => idOf(placed, false)).sort())
  return [sources.map((placed) => idOf(placed, true)), ...others, flag, allowsNull, pickedBy].join(' ')
}

const hasMembers = ({ schema }: Part): boolean => hasAny(schema, MEMBER_KEYWORDS)

interface Known {
  parts: Map<Placed, Part>
  base: [Placed | undefined]
  sure: Part[]
  possible: Part[]
  declarers: Part[]
  unsent: string[]
  waived: string[]
  declared: { names: string[]; patterns: string[]; tupleLength: number }
  key: string
  members: Map<string, Meeting>
}

export class Meeting {
  /** What has been worked out. A large API has very many meetings, and most are asked little. */
  private readonly known: Partial<Known> = {}

  constructor(
    private readonly inputs: MeetingInputs,
    private readonly meetings: MeetingSource
  ) {}

  /** The parts of the sources, the most specific last. */
  parts(): Map<Placed, Part> {
    const { sources, allowsNull } = this.inputs
    return (this.known.parts ??= new Map(
      this.catalog.expander.partsOfAll(sources, allowsNull).map((part) => [part.placed, part])
    ))
  }

  /** The base that stands here by itself, and so for its children too. */
  base(): Placed | undefined {
    const isBase = (placed: Placed): boolean => {
      const variants = this.catalog.discriminators.variantsOf(placed)
      return variants?.keyword === 'discriminator' && variants.name !== this.inputs.pickedBy && this.standsAlone(placed)
    }
    return this.reading.picksByTag
      ? (this.known.base ??= [[...this.parts().keys()].reverse().find(isBase)])[0]
      : undefined
  }

  /** The parts that surely apply and speak of members, the outer ones first. */
  sure(): Part[] {
    return (this.known.sure ??= [...this.asParts(this.inputs.around), ...this.parts().values()].filter(hasMembers))
  }

  /** The parts that speak of members, and apply only if the value fits their branch. */
  possible(): Part[] {
    return (this.known.possible ??= this.partsInBranches(() => true))
  }

  declarers(): Part[] {
    return (this.known.declarers ??= [...this.sure(), ...this.possible()])
  }

  /** The names of the properties that are not sent. */
  unsent(): string[] {
    return (this.known.unsent ??= this.flaggedIn(this.sure()))
  }

  /** Whether the value itself is flagged as not sent. */
  isUnsent(): boolean {
    const { flag } = this.inputs
    return !!flag && [...this.parts().values()].some(({ schema }) => schema[flag] === true)
  }

  /** The names that `required` asks for in vain. That includes those which only some branch does not send. */
  waived(): string[] {
    return (this.known.waived ??= union([this.unsent(), ...this.possible().map((part) => this.flaggedIn([part]))]))
  }

  /** The names and the patterns that any part here declares, and the length of the longest tuple. */
  declared(): Known['declared'] {
    if (this.known.declared) return this.known.declared
    const parts = this.declarers()
    const keysOf = (keyword: string): string[] => union(parts.map((part) => Object.keys(mapIn(part, keyword))))
    const tupleLength = parts.reduce(
      (most, part) => Math.max(most, itemsIn(part.schema, part.placed.place.dialect).tuple.length),
      0
    )
    const names = union([keysOf('properties'), [this.inputs.pickedBy ?? []].flat()])
    return (this.known.declared = { names, patterns: keysOf('patternProperties'), tupleLength })
  }

  /** Equal for two meetings in which a schema means the same, also if they are in different inputs. */
  key(): string {
    return (this.known.key ??= describe(this.inputs, (placed, isSource) =>
      this.catalog.sameness.idOf(placed, !isSource)
    ))
  }

  get catalog(): Catalog {
    return this.meetings.catalog
  }

  get reading(): Reading {
    return this.catalog.reading
  }

  matches(pattern: string, name: string): boolean {
    return this.meetings.matches(pattern, name)
  }

  /** The types that the parts allow by `type`, `nullable` and the values that they list. */
  types(): number {
    return [...this.parts().values()].reduce(
      (types, part) => types & typesOfPart(part, part.placed.place.dialect),
      ALL_TYPES
    )
  }

  isOnlyFor(schema: Placed): boolean {
    const { sources } = this.inputs
    return sources.length === 1 && sources[0] === schema
  }

  /** Whether nothing else has a say on the value, so that the schema means what it does anywhere. */
  isAlone(schema: Placed): boolean {
    const { around = [], perhaps = [], allowsNull } = this.inputs
    return this.isOnlyFor(schema) && around.length + perhaps.length === 0 && !allowsNull
  }

  /** The meeting of schemas that meet no other. */
  apart(sources: Placed[]): Meeting {
    return this.meetings.of({ sources, flag: this.inputs.flag })
  }

  /** The tags of a child that stands here by itself, and that no discriminator has picked by the same property. */
  ownTags(placed: Placed): OwnTag[] {
    const tags = this.reading.picksByTag ? this.catalog.discriminators.ownTagsOf(placed) : []
    const isSent = ({ name }: OwnTag): boolean => name !== this.inputs.pickedBy && !this.unsent().includes(name)
    return tags.length > 0 && this.standsAlone(placed) ? tags.filter(isSent) : []
  }

  /** The meeting for a reference's target. If the others add nothing it is the target's own, which all its uses share. */
  behindReference(target: Placed): Meeting {
    const part = this.parts().get(target)
    if (part && !this.standsAlone(target)) return this
    return this.meetings.of({ ...this.inputs, sources: [target], allowsNull: part?.allowsNull })
  }

  /** Returns a function that gives the meeting in a branch of the holder's `keyword`. */
  branchesOf(holder: Placed, keyword: string): (branch: Placed, pickedBy?: string) => Meeting {
    const { flag } = this.inputs
    // A base's variants take it in themselves.
    const around = keyword === 'discriminator' ? this.inputs.around : placesOf(this.sure())
    const isOther = (placed: Placed, keywords: string[]): boolean => placed !== holder || !keywords.includes(keyword)
    const perhaps = keyword === 'discriminator' ? this.inputs.perhaps : placesOf(this.partsInBranches(isOther))
    return (branch, pickedBy = this.inputs.pickedBy) =>
      this.meetings.of({ sources: [branch], around, perhaps, flag, pickedBy })
  }

  /** The meeting for a property or an item. */
  member(key: MemberKey): Meeting {
    return getOrAdd((this.known.members ??= new Map()), JSON.stringify(key), () => {
      const schemasIn = (parts: Part[]): Placed[] => union(parts.map((part) => this.schemasFor(part, key)))
      const own = [...this.parts().values()]
      const isNamed = (schema: Placed): boolean =>
        typeof key === 'string' &&
        own.some((part) => part.placed.place.enter(get(mapIn(part, 'properties'), key), 'properties') === schema)
      // The schema for a name is more specific than that of any pattern.
      const sources = schemasIn(own).sort((a, b) => Number(isNamed(a)) - Number(isNamed(b)))
      const outer = schemasIn(this.asParts(this.inputs.around)).map((schema) => this.apart([schema]))
      const inBranches = schemasIn(this.possible()).map((schema) => this.apart([schema]))
      const around = placesOf(outer.flatMap((meeting) => meeting.sure()))
      const perhaps = placesOf(inBranches.flatMap((meeting) => meeting.declarers()))
      return this.meetings.of({ sources, around, perhaps, flag: this.inputs.flag })
    })
  }

  /** Whether a schema for the member may depend on the others for it. By the letter, that takes a flag somewhere below. */
  mattersAt(key: MemberKey): boolean {
    const { flag } = this.inputs
    const hasFlag = ({ node }: Placed): boolean => isObject(node) && flag !== undefined && node[flag] === true
    const schemas = (): Placed[] => this.declarers().flatMap((part) => this.schemasFor(part, key))
    return (
      this.reading !== BY_THE_LETTER ||
      schemas().some((schema) => this.catalog.sameness.reachedFrom(schema).some(hasFlag))
    )
  }

  /** The meeting for a subschema that stands under `keyword` and is for no branch. */
  below(child: Placed, keyword: string, key?: MemberKey): Meeting {
    const meeting = keyword === 'allOf' ? this : key === undefined ? undefined : this.member(key)
    return meeting?.parts().has(child) ? meeting : this.apart([child])
  }

  /** Whether the parts around this one add nothing to it. */
  private standsAlone(placed: Placed): boolean {
    const { expander, discriminators } = this.catalog
    const takenIn = expander.partsOf(placed)
    const isIdle = (part: Part): boolean => {
      if (!this.reading.prefersSpecific) return !hasMembers(part) && !hasAny(part.schema, ALTERNATIVES.flat())
      const { type } = part.schema
      const overrules = type !== undefined && takenIn.some(({ schema }) => !equal(schema.type ?? type, type))
      return !overrules && !discriminators.families.isExtending(part.placed)
    }
    const givesWay = (part: Part): boolean => !equal(this.parts().get(part.placed)?.schema ?? part.schema, part.schema)
    if (takenIn.some(givesWay)) return false
    const isTakenIn = new Set(placesOf(takenIn))
    return [...this.parts().values()].every((part) => isTakenIn.has(part.placed) || isIdle(part))
  }

  private asParts(schemas: Placed[] = []): Part[] {
    return schemas.map((placed) => ({ placed, schema: this.catalog.expander.read(placed), allowsNull: false }))
  }

  /** The parts that speak of members in the chosen unions, and in the unions inside those. */
  private partsInBranches(isChosen: (holder: Placed, keywords: string[]) => boolean): Part[] {
    const branches = new Set(alternativesIn(this, isChosen))
    const found = this.asParts(this.inputs.perhaps)
    for (const branch of branches) {
      const meeting = this.apart([branch])
      for (const part of meeting.sure()) found.push(part)
      for (const nested of alternativesIn(meeting, () => true)) branches.add(nested)
    }
    return found
  }

  /** The part's subschemas for a member. */
  private schemasFor(part: Part, key: MemberKey): Placed[] {
    const { place } = part.placed
    const fits = (pattern: string): boolean =>
      typeof key === 'object' ? pattern === key.pattern : this.matches(pattern, `${key}`)
    const own =
      typeof key === 'number'
        ? itemIn(part, key, place.dialect)
        : [...matchingIn(part, fits), ...(typeof key === 'string' ? namedIn(part, key) : [])]
    // Where closed members unite, `additionalProperties` leaves alone what another part declares.
    const isUndeclared = typeof key === 'object' && key.pattern === undefined
    const isAdditional = own.length === 0 && typeof key !== 'number' && (isUndeclared || !this.reading.unitesClosed)
    return isAdditional
      ? subschemasOf(part, 'additionalProperties')
      : own.map(({ node, keyword }) => place.enter(node, keyword))
  }

  /** The names that the parts declare, and that a schema for the name or a pattern flags as not sent. */
  private flaggedIn(parts: Part[]): string[] {
    const { flag } = this.inputs
    if (!flag) return []
    const patterned = parts.filter(({ schema }) => schema.patternProperties !== undefined)
    const sourcesOf = (name: string): Placed[] => [
      ...patterned.flatMap((part) =>
        matchingIn(part, (pattern) => this.matches(pattern, name)).map(({ node }) =>
          part.placed.place.enter(node, 'properties')
        )
      ),
      ...parts.flatMap((part) => namedIn(part, name).map(({ node }) => part.placed.place.enter(node, 'properties')))
    ]
    const isFlagged = (name: string): boolean =>
      this.catalog.expander.partsOfAll(sourcesOf(name)).some(({ schema }) => schema[flag] === true)
    return union(parts.map((part) => Object.keys(mapIn(part, 'properties')))).filter(isFlagged)
  }
}

function placesOf(parts: { placed: Placed }[]): Placed[] {
  return union([parts.map(({ placed }) => placed)])
}
