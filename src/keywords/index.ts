// Every keyword's entry, and what is derived from them: the dialects, and the lists that other code needs.
import { annotationKeywords, chosenOrDropped, isExtension } from './annotations.js'
import { arrayKeywords } from './arrays.js'
import { coreKeywords } from './definitions.js'
import { discriminatorKeywords } from './discriminator.js'
import { logicKeywords } from './logic.js'
import { numberKeywords } from './numbers.js'
import { objectKeywords } from './presence.js'
import { propertyKeywords } from './properties.js'
import { DRAFTS, type DialectName, type Draft } from './shared/drafts.js'
import { keywordsWhere, type Dialect, type ExactResolver, type Keyword } from './shared/keyword.js'
import { stringKeywords } from './strings.js'
import { typeBoxKeywords } from './typebox.js'
import { unionKeywords } from './unions.js'
import { valueKeywords } from './values.js'

// The families are functions, and the tables are marked as pure, so that a bundler can drop what is not used.
const FAMILIES = [
  coreKeywords,
  valueKeywords,
  numberKeywords,
  stringKeywords,
  arrayKeywords,
  propertyKeywords,
  objectKeywords,
  unionKeywords,
  logicKeywords,
  annotationKeywords,
  discriminatorKeywords,
  typeBoxKeywords
]

function allEntries(): Map<string, Keyword> {
  return new Map(FAMILIES.flatMap((family) => Object.entries(family())))
}

export const KEYWORDS = /* @__PURE__ */ allEntries()

/** The keywords that hold definitions. */
export const DEFINITIONS = /* @__PURE__ */ keywordsWhere(KEYWORDS, ({ role }) => role === 'definitions')

function withKeywords(draft: Draft): Dialect {
  const { version } = draft
  const keywords = new Map<string, Keyword>()
  const lacks = new Map<string, Keyword>()
  KEYWORDS.forEach((entry, keyword) => {
    const { since = 0, until = Infinity, only = draft.name } = entry
    const isId = keyword === 'id' || keyword === '$id'
    const has = isId
      ? keyword === draft.id
      : only === draft.name && (!version || (since <= version && version <= until))
    ;(has ? keywords : lacks).set(keyword, entry)
  })
  const identifiers = keywordsWhere(keywords, ({ role }) => role === 'identifier')
  const valueChecks = ['const', 'enum', 'type', ...keywordsWhere(keywords, ({ rejects }) => rejects)]
  return { ...draft, keywords, lacks, identifiers, valueChecks }
}

const DIALECTS = /* @__PURE__ */ DRAFTS.map(withKeywords)

/** Without a name, the dialect that has every keyword and reads each by its shape. */
export function dialectNamed(name?: DialectName): Dialect {
  return name ? DIALECTS.find((dialect) => dialect.name === name)! : DIALECTS[0]
}

export function exactResolver(keyword: string, dialect: Dialect): ExactResolver | undefined {
  const resolver = dialect.keywords.get(keyword)?.exact ?? dialect.lacks.get(keyword)?.lacking
  return resolver ?? (isExtension(keyword) ? chosenOrDropped : undefined)
}

/** Whether the keyword can reject an instance in some dialect. */
export function isConstraint(keyword: string): boolean {
  const entry = KEYWORDS.get(keyword)
  return entry !== undefined && entry.role === undefined
}

/** Whether the keyword is known never to reject an instance. */
export function isDescriptive(keyword: string, dialect: Dialect): boolean {
  const entry = dialect.keywords.get(keyword)
  return entry ? entry.role !== undefined && entry.role !== 'dynamicReference' : isExtension(keyword)
}
