// Exact mode for a whole API document, whose schemas are flattened one after the other with one memo.
import { asLimitError } from '../core/limits.js'
import type { Schema, SchemaObject } from '../core/schema.js'
import { ExactMode } from '../exact/exact-mode.js'
import type { Step } from '../json/pointer.js'

export class DocumentMode extends ExactMode {
  /** Flattens one of a document's schemas. After an error, the next one can still be flattened. */
  mergeAt(schema: SchemaObject, keyword: string, name: Step): Schema {
    const { walk } = this
    try {
      walk.path.push(keyword, name)
      const result = this.merge([schema], walk)
      walk.path.length = 0
      return this.finish(result)
    } catch (error) {
      const cause = asLimitError(error, walk.path)
      walk.path.length = walk.floor = this.deferred.length = 0
      this.probe = this.byLetter = undefined
      this.memo?.abandon()
      throw cause
    }
  }

  /** Makes the references to a schema go on leading to it as it is written. */
  leaveAsItIs(schema: SchemaObject): void {
    this.results?.set(schema, schema)
  }
}
