// What `checkSubset` and `findBreaks` have in common.
import { blameValue, entryAtRoot, type BreakData } from '../contracts/breaks/entries.js'
import { cutList, identityOf, listBreaks, MAX_ENTRIES } from '../contracts/breaks/list.js'
import { declaredOnly } from '../contracts/breaks/undeclared.js'
import { notKnown } from '../contracts/breaks/words.js'
import { joined, unseenChanges } from '../contracts/pairs/findings.js'
import { PairCheck, type Findings } from '../contracts/pairs/pair-check.js'
import { emptyProvider } from '../contracts/unseen/empty-places.js'
import { hiddenProperties } from '../contracts/unseen/hidden-properties.js'
import { idleConsumer, mergeKeys } from '../contracts/unseen/unread-inputs.js'
import { asNote, withUnseen } from '../contracts/unseen/unseen.js'
import { cautiously, pose, type Problem, type Question } from '../search/questions.js'
import { checkChoice, readQuestion } from './options.js'
import type { ContractOptions } from './public-types.js'

/** Checks the arguments, and gives the notes and the entries. Without `isListed`, one entry for each edited pair is enough. */
export function compareContract(
  provider: unknown,
  consumer: unknown,
  options: ContractOptions,
  isListed: boolean
): BreakData[] {
  const question = readQuestion([provider, consumer], options, ['roots', 'undeclared', 'onNote'])
  const { undeclared, onNote, names = ['the provider', 'the consumer'] } = options
  checkChoice('undeclared', undeclared, ['any', 'absent'])
  if (undeclared === 'absent') question.narrow = declaredOnly
  question.wantsNotes = !!onNote

  const problem = pose(question)
  const found = findingsOf(question, problem, names, isListed)
  const unread = onNote || isListed ? [...mergeKeys(question, names), ...idleConsumer(question, names)] : []
  const unseen = [...unread, ...found.unseen]
  for (const one of unseen) if (!isListed || one.told === 'note' || one.told === 'both') onNote?.(asNote(one))

  // Where Ajv reads the inputs in another way, a counterexample that suits it too is better.
  const isSureBreak = ({ answer }: BreakData): boolean => answer === 'no'
  const likeAjv = (cautious: Question): BreakData[] =>
    findingsOf({ ...cautious, wantsNotes: false }, pose(cautious), names, isListed).breaks
  const better = (found.breaks.some(isSureBreak) && cautiously(question, problem, likeAjv)?.filter(isSureBreak)) || []
  if (!isListed) return [...better, ...found.breaks]
  const byIdentity = new Map(better.map((entry) => [identityOf(entry), entry]))
  const breaks = found.breaks.map((entry) => (isSureBreak(entry) && byIdentity.get(identityOf(entry))) || entry)
  if (breaks.length > MAX_ENTRIES) breaks.splice(MAX_ENTRIES, Infinity, cutList(`it has ${MAX_ENTRIES} entries`))
  return withUnseen(breaks.length > 0 ? breaks : emptyProvider(question, problem, names), unseen)
}

function findingsOf(question: Question, problem: Problem, names: readonly string[], isListed: boolean): Findings {
  const { wantsNotes } = question
  // A note may tell of what only `lenient` sees.
  const [a, b] = question.inputs
  if (problem.areAlike && (!wantsNotes || question.catalog.asMeant().sameness.areAlike(a, b)))
    return { breaks: [], unseen: [] }
  const check = new PairCheck(question, problem, names, (outcome) => {
    const { found } = outcome
    const first = (): BreakData[] =>
      !found ? [] : [found.doubt ? entryAtRoot(notKnown(found.doubt, names)) : blameValue(found.value, outcome, names)]
    const breaks = isListed ? listBreaks(outcome, names) : first()
    const hidden = wantsNotes && question.narrow ? hiddenProperties(outcome, names) : []
    const unseen = isListed || wantsNotes ? [...hidden, ...unseenChanges(question, outcome, names)] : []
    return breaks.length + unseen.length > 0 ? { breaks, unseen } : undefined
  })
  const [provider, consumer] = problem.compiled.map((compiled) => ({ compiled, path: '#' }))
  return joined(check.findingsFor(check.addRoot(provider, consumer)))
}
