// A reading says what a schema means where the specifications and its author differ:
//
//   { nullable: true, allOf: [Pet] }     a pet by the letter, and a pet or null as it is meant
//
// One is chosen from the options. Code that reads schemas asks it, and has no rule of its own.
import type { SchemaObject } from '../core/schema.js'
import { isObject, pick } from '../json/objects.js'
import type { Dialect } from '../keywords/shared/keyword.js'
import { isNullable } from '../keywords/values.js'
import type { Note, Notify } from '../messages/notes.js'
import { mended, withoutSlips } from '../references/read/yaml.js'
import type { Placed } from '../references/resolve/places.js'
import { meansNullable, meantBranch, saysOnlyNullable } from './nullable.js'
import { withoutOwnListing } from './own-listing.js'
import { preferSpecific } from './specific.js'

export interface Reading {
  /** The keywords of one schema that count. */
  schemaOf(placed: Placed): SchemaObject
  /** A schema without its slips in YAML. `onSlip` gets a note for each. */
  mend?(schema: SchemaObject, onSlip?: (note: Note) => void): SchemaObject
  /** The dialect that says which keywords there are. */
  dialectOf(placed: Placed): Dialect
  /** Whether the schema lets null pass all that it takes in, and its own unions. */
  letsNullPass(schema: SchemaObject, dialect: Dialect): boolean
  /** Whether the schema lets null pass the others for the same value. */
  addsNull(schema: unknown, dialect: Dialect): boolean
  /** A union's branch. */
  branch(branch: unknown, dialect: Dialect): unknown
  /** A base as a child inherits it. */
  inherited(base: SchemaObject, isChild: (branch: SchemaObject) => boolean): SchemaObject
  /** The parts for one value, the most specific last, once their contradictions are settled. */
  settle(parts: SchemaObject[], dialect: Dialect, notes: Parameters<Notify>[]): SchemaObject[]
  /** Whether the order of the parts matters, since the more specific one wins. */
  readonly prefersSpecific: boolean
  /** Whether a discriminator picks the branch, and a base stands for its children. */
  readonly picksByTag: boolean
  /** Whether a closed object also takes the names that the other schemas for its value declare. */
  readonly unitesClosed: boolean
}

function withoutIgnored({ node, place }: Placed): SchemaObject {
  if (!isObject(node)) return {}
  return node.$ref === undefined || place.dialect.besideRef ? node : pick(node, ['$ref', 'nullable', 'x-nullable'])
}

const ownDialect = ({ place }: Placed): Dialect => place.dialect

export const BY_THE_LETTER: Reading = {
  schemaOf: withoutIgnored,
  dialectOf: ownDialect,
  letsNullPass: () => false,
  addsNull: () => false,
  branch: (branch) => branch,
  inherited: (base) => base,
  settle: (parts) => parts,
  prefersSpecific: false,
  picksByTag: false,
  unitesClosed: false
}

export const AS_MEANT: Reading = {
  schemaOf: (placed) => mended(withoutIgnored(placed)),
  dialectOf: ownDialect,
  mend: withoutSlips,
  letsNullPass: meansNullable,
  addsNull: saysOnlyNullable,
  branch: meantBranch,
  inherited: withoutOwnListing,
  settle: preferSpecific,
  prefersSpecific: true,
  picksByTag: true,
  unitesClosed: true
}

/** The option `parentNullable` takes one convention, and that only in part. */
const WITH_PARENT_NULLABLE: Reading = /* @__PURE__ */ Object.assign({}, BY_THE_LETTER, {
  letsNullPass: (schema: SchemaObject, dialect: Dialect) => schema.allOf !== undefined && isNullable(schema, dialect)
})

export function readingOf({ lenient, parentNullable }: { lenient?: boolean; parentNullable?: boolean }): Reading {
  return lenient ? AS_MEANT : parentNullable ? WITH_PARENT_NULLABLE : BY_THE_LETTER
}
