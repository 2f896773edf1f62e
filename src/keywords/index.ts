// The table of keywords, and what is derived from it: the dialects, and the lists that other code needs.
import { isExtension, keywordFacts } from './facts.js'
import { DRAFTS, type DialectName, type Draft } from './shared/drafts.js'
import { keywordsWhere, type Dialect, type Keyword } from './shared/keyword.js'

const allEntries = (): Map<string, Keyword> => new Map(Object.entries(keywordFacts()))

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
  return { ...draft, keywords, lacks, identifiers }
}

const DIALECTS = /* @__PURE__ */ DRAFTS.map(withKeywords)

/** Without a name, the dialect that has every keyword and reads each by its shape. */
export function dialectNamed(name?: DialectName): Dialect {
  return name ? DIALECTS.find((dialect) => dialect.name === name)! : DIALECTS[0]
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
