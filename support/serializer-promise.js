// The promise of `branches: 'first'`: no field is sent that plain Fastify does not send, and no value that it refuses.
// sent-fields.js says where a value meets one of the listed exceptions.
const isContainer = (value) => typeof value === 'object' && value !== null

/** The result of the work, or its error. */
export function attempt(work) {
  try {
    return work()
  } catch (error) {
    return error
  }
}

/** The path of a field that `sent` has and `other` lacks. One that the value lacks is a default. */
export function extraField(sent, other, value, path = '') {
  if (!isContainer(sent)) return undefined
  const given = typeof value?.toJSON === 'function' ? value.toJSON() : value
  for (const key of Object.keys(sent).filter((own) => given?.[own] !== undefined)) {
    const isThere = isContainer(other) && Object.hasOwn(other, key)
    const extra = isThere ? extraField(sent[key], other[key], given[key], `${path}/${key}`) : `${path}/${key}`
    if (extra) return extra
  }
}

/** Other errors are about the schema: plain Fastify then sends no value at all. */
export const isRefusal = (result) =>
  result instanceof Error && /does not match schema|is required|cannot be converted/.test(result.message)

/** How the promise is broken, if it is. `ours` and `plain` are the texts that were sent, or the errors. */
export function brokenPromise({ ours, plain, value, isValid, exceptions }) {
  if (ours instanceof Error) return undefined
  if (plain instanceof Error) {
    const isExcepted = isValid || exceptions.some(({ kind }) => kind !== 'merging')
    return isRefusal(plain) && !isExcepted ? `sends a value that plain refuses: ${plain.message}` : undefined
  }
  const path = extraField(
    JSON.parse(ours),
    attempt(() => JSON.parse(plain)),
    value
  )
  const isExcepted = exceptions.some((own) => own.kind !== 'nullable scalar' && path?.startsWith(`${own.path}/`))
  return path && !isExcepted ? `sends ${path}, which plain keeps back` : undefined
}
