// Notes on the properties that the consumer declares, and that `undeclared: 'absent'` keeps from being a break.
import { getOrAdd, isArray } from '../../json/objects.js'
import { toPointer } from '../../json/pointer.js'
import { show } from '../../json/show.js'
import { MAX_STEPS } from '../../search/steps.js'
import { BreakWalk, type Guide } from '../breaks/break-walk.js'
import { firstUndeclared } from '../breaks/first-undeclared.js'
import { ProviderGuide } from '../breaks/guides.js'
import { failing, locate, type Site } from '../breaks/site.js'
import type { PairProblem } from '../pairs/pair.js'
import type { Unseen } from './unseen.js'

export function hiddenProperties(
  { search, compiled, allowed, narrowed, pair }: PairProblem,
  [from, to]: readonly string[]
): Unseen[] {
  const open = new ProviderGuide(allowed, search)
  const closed = new ProviderGuide(narrowed, search)
  const notes = new Map<string, Unseen>()

  const isHidden = (site: Site): boolean => {
    const goal = failing(site, search.terms)
    const name = site.member?.name
    const value = name !== undefined && open.findWhole(site, goal)?.value
    if (!value) return false
    const { steps } = locate(site, goal, value, search)
    if (firstUndeclared(steps, compiled[0], value, search) !== steps.length - 1 || closed.findWhole(site, goal))
      return false
    const text = `${to} declares ${show(name)} and ${from} does not. With "undeclared": "absent" it is taken not to be sent.`
    const schemaPath = site.schemas[0].path
    getOrAdd(notes, schemaPath, (): Unseen => ({
      kind: 'lenient',
      schemaPath,
      told: 'note',
      wording: { at: toPointer(steps), text }
    }))
    return true
  }

  const guide: Guide = {
    admits: (site, term) => open.admits(site, term),
    enters: (site) => !isHidden(site) && open.enters(site)
  }
  const walk = search.within(MAX_STEPS, () => [
    ...new BreakWalk(search, guide).suspects(allowed, [compiled[0]], pair.consumer)
  ])
  if (isArray(walk)) return [...notes.values()]
  const wording = { text: `"undeclared" may hide more properties: ${walk.doubt}.` }
  return [...notes.values(), { kind: 'lenient', schemaPath: '#', told: 'note', wording }]
}
