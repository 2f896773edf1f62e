// The last step of a merge with references: each reference in the result gets a text that leads to its target.
import type { SchemaObject } from '../../core/schema.js'
import { equal } from '../../json/equal.js'
import { mapMapping } from '../../keywords/discriminator.js'
import { Document } from '../resolve/document.js'
import { rewriter } from '../resolve/rewrite.js'
import { foreignText, isCaught } from './foreign.js'
import { Writer, type Merged } from './writer.js'

export function writeBack(result: SchemaObject, merged: Merged): SchemaObject {
  if (merged.isLocalized) return new Writer(result, merged, false).run() as SchemaObject
  if (textsStillHold(result, merged)) return withTexts(result, merged)
  // From inside an embedded resource, no URI leads to a root that has no `$id`. Then the embedded ids have to go.
  return new Writer(result, merged, true).run() ?? (new Writer(result, merged, false).run() as SchemaObject)
}

/** Mostly every target is where it was, so that each reference can be written as it was. */
function textsStillHold(result: SchemaObject, { linker, place, shared, resultOf }: Merged): boolean {
  if (!linker.hasOnlyPointers || shared.size > 0) return false
  const { top } = new Document(result, linker.dialect, place)
  for (const link of linker.links.byKey.values()) {
    if (!link.found || !linker.isCarried(link)) {
      if (foreignText(link, top, linker.links) !== link.text) return false
      // Only the writer makes the note on this.
      if (linker.options.notes && isCaught(link, top)) return false
      continue
    }
    const there = top.document.resolve(link.text, top)
    if (!there || !equal(there.node, resultOf(linker.linked(link.found)))) return false
  }
  // `resultOf` may have merged something new.
  return shared.size === 0
}

/** Turns back the keys that differ from their texts. The inputs' own objects have none, and are not entered. */
function withTexts(result: SchemaObject, { linker, scan, place }: Merged): SchemaObject {
  if (!linker.hasChanged) return result
  const textOf = (key: string): string => linker.get(key)?.text ?? key
  const restore = rewriter(
    (node, _scope, source) => {
      const discriminator = mapMapping(node.discriminator, textOf)
      if (discriminator !== node.discriminator) node = { ...node, discriminator }
      if (typeof node.$ref === 'string' && textOf(node.$ref) !== node.$ref) node = { ...node, $ref: textOf(node.$ref) }
      linker.options.notes?.carry(source, node)
      return node
    },
    (node) => scan.has(node)
  )
  return restore(result, new Document(result, linker.dialect, place).top)
}
