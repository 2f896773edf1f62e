// The option `given`: values that an example must have.
import { firstBroken } from '../contracts/breaks/guides.js'
import { locate } from '../contracts/breaks/site.js'
import { demandOf } from '../contracts/breaks/words.js'
import { where } from '../core/errors.js'
import { isObject, pick } from '../json/objects.js'
import { toPointer } from '../json/pointer.js'
import { list, show } from '../json/show.js'
import { OBJECT } from '../json/types.js'
import { SchemaSet } from '../search/compile/schema-set.js'
import type { Problem } from '../search/questions.js'
import type { Term, Terms } from '../search/terms.js'

/** An object may have further properties. All else is taken as it is. */
export function givenTerm(given: unknown, terms: Terms): Term {
  if (!isObject(given)) return terms.enum([given])
  return terms.all([
    terms.type(OBJECT),
    ...Object.keys(given).map((name) => terms.has(name, givenTerm(given[name], terms)))
  ])
}

/** Names the innermost given value that cannot fit, and a keyword against it if one alone is. */
export function describeMisfit(given: unknown, { search, compiled, allowed }: Problem): string {
  const { terms } = search
  const steps: string[] = []
  const isImpossible = (term: Term): boolean =>
    !search.solve(terms.all([allowed, steps.reduceRight((below, name) => terms.has(name, below), term)]))
  let parts = new SchemaSet(compiled, search)

  while (isObject(given) && !isImpossible(terms.type(OBJECT))) {
    const object = given
    const areImpossible = (names: string[]): boolean => isImpossible(givenTerm(pick(object, names), terms))
    let names = Object.keys(object)
    for (const name of [...names].reverse()) {
      const others = names.filter((other) => other !== name)
      if (areImpossible(others)) names = others
    }
    if (names.length > 1)
      return `At ${where(toPointer(steps))}, the given ${list(names.map(show))} cannot stand together.`
    steps.push(names[0])
    if (isImpossible(terms.true)) return `At ${toPointer(steps)}, a value is given, but no such property is allowed.`
    parts = new SchemaSet(parts.at(names[0]), search)
    given = object[names[0]]
  }

  for (const schema of parts.schemas) {
    const suspect = firstBroken(given, { compiled: schema, path: '#' }, search)
    if (!suspect) continue
    const { steps: further, part: value } = locate(suspect.site, suspect.goal, given, search)
    return `At ${where(toPointer([...steps, ...further]))}, ${show(value)} is given, but the schema needs ${demandOf(suspect)}.`
  }
  return `At ${where(toPointer(steps))}, ${show(given)} is given, which the schemas around it rule out.`
}
