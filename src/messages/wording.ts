// A message is put together once, at the end, when it is known where its subject stands in the whole value.
import { where } from '../core/errors.js'

export interface Wording {
  /** JSON Pointer into the value, if the text is about a place. */
  at?: string
  /** What goes on after the place, in lower case. */
  text: string
}

export const capitalized = (text: string): string => text[0].toUpperCase() + text.slice(1)

export function inWords({ at, text }: Wording): string {
  return at === undefined ? capitalized(text) : `At ${where(at)}, ${text}`
}

/** The same about a part of a larger value, which `path` leads to. */
export function below(path: string, { at, text }: Wording): Wording {
  return { at: path + (at ?? '') || at, text }
}
