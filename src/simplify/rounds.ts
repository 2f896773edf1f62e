// Simplifies a schema in rounds: fold the `allOf`s, apply the rules from the leaves up, until nothing changes.
import { readingOf } from '../conventions/reading.js'
import { enter, leave } from '../core/limits.js'
import type { Schema, SchemaObject } from '../core/schema.js'
import { ignoredSiblings } from '../exact/expand/beside-ref.js'
import { flatten } from '../exact/flatten.js'
import type { Settings } from '../exact/settings.js'
import { equal } from '../json/equal.js'
import { isObject } from '../json/objects.js'
import type { Step } from '../json/pointer.js'
import { inDraft } from '../keywords/shared/drafts.js'
import { mapSubschemas, type Visitor } from '../keywords/shared/subschemas.js'
import type { Notes } from '../messages/notes.js'
import { readInputs } from '../references/read/inputs.js'
import { Scan } from '../references/read/scan.js'
import type { InputSettings } from '../references/resolve/library.js'
import { writeBack } from '../references/write/write-back.js'
import { Prover } from '../search/prover.js'
import { STEPS_PER_QUESTION } from '../search/steps.js'
import { measure, type Extent } from './extents.js'
import { runawayWatch } from './recursion.js'
import type { RuleContext } from './rewrite-rule.js'
import { oneOfToAnyOf } from './rules/apart-branches.js'
import { dropLooserBound } from './rules/bounds.js'
import { settleConditional } from './rules/conditional.js'
import { constantsToEnum } from './rules/constants-to-enum.js'
import { distributor } from './rules/distribute.js'
import { emptyToFalse } from './rules/empty.js'
import { pruneBranches } from './rules/idle-branches.js'
import { dropBareNullable, dropOtherTypes } from './rules/idle-keywords.js'
import { inliner } from './rules/inline.js'
import { liftUnions } from './rules/lift-unions.js'
import { goesThroughId } from './rules/local-references.js'
import { dropWiderFormat } from './rules/looser-formats.js'
import { filterEnum } from './rules/members.js'
import { dropIdleNot } from './rules/negation.js'
import { dropRootMembers } from './rules/root-members.js'
import { typesToList } from './rules/types-to-list.js'
import { widenRoot } from './rules/widen.js'
import { dropUnusedDefinitions } from './unused-definitions.js'

/** A round unwraps or distributes one level, and few schemas need more than three. Past these, the rest gets a note. */
const MAX_ROUNDS = 24

export interface Simplification {
  refs?: 'keep' | 'inline'
  unions?: 'keep' | 'distribute' | 'widen'
  compact?: boolean
  notes?: Notes
}

const EXACT_RULES = [
  emptyToFalse,
  dropOtherTypes,
  dropBareNullable,
  dropLooserBound,
  dropWiderFormat,
  filterEnum,
  dropIdleNot,
  settleConditional,
  pruneBranches
]

const COMPACT_RULES = [oneOfToAnyOf, liftUnions, constantsToEnum, typesToList]

/** Applies the rules to every subschema once. It gives the schema itself if none applies. */
function applyRules(
  schema: SchemaObject,
  settings: Settings & InputSettings,
  { refs, unions, compact, notes }: Simplification,
  inhabited: Set<SchemaObject>
): Schema {
  const inputs = readInputs([schema], settings, { notes, bundles: refs === 'inline' })
  const { dialect, linker, embedded, pinned, place, scan } = inputs
  if (embedded?.resources.length) return schema
  const top = inputs.schemas[0] as SchemaObject
  const reading = readingOf({ lenient: settings.lenient })
  const prover = new Prover(inputs, STEPS_PER_QUESTION, reading)
  const path: Step[] = []
  const results = new Map<Schema, Schema | undefined>()
  const extents = new Map<unknown, Extent>()
  const links = compact && linker ? [...linker.links.byKey.values()] : []
  const targets = new Set(links.map(({ found }) => found && linker?.linked(found)))
  let hasChanged = false

  const context: RuleContext = {
    dialect,
    linker,
    inhabited,
    reading,
    // Another document's schemas are not scanned, and may be merged in.
    isWatched: scan.hasUnevaluated || (inputs.hasOthers && dialect.besideRef),
    get isTop() {
      return path.length === 0 && results.size > 0 && !results.get(top)
    },
    note: notes && ((kind, message, ...steps) => notes.add(kind, [...path, ...steps], message)),
    reasonAt: (schema, ...steps) => notes?.reasonAt(path, steps, schema) ?? '',
    isTarget: (node) => targets.has(node),
    extentOf: (node) => measure(node, linker, extents),
    isEmpty: (schemas, excluded) => !!prover.isEmpty(schemas, excluded, path)
  }

  const visit: Visitor = (child, keyword, name) => {
    enter(path, keyword, name)
    const result = resultOf(child)
    if (result === false) context.note?.('empty', reasons.get(child) ?? NOTHING_FITS)
    leave(path)
    return keyword.startsWith('additional') ? result : inDraft(result, dialect)
  }

  const reasons = new Map<Schema, string>()
  const resultOf = (source: Schema): Schema => {
    // In a cycle of objects, the inner use stays as it is.
    if (!isObject(source) || results.has(source)) return results.get(source) ?? source
    results.set(source, undefined)
    const mark = notes?.pending.length ?? 0
    const mapped = mapSubschemas(source, visit)
    let result: Schema = mapped
    // Validators differ on what stands beside `$ref` in the older drafts, so such a schema stays whole.
    const applicable = pinned?.has(source) ? [] : ignoredSiblings(source, dialect).length > 0 ? inlining : rules
    for (const rule of applicable) if (isObject(result)) result = rule(result, context)
    hasChanged ||= result !== mapped
    if (isObject(result)) {
      notes?.settle(result, mark, path)
      notes?.carry(source, result)
    } else if (notes) reasons.set(source, notes.pending.splice(mark).at(-1)?.message ?? NOTHING_FITS)
    results.set(source, result)
    if (targets.has(source)) targets.add(result)
    return result
  }

  const inlining = refs === 'inline' && linker ? [inliner(top, linker, resultOf)] : []
  const forUnions =
    unions === 'distribute' ? [distributor(scan.size)] : unions === 'widen' ? [dropRootMembers, widenRoot] : []
  const rules = [...EXACT_RULES, ...(compact ? COMPACT_RULES : []), ...forUnions, ...inlining]
  const result = resultOf(top)
  if (result === false) context.note?.('empty', reasons.get(top) ?? NOTHING_FITS)
  const isLocalized = !pinned?.size && goesThroughId(links)
  if (!hasChanged && !isLocalized && !(refs === 'inline' && inputs.hasOthers)) return schema
  return isObject(result) && linker
    ? writeBack(result, { linker, scan, place, shared: new Map(), resultOf, isLocalized })
    : result
}

const NOTHING_FITS = 'Nothing fits this schema.'
const UNFINISHED = 'This schema is simplified only in part, because it takes too many rounds. A second run may do more.'
const RUNAWAY = 'This schema is simplified only in part, because each further step would unroll its recursion.'

export function simplifySchema(original: Schema, settings: Settings & InputSettings, options: Simplification): Schema {
  const { refs, unions, compact, notes } = options
  let { root } = settings
  let schema = original
  const inhabited = new Set<SchemaObject>()
  const beforeRunaway = runawayWatch()
  const sweep = (): Schema => dropUnusedDefinitions(schema, original, { ...settings, root }, options)
  for (let round = 0, isFinal = false; ; round++) {
    // The inexact options say how to read what the caller wrote, not what the rules make. But with `lenient`,
    // a closed object has always taken the names in its branches, and so unites with a branch that is unwrapped.
    const exact =
      round === 0
        ? settings
        : {
            ...settings,
            ignoreAdditionalProperties: settings.lenient,
            parentNullable: false,
            lenient: false,
            mend: undefined
          }
    const keepsAnnotated = refs === 'inline' ? (): boolean => false : undefined
    const keepsSeparated = round > 0 || (!exact.ignoreAdditionalProperties && !exact.parentNullable)
    schema = flatten(schema, { ...exact, root, deep: true, keepsAnnotated, keepsSeparated }, { notes })
    if (isObject(schema) && round === MAX_ROUNDS) notes?.add('kept', [], UNFINISHED)
    if (!isObject(schema) || round === MAX_ROUNDS) break
    const earlier = beforeRunaway(schema)
    if (earlier) {
      notes?.add('kept', [], RUNAWAY)
      schema = earlier
      break
    }

    // Widening waits until the branches are as plain as they get.
    const next = applyRules(
      schema,
      { ...settings, root },
      unions === 'widen' && !isFinal ? { refs, compact, notes } : options,
      inhabited
    )
    // With all that it needs inside, the result is no fragment of the root any more.
    if (refs === 'inline') root = undefined
    // Widening changes what a reference to the root means, and so what fits the schemas that hold one.
    if (isFinal) inhabited.clear()
    if (next !== schema && !equal(next, schema)) schema = next
    else if (unions === 'widen' && !isFinal) isFinal = true
    else {
      const swept = sweep()
      // An `unevaluated*` in a definition that has now gone may have held the rules back.
      if (swept === schema || !new Scan([schema]).hasUnevaluated) return swept
      schema = swept
    }
  }
  return sweep()
}
