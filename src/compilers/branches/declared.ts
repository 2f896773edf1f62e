// The names that a closed object takes.
import { union } from '../../json/sets.js'
import type { Reader } from '../../reader/reader.js'

export interface Declared {
  names: string[]
  patterns: string[]
}

export function united(all: (Declared | undefined)[]): Declared {
  return { names: union(all.map((own) => own?.names ?? [])), patterns: union(all.map((own) => own?.patterns ?? [])) }
}

/** What the reader and its choices declare, apart from the union or the conditional with the key `except`. */
export function declaredIn(reader: Reader, except?: unknown): Declared {
  const branches = [
    ...reader.unions.flatMap(({ key, branches: own }) => (key === except ? [] : own)),
    ...reader.conditionals.flatMap(({ key, then, otherwise }) =>
      key === except ? [] : [then ?? [], otherwise ?? []].flat()
    )
  ]
  return united([reader, ...branches.flatMap(({ possible }) => possible)])
}

/** What a closed object in `branch` has to take from the schemas around its choice. Nothing if there is no such object. */
export function declaredAround(
  branch: Reader,
  outer: Reader,
  choice: unknown,
  further?: Declared
): Declared | undefined {
  return branch.possible.some(({ isClosed }) => isClosed) ? united([declaredIn(outer, choice), further]) : undefined
}

export const keyOfDeclared = (declared?: Declared): string =>
  declared && declared.names.length + declared.patterns.length > 0
    ? JSON.stringify([declared.names, declared.patterns])
    : ''
