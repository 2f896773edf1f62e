// What the search answers for one goal. `undefined` stands for a proof that nothing fits.

/** A value that fits; or with `doubt` the reason why it is not known whether one does, and perhaps a guess. */
export interface Found {
  value?: unknown
  doubt?: string
}

export function isSure(found: Found | undefined): found is Found & { doubt?: undefined } {
  return found !== undefined && found.doubt === undefined
}

/** Whether the search gave up for lack of steps or stack, and not for what a keyword means. */
export function isOutOfSteps({ doubt }: Found): boolean {
  return !!doubt?.startsWith('the search ')
}

/** A sure value beats a doubt, and a doubt beats nothing. */
export function better(earlier: Found | undefined, later: Found | undefined): Found | undefined {
  return isSure(later) ? later : (earlier ?? later)
}
