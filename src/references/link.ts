import type { Located } from './document.js'

/** One reference, as it is written in one schema resource. */
export interface Link {
  /** The reference as written. */
  keyword: string
  text: string
  /** What stands for it during the merge. Links with one key mean the same. */
  key?: string
  /** A link with the same text that is known to mean something else. */
  differsFrom?: Link
  found?: Located
  /** Whether it leads into an input, and so has to follow its target into the result. */
  isLocal: boolean
  /** For one that leaves the inputs, the address that it must keep; none for a fragment of `root`. */
  address?: string
}
