// Follows every reference that the operations reach, whatever it stands in. That shows which files are missing, since any
// change in one of those would pass, and which components no operation uses.
import { getOrAdd } from '../../json/objects.js'
import { show } from '../../json/show.js'
import { isAbsolute } from '../../json/uri.js'
import { eachReference } from '../each-reference.js'
import type { ApiNode } from './api-nodes.js'
import { BreakReport } from './break-report.js'

/** An operation, a path item or the target of a reference. */
interface Holder {
  operations: string[]
  referrers: Holder[]
}

interface MissingFile {
  isRelative: boolean
  holders: Holder[]
  /** The first reference to it in each version. */
  at: (string | undefined)[]
}

export class ApiReferences {
  private readonly holders = new Map<unknown, Holder>()
  private readonly missing = new Map<string, MissingFile>()
  private readonly dangling = new Set<unknown>()

  /** Without `isNeeded` there are no files and no notes, and nothing is followed. */
  constructor(private readonly isNeeded: boolean) {}

  /** Follows all that the node reaches, on behalf of an operation if it is part of one. */
  visit(start: ApiNode, side: number, operation?: string): void {
    const queue: [ApiNode, Holder][] = []
    const holderOf = (node: ApiNode): Holder =>
      getOrAdd(this.holders, node.value, () => queue[queue.push([node, { operations: [], referrers: [] }]) - 1][1])
    if (!this.isNeeded || typeof start.value !== 'object' || start.value === null) return
    const first = holderOf(start)
    if (operation !== undefined) first.operations.push(operation)

    for (const [node, holder] of queue) {
      eachReference(node, (ref, place, location) => {
        const { found, location: locationOf, missingFile } = place.follow('$ref', ref)
        if (found && locationOf)
          holderOf({ value: found.node, place: found.place, location: locationOf() }).referrers.push(holder)
        if (missingFile === undefined) return
        const file = getOrAdd(this.missing, missingFile, () => ({ isRelative: !isAbsolute(ref), holders: [], at: [] }))
        file.holders.push(holder)
        file.at[side] ??= location()
        if (file.isRelative) this.dangling.add(ref)
      })
    }
  }

  isReached(value: unknown): boolean {
    return this.holders.has(value)
  }

  isToMissingFile(ref: unknown): boolean {
    return this.dangling.has(ref)
  }

  reportMissingFiles(report: BreakReport): void {
    for (const [file, { isRelative, holders, at }] of this.missing) {
      const message = `The file ${show(file)} was not given, so it is not known whether the new server still suits old clients there. Load it, and pass it in the option "schemas".`
      const reaching = new Set(holders)
      for (const { referrers } of reaching) for (const referrer of referrers) reaching.add(referrer)
      const operations = [...this.holders.values()].flatMap((holder) => (reaching.has(holder) ? holder.operations : []))
      if (isRelative)
        report.add(operations, { id: `unreadable ${file}`, answer: 'unknown', kind: 'unreadable', at, message })
      else report.note('unresolved', at[1] ?? at[0] ?? '#', message)
    }
  }
}
