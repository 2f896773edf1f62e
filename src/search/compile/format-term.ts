// `format` as a term.
import { where } from '../../core/errors.js'
import { get, has } from '../../json/objects.js'
import { show } from '../../json/show.js'
import { FRACTION, NUMBER, STRING } from '../../json/types.js'
import { membersOf } from '../../keywords/values.js'
import { FORMATS, NUMBER_FORMATS, widerFormats } from '../formats.js'
import type { Term } from '../terms.js'
import { samplesOf, vouch, type RuleSite } from './rule.js'

function opaqueFormat(name: string, { terms, pointer }: RuleSite): Term {
  const reason = `the format ${show(name)} at ${where(pointer())} is opaque; the option "formats" can define or ignore it`
  return terms.atom(`format ${name}`, { kind: 'opaque', reason, isFormat: true }, STRING | NUMBER)
}

function numberFormat(name: string, { terms }: RuleSite): Term {
  const [isInteger, min, below, hasVagueEnds] = NUMBER_FORMATS[name]
  const beyond = hasVagueEnds ? terms.opaque(name, `validators differ on the range of "${name}"`, NUMBER) : terms.false
  const inRange = terms.any([terms.all([terms.below(below, false), terms.above(min, true)]), beyond])
  return terms.all([inRange, min === 0 ? terms.above(0, true) : terms.true, terms.type(isInteger ? FRACTION : 0).not])
}

/** The term of a format that the caller has defined. */
function definedFormat(name: string, { terms, mode }: RuleSite): Term | undefined {
  const source = typeof mode.formats === 'object' ? get(mode.formats, name) : undefined
  return source && (source === true ? terms.true : terms.atom(`format ${name}`, { kind: 'pattern', source }, STRING))
}

function knownFormat(name: string, site: RuleSite): Term | undefined {
  if (has(FORMATS, name)) return site.terms.atom(name, { kind: 'format', name }, STRING)
  return has(NUMBER_FORMATS, name) ? numberFormat(name, site) : undefined
}

export function formatTerm(name: string, site: RuleSite): Term {
  const { schema, mode } = site
  if (mode.formats === 'opaque') return opaqueFormat(name, site)
  const defined = definedFormat(name, site)
  if (defined) return defined

  const known = knownFormat(name, site)
  if (known) {
    known.implies ??= widerFormats(name).flatMap((wider) =>
      definedFormat(wider, site) ? [] : (knownFormat(wider, site) ?? [])
    )
    return known
  }
  return vouch(opaqueFormat(name, site), [...samplesOf(schema), ...(membersOf(schema, site.dialect) ?? [])])
}
