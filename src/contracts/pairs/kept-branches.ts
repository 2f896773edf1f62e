// A schema that has become a branch, or a union that has lost one, breaks nothing:
//
//   provider: { type: 'object' }     consumer: { anyOf: [{ type: 'object' }, { properties: { k: number } }] }
//
// With `lenient`, the search alone would hold { k: 'a' } to the branch that declares `k`.
import { equal } from '../../json/equal.js'
import { NULL } from '../../json/types.js'
import type { Compiled, Rule } from '../../search/compile/rule.js'
import type { Sameness } from '../../search/context/sameness.js'
import type { Question } from '../../search/questions.js'
import type { Search } from '../../search/search.js'

export class KeptBranches {
  constructor(
    private readonly question: Question,
    private readonly search: Search,
    private readonly sameness: Sameness
  ) {}

  /** Whether the union has the schema as a branch. Its `nullable` may have moved beside the union. */
  takesWhole({ keyword, term, branches = [], choice }: Rule, schema: Compiled): boolean {
    const { search } = this
    if (choice ? choice.tag || !this.question.narrow : keyword !== 'anyOf') return false
    search.steps.take(branches.length >> 4)
    if (branches.some(({ placed }) => this.sameness.areAlike(schema.placed, placed))) return true
    const movesNull = !!choice && !!(schema.term.may & NULL) && search.fits(term, null) === true
    return movesNull && branches.some((branch) => isAlikeButForNull(schema, branch))
  }
}

function isAlikeButForNull(...both: Compiled[]): boolean {
  const [ours, theirs] = both.map(({ rules }) =>
    rules
      .map(({ keyword, term, name }) => (keyword === 'type' ? `type ${term.may | NULL}` : `${term.id} ${name}`))
      .sort()
  )
  return equal(ours, theirs)
}
