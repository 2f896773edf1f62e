// The last step of a merge with references: each reference in the result gets a text that leads to its target.
import { equal } from '../json/equal.js'
import type { SchemaObject } from '../schema/schema.js'
import { Document } from './document.js'
import { foreignText } from './foreign.js'
import { Writer, type Merged } from './writer.js'

export function writeBack(result: SchemaObject, merged: Merged): SchemaObject {
  if (isRightAsItIs(result, merged)) return result
  // From inside an embedded resource, no URI leads to a root that has no `$id`. Then the embedded ids have to go.
  return new Writer(result, merged, true).run() ?? new Writer(result, merged, false).run()!
}

/** Mostly every key is its own text, and every target is where it was. Then the result need not be copied. */
function isRightAsItIs(result: SchemaObject, { linker, place, shared, resultOf }: Merged): boolean {
  if (linker.hasChanged || !linker.isPlain) return false
  const { top } = new Document(result, linker.dialect, place)
  for (const link of linker.links.byKey.values()) {
    if (!linker.isCarried(link)) {
      if (foreignText(link, top, linker.links) !== link.text) return false
      continue
    }
    const there = top.document.resolve(link.text, top)
    if (!there || !equal(there.node, resultOf(linker.linked(link.found!)))) return false
  }
  return shared.size === 0
}
