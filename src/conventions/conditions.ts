// A condition asks about a value, and describes none. Uniting the closed objects in it, or letting a type give way,
// would change which values it holds for. So no convention applies inside one, also not behind its references.

export function isCondition(keyword: string): boolean {
  return keyword === 'not' || keyword === 'if'
}
