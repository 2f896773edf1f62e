// The compiled schemas that apply to one value, and what they say of its members.
import type { SchemaObject } from '../../core/schema.js'
import { append } from '../../json/objects.js'
import { union } from '../../json/sets.js'
import type { Search } from '../search.js'
import { listsIn, type Term } from '../terms.js'
import { isApplicator, isInPlace, type Applicator, type Compiled, type Rule } from './rule.js'

export class SchemaSet {
  readonly schemas: Compiled[]
  readonly rules: Rule[] = []
  private readonly named = new Map<string, Compiled[]>()
  private readonly unnamed: Applicator[] = []

  /** `applies` decides on the subschemas that depend on a condition, such as branches. By default none is taken in. */
  constructor(
    start: Compiled[],
    private readonly search: Search,
    applies?: (when: Term, rule: Rule) => unknown
  ) {
    const schemas = new Set(start)
    for (const { rules } of schemas) {
      search.steps.take(1 + (rules.length >> 2))
      for (const rule of rules) {
        this.rules.push(rule)
        if (!isApplicator(rule)) continue
        if (rule.name !== undefined) append(this.named, rule.name, rule.subschema())
        else if (!isInPlace(rule)) this.unnamed.push(rule)
        else if (rule.when === search.terms.true || applies?.(rule.when, rule)) schemas.add(rule.subschema())
      }
    }
    this.schemas = [...schemas]
  }

  /** The names that `properties` and `required` list. */
  names(): string[] {
    const required = this.rules.flatMap(({ keyword, name }) =>
      keyword === 'required' && name !== undefined ? name : []
    )
    return union([[...this.named.keys()], required])
  }

  /** The subschemas for a property or an item. */
  at(key: string | number): Compiled[] {
    const applies = ({ names, range }: Rule): unknown =>
      typeof key === 'number'
        ? range && range[0] <= key && key < range[1]
        : names && this.search.fits(names, key) === true
    return [
      ...(this.named.get(key as string) ?? []),
      ...this.unnamed.filter(applies).map(({ subschema }) => subschema())
    ]
  }

  /** The subschemas for properties that are not listed by name. */
  general(): Compiled[] {
    return this.unnamed.filter(({ names }) => names).map(({ subschema }) => subschema())
  }

  /** What the schemas have under a keyword. */
  values(keyword: string): unknown[] {
    return this.schemas.map(({ schema }) => (schema as SchemaObject)[keyword]).filter((value) => value !== undefined)
  }

  /** The values that `enum` and `const` list. */
  listed(): unknown[] {
    return listsIn(this.rules.map(({ term }) => term)).flat()
  }
}

/** All that may apply to the value, whatever its conditions and branches. */
export function withEveryBranch(schemas: Compiled[], search: Search): SchemaSet {
  return new SchemaSet(schemas, search, () => true)
}
