// A reader for the comparison, whose members are all its subschemas, each under its keyword and its name.
import type { SchemaObject } from '../core/schema.js'
import { append } from '../json/objects.js'
import { once } from '../json/once.js'
import { UNIONS } from '../keywords/discriminator.js'
import { DEFINITIONS } from '../keywords/index.js'
import { isReference } from '../keywords/shared/shapes.js'
import { eachSubschema } from '../keywords/shared/subschemas.js'
import type { Comparable } from './comparison.js'
import { below, type LocatedPart, type Source } from './reader.js'
import { Readers } from './readers.js'

export class KeywordReader implements Comparable<KeywordReader, string> {
  private readonly children = once(() => this.findChildren())
  /** The parts that are more than a reference, the most specific first. */
  readonly parts: LocatedPart[]

  constructor(
    private readonly sources: Source[],
    private readonly readers: Readers
  ) {
    this.parts = readers
      .of(sources)
      .parts.filter(({ placed }) => !isReference(placed.node))
      .reverse()
  }

  get isMissing(): boolean {
    return this.sources.length === 0
  }

  get schema(): unknown {
    return this.sources[0]?.placed.node
  }

  get identity(): string {
    return this.parts.map(({ placed }) => this.readers.idOf(placed)).join()
  }

  keys(): Map<unknown, string> {
    return new Map([...this.children().keys()].flatMap((key) => (key === 'anyOf' ? [] : [[key, key]])))
  }

  member(key: string): KeywordReader {
    return new KeywordReader(this.children().get(key) ?? [], this.readers)
  }

  branches(): KeywordReader[] {
    return (this.children().get('anyOf') ?? []).map((source) => new KeywordReader([source], this.readers))
  }

  none(): KeywordReader {
    return new KeywordReader([], this.readers)
  }

  /** All branches count as those of one `anyOf`. A discriminator's further variants go by their tags. */
  private findChildren(): Map<string, Source[]> {
    const children = new Map<string, Source[]>()
    for (const part of [...this.parts].reverse()) {
      eachSubschema(part.placed.node as SchemaObject, (node, keyword, name) => {
        if (keyword !== 'allOf' && !DEFINITIONS.includes(keyword))
          append(children, UNIONS.includes(keyword) ? 'anyOf' : `${keyword} ${name}`, below(part, node, keyword, name))
      })
      const variants = this.readers.discriminators.variantsOf(part.placed)
      for (const { placed, tags } of variants?.list.slice(variants.written) ?? [])
        append(children, `variant ${tags}`, { ...part, placed })
    }
    return children
  }
}
