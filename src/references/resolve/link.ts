import type { Located, Scope } from './document.js'

/** One reference, as it is written in one scope. */
export interface Link {
  keyword: string
  text: string
  scope: Scope
  /** What stands for it during the merge. Links with one key mean the same. */
  key?: string
  /** A link with the same text that is known to mean something else. */
  differsFrom?: Link
  found?: Located
  /** Whether it leads into an input, and so has to follow its target into the result. */
  isLocal: boolean
  /** For one that leaves the inputs, the address that it must keep; none for an input's fragment of `root`. */
  address?: string
}
