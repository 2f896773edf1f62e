/* eslint-disable @typescript-eslint/no-explicit-any -- as loose as the original's types, for its users */
import type { SureBreak } from '../contracts/breaks/entries.js'
import type { CustomResolver, DefaultKeyword } from '../drop-in/drop-in-types.js'
import type { DialectName } from '../keywords/shared/drafts.js'
import type { Note } from '../messages/notes.js'

/**
 * Merges one keyword by writing into `mergedSchema`. `keywordValues` holds only the values that are present;
 * `parentSchemas` holds every schema that meets at this place.
 */
export type KeywordResolver = CustomResolver<MergeOptions>

/** A resolver for each of the 39 keywords that default mode knows. */
export type KeywordResolvers = Record<DefaultKeyword, KeywordResolver>

/** How every call but default mode reads its inputs. */
export type InputOptions = {
  /**
   * The dialect of all inputs. By default each input's comes from its `$schema`, or else from the other inputs or
   * `root`; without any, keywords are read by their shape.
   */
  dialect?: DialectName
  /** The document that encloses the inputs, such as the OpenAPI file behind `#/components/schemas/Pet`. */
  root?: object
  /** Documents that references lead to: schemas with `$id`, or an object from URI to schema. They are only read. */
  schemas?: readonly object[] | Readonly<Record<string, unknown>>
  /** A name for each input, which messages use in the place of "input 0". */
  names?: readonly string[]
}

/** How the calls that merge read their inputs. */
export type ReadOptions = InputOptions & {
  /** Which of several differing titles, descriptions, defaults and the like is kept. Default `'first'`. */
  annotations?: 'first' | 'last'
}

/** The options of every call that returns a schema, default mode aside. */
export type ResultOptions = ReadOptions & {
  /** Unite the properties of closed objects; the result stays closed. Deliberately inexact. Default `false`. */
  ignoreAdditionalProperties?: boolean
  /** Read `{ nullable: true, allOf: [...] }` as allowing null. Deliberately inexact. Default `false`. */
  parentNullable?: boolean
  /** Read schemas as their authors mostly mean them. Deliberately inexact, with notes. Default `false`. */
  lenient?: boolean
  /** Called once for each thing that is lost, guessed or left undone. */
  onNote?: (note: Note) => void
}

/** The options of `mergeSchemas`. */
export type MergeOptions = ResultOptions & {
  /** Make the result accept an instance if and only if every input does. Default `false`: the drop-in mode. */
  exact?: boolean
  /** Resolvers that replace the built-in ones or serve custom keywords. */
  resolvers?: Partial<KeywordResolvers> & Record<string, KeywordResolver | undefined>
  /** The resolver for keywords that have none. */
  defaultResolver?: KeywordResolver
  /**
   * What to do when an unknown keyword has differing values. `'ignore'` is `'skip'`. The default is `'throw'`,
   * and in exact mode `'allOf'`, which only that mode has: the first value in place, the others in `allOf`.
   */
  onConflict?: 'throw' | 'skip' | 'ignore' | 'first' | 'allOf'
}

/** Merges subschemas for a `mergeAllOf` resolver. `name` is the property name or index, and extends the path. */
export type SubschemaMerger = (schemas: any[], name?: string | number) => any

/**
 * Returns one value for a keyword whose values differ; `undefined` is a conflict. `path` ends in the keyword.
 * After `abort()` the first value stays in place and the others go to `allOf`.
 */
export type ValueResolver = (
  values: any[],
  path: string[],
  mergeSchemas: SubschemaMerger,
  options: MergeAllOfOptions,
  abort: () => void
) => any

/** Merges keywords that depend on each other. */
export type CombinedResolver = {
  /** The keywords that it takes over. */
  keywords: string[]
  /** Gets each schema's share of `keywords` and the path to the schema; returns an object of those keywords. */
  resolver(values: any[], parents: string[], mergers: Record<string, SubschemaMerger>, options: MergeAllOfOptions): any
}

/** The options of `mergeAllOf`. */
export type MergeAllOfOptions = ResultOptions & {
  /** Fold at every subschema position, definitions included. `false` folds the top `allOf` only. Default `true`. */
  deep?: boolean
  /** Resolvers by keyword. The one named `defaultResolver` serves unknown keywords. */
  resolvers?: Record<string, ValueResolver | CombinedResolver | undefined>
  /** Combined resolvers, under any names. */
  complexResolvers?: Record<string, CombinedResolver | undefined>
}

/** The options of `flattenOpenApi`. */
export type FlattenOpenApiOptions = ResultOptions & {
  /**
   * What becomes of `{ description, allOf: [{ $ref }] }`. With `'keep'`, the default, it stays a reference, so that the
   * type's name survives. `'merge'` merges the target in.
   */
  annotatedRefs?: 'keep' | 'merge'
}

/** What `flattenOpenApi` returns. */
export type Flattened<T> = {
  /** The document with its `allOf`s folded in. */
  document: T
  /** What was lost, guessed or left undone. */
  notes: Note[]
}

/** For the calls that compare schemas from different documents. */
export type RootsOption = {
  /** The document that encloses each input, such as two versions of an API. It cannot stand beside `root`. */
  roots?: readonly object[]
}

/** The options of `findConflicts`. */
export type ConflictOptions = ReadOptions & RootsOption

/** The options that `checkSubset`, `findBreaks` and `findExample` share. */
export type SearchOptions = InputOptions & {
  /**
   * Whether `format` constrains. With `'assert'`, the default, the formats of ajv-formats and the sized integers are
   * known. An object defines more: a regular expression says which strings fit, and `true` lets every value fit.
   */
  formats?: 'assert' | 'ignore' | Readonly<Record<string, RegExp | true>>
  /** In a `'request'`, a `readOnly` property is neither sent nor required. In a `'response'`, a `writeOnly` one. */
  direction?: 'request' | 'response'
  /**
   * Read both sides as API authors mean them: branches may overlap, a `discriminator` picks the branch, and a base
   * stands for its children. It includes all that `lenient` means for the merges. Default `false`.
   */
  lenient?: boolean
}

/** The options of `checkSubset` and `findBreaks`. */
export type ContractOptions = SearchOptions &
  RootsOption & {
    /** With `'absent'`, the provider sends no property that it does not declare. That is inexact. Default `'any'`. */
    undeclared?: 'any' | 'absent'
    /** Called for each place where the sides differ and the check cannot see it, and for what `undeclared` hides. */
    onNote?: (note: Note) => void
  }

/** The options of `findOpenApiBreaks`. */
export type OpenApiBreaksOptions = Pick<ContractOptions, 'formats' | 'schemas'> & {
  /** Read schemas as API authors mean them, as in `findBreaks`. Here the default is `true`. */
  lenient?: boolean
  /** With `'absent'`, neither side sends a property that it does not declare. Here that is the default. */
  undeclared?: 'any' | 'absent'
  /** With `'break'`, a parameter, a body, a header or a property that is gone is an entry. Default `'note'`. */
  removed?: 'note' | 'break'
  /** Called for each change that is no break but is worth a look, and for each that is not compared. */
  onNote?: (note: Note) => void
}

/** The options of `findExample`. */
export type FindExampleOptions = SearchOptions & {
  /** Also fill the optional properties, and give each array and map a member, up to 1,000 values. Default `false`. */
  fill?: boolean
  /** An integer. Each gives its own example, which reads like data and is the same every time. */
  seed?: number
  /** Values that the example must have. Objects are completed at any depth, and all else is taken as it is. */
  given?: unknown
}

/** What `findExample` returns. */
export type ExampleResult<T = unknown> =
  { answer: 'yes'; example: T } | { answer: 'no'; message: string } | { answer: 'unknown'; message: string }

/** What `checkSubset` returns. */
export type SubsetResult = { answer: 'yes' } | SureBreak | { answer: 'unknown'; message: string }

/** `T`, which is never inferred from where the result goes. It is `NoInfer<T>`, for TypeScript before 5.4 too. */
export type Named<T> = [T][T extends unknown ? 0 : never]

/** A JSON Schema, as `simplify` returns it. */
export type JsonSchema = boolean | Record<string, unknown>

/** The options of `simplify`. */
export type SimplifyOptions = ResultOptions & {
  /** `'inline'` replaces references by their targets. A recursive one stays, with its definition. Default `'keep'`. */
  refs?: 'keep' | 'inline'
  /**
   * `'distribute'` merges what stands beside a union into each branch. `'widen'` turns a union of objects at the root
   * into one object, which is deliberately inexact. Default `'keep'`.
   */
  unions?: 'keep' | 'distribute' | 'widen'
  /** Gives the shortest spelling: an `enum` or a list of types for a union, and no unused definition. Default `false`. */
  compact?: boolean
}

/** How the calls for Fastify's compilers read a schema. */
export type RouteSchemaOptions = Omit<InputOptions, 'names' | 'schemas'> & {
  /** The shared schemas, by their `$id`s. Fastify's types do not say what those are, so they are checked when they are read. */
  schemas?: unknown
}

/** The options of `flattenForSerializer`. */
export type SerializerOptions = RouteSchemaOptions & {
  /**
   * With `'first'`, only the first branch of a union that the value fits is sent, as in plain Fastify. With `'all'`, the
   * default, each later one that it fits adds the properties that it names.
   */
  branches?: 'first' | 'all'
  /** Called for each place that is sent unfiltered, always empty, or otherwise than the letter of its schema says. */
  onNote?: (note: Note) => void
}

/** What `flattenForSerializer` returns: a draft-07 schema that refers to no other. */
export type SerializerSchema = Record<string, unknown>

/** The options of `flattenForValidator`. */
export type ValidatorOptions = RouteSchemaOptions & {
  /** The part of the request. In all but the body, values are text and are coerced as in plain Fastify. Default `'body'`. */
  part?: 'body' | 'querystring' | 'params' | 'headers'
  /** Called for each union that stays as it is written, and for each place that nothing fits. */
  onNote?: (note: Note) => void
}

/** What `flattenForValidator` returns: a draft-07 schema that refers to no other. */
export type ValidatorSchema = Record<string, unknown>

/** Fastify's builders of compilers, as `@fastify/ajv-compiler` and `@fastify/fast-json-stringify-compiler` make them. */
export type Compilers = {
  buildValidator?: (shared: never, options: never) => (route: never) => unknown
  buildSerializer?: (shared: never, options: never) => (route: never) => unknown
}

/** A note of `wrapCompilers`. */
export type RouteNote = Note & {
  /** The first route that has the schema, with the `part` of its request or the `status` of its response. */
  route: { method: string; url: string; part?: string; status?: string }
}

/** The options of `wrapCompilers`. */
export type WrapCompilersOptions = Pick<InputOptions, 'dialect'> & {
  /** Which of a response's fitting branches are sent, as in `flattenForSerializer`. Here the default is `'first'`. */
  branches?: 'first' | 'all'
  /** Called once for each place that deserves a look, however many routes share its schema. */
  onNote?: (note: RouteNote) => void
}
