// What the compiler does differently for a schema that has a meeting, as it has with `direction` or `lenient`.
import { isCondition } from '../../conventions/conditions.js'
import type { SchemaObject } from '../../core/schema.js'
import { getOrAdd, isObject } from '../../json/objects.js'
import { NULL, OBJECT } from '../../json/types.js'
import { KEYWORDS } from '../../keywords/index.js'
import type { Placed } from '../../references/resolve/places.js'
import type { Meeting, MemberKey } from '../context/meeting.js'
import type { Terms } from '../terms.js'
import type { Rule } from './rule.js'

/** Returns a function that gives the meeting for each subschema of `holder`. */
export function meetingFinder(
  holder: Placed,
  meeting: Meeting
): (child: Placed, keyword: string, member?: MemberKey) => Meeting | undefined {
  const inBranches = new Map<string, (branch: Placed) => Meeting>()
  return (child, keyword, member) => {
    if (!isObject(child.node)) return undefined
    // Without a meeting, a schema is read by the letter, and `required` is never waived.
    if (isCondition(keyword) || (keyword === 'oneOf' && asksOnlyForUnsent(child.node, meeting))) return undefined
    if (keyword === 'allOf' || !KEYWORDS.get(keyword)?.inPlace) return meeting.below(child, keyword, member)
    return getOrAdd(inBranches, keyword, () => meeting.branchesOf(holder, keyword))(child)
  }
}

/** Such a branch only asks whether names are there. If they were waived, it would hold for every object. */
function asksOnlyForUnsent(branch: SchemaObject, meeting: Meeting): boolean {
  const isUnsent = (name: unknown): boolean => meeting.unsent().includes(name as string)
  return Object.keys(branch).join() === 'required' && [branch.required].flat().every(isUnsent)
}

/** The rule, but null passes it. A member or a target has been compiled to let null pass already. */
export function allowingNull(rule: Rule, terms: Terms): Rule {
  const { term, when } = rule
  if (when === terms.true && term !== terms.false) return rule
  const isNull = terms.type(NULL)
  const { body, isNegated } = term
  const widened =
    term.must & NULL
      ? term
      : body.kind === 'type'
        ? terms.type(term.may | NULL)
        : body.kind === 'enum' && !isNegated
          ? terms.enum([...body.values, null])
          : terms.any([term, isNull])
  return { ...rule, term: widened, when: when && terms.all([when, isNull.not]) }
}

/** What a child asks where it is used by itself: one of its own tags. */
export function ownTagRules(name: string, tags: unknown[], terms: Terms): Rule[] {
  return [
    { keyword: 'discriminator', name, ownTags: tags, term: terms.forType(OBJECT, terms.has(name, terms.enum(tags))) },
    // This asks nothing, but makes the tag a declared property.
    { keyword: 'required', name, term: terms.true }
  ]
}
