import { apiCompare } from 'api-smart-diff'

/**
 * Prints how many planted changes `tool` and api-smart-diff get wrong. `casesOf(change)` gives the cases of one kind,
 * each with its two documents and the entries that `tool` has for them.
 */
export function printMisjudged(tool, harmful, harmless, casesOf) {
  const rows = {}
  const newRow = () => ({ cases: 0, [tool]: 0, 'api-smart-diff': 0 })
  for (const [changes, isBreak] of [
    [harmful, true],
    [harmless, false]
  ]) {
    const total = newRow()
    for (const [kind, change] of Object.entries(changes)) {
      const row = (rows[kind] = newRow())
      for (const { before, after, entries } of casesOf(change)) {
        const isWrong = isBreak ? !entries.some(({ answer }) => answer === 'no') : entries.length > 0
        if (isWrong) console.log(kind, entries[0]?.message)
        const theirs = apiCompare(before, after).diffs.some(({ type }) => type === 'breaking')
        row.cases++
        row[tool] += Number(isWrong)
        row['api-smart-diff'] += Number(theirs !== isBreak)
      }
      for (const column in total) total[column] += row[column]
    }
    rows[isBreak ? 'ALL HARMFUL: missed' : 'ALL HARMLESS: false alarms'] = total
  }
  console.log('Planted changes that each tool gets wrong:')
  console.table(rows)
}
