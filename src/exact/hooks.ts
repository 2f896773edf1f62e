// What a call can hand to exact mode, beyond its options.
import type { SchemaObject } from '../core/schema.js'
import type { Notes } from '../messages/notes.js'
import type { ExactWalk, Strategy } from './exact-walk.js'
import type { Clash } from './resolvers/merging.js'

export interface Hooks {
  /** Takes the notes. Without it none are made. */
  notes?: Notes
  /** Gives the caller's own resolvers, which need the walk that they will run in. */
  overridesFor?(walk: ExactWalk): Overrides | undefined
  /** What stands for a subschema that nothing fits, where `false` cannot be written. */
  emptyAs?(sources: SchemaObject[]): SchemaObject
  watcher?: Watcher
}

/** Merges the keywords that the caller's resolvers take. The built-in ones do not see those. */
export interface Overrides {
  keywords: string[]
  take(parts: SchemaObject[]): { taken: string[]; resolve(merged: SchemaObject): void }
}

/** Follows a merge to learn where the inputs contradict each other, as `findConflicts` does. */
export interface Watcher {
  /** Sees each folded schema, with its clashes and the parts that it was made from. */
  onFold(merged: SchemaObject, clashes: Clash[], parts: SchemaObject[]): void
  /** Is told of each merge that the memo may have already. The function that it returns is called when that is done. */
  onRecall(key: unknown): () => void
  /** Takes the place of the merge of a union's branch. */
  mergeBranch: NonNullable<Strategy['mergeBranch']>
}
