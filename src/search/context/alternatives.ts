// The schemas that apply to a value only if it fits them, or meets their condition.
import { conditionalSchemas } from '../../conventions/closed.js'
import { subschemasOf, type Part } from '../../conventions/parts.js'
import { isDiscriminated } from '../../keywords/discriminator.js'
import type { Placed } from '../../references/resolve/places.js'
import { Catalog } from './catalog.js'

/** The keywords whose subschemas are alternatives to each other. */
export const ALTERNATIVES = [['anyOf'], ['oneOf'], ['then', 'else']]

/** The branches of the unions and conditionals of a meeting's parts, and the further variants of their discriminators. */
export function alternativesIn(
  meeting: { parts(): Map<Placed, Part>; base(): Placed | undefined; catalog: Catalog },
  isChosen: (holder: Placed, keywords: string[]) => boolean
): Placed[] {
  const { reading, discriminators } = meeting.catalog
  return [...meeting.parts().values()].flatMap((part) => {
    const { placed, schema } = part
    const hasVariants = reading.picksByTag && (placed === meeting.base() || isDiscriminated(schema))
    const variants = hasVariants ? discriminators.variantsOf(placed) : undefined
    const conditional = reading.unitesClosed ? conditionalSchemas(schema, placed.place.dialect) : []
    const isIdle = (keywords: string[]): boolean =>
      reading.unitesClosed && keywords[0] === 'then' && schema.if === undefined
    const branches = ALTERNATIVES.filter((keywords) => isChosen(placed, keywords) && !isIdle(keywords)).flat()
    const dependent = conditional.filter((node) => node !== schema.then && node !== schema.else)
    return [
      ...branches.flatMap((keyword) => subschemasOf(part, keyword)),
      ...dependent.map((node) => placed.place.enter(node, 'dependentSchemas')),
      ...(variants && isChosen(placed, [variants.keyword]) ? variants.list.map((variant) => variant.placed) : [])
    ]
  })
}
