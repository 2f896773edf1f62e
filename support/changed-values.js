// Values that differ from a valid one in one place. `random` gives an integer below its argument.
const isContainer = (value) => typeof value === 'object' && value !== null

function placesIn(value, path = []) {
  const below = isContainer(value) ? Object.keys(value).flatMap((key) => placesIn(value[key], [...path, key])) : []
  return [path, ...below]
}

const valueAt = (value, path) => path.reduce((inner, key) => inner[key], value)

/** A copy with the result of `change` at the path. Where that is undefined, the member is gone. */
function changed(value, [key, ...rest], change) {
  if (key === undefined) return change(value)
  const copy = Array.isArray(value) ? [...value] : { ...value }
  copy[key] = changed(value[key], rest, change)
  if (copy[key] !== undefined) return copy
  return Array.isArray(copy) ? copy.filter((item) => item !== undefined) : (delete copy[key], copy)
}

/** The value with `change` applied to one of the places that pass the test. It is the value itself if there is none. */
export function changedSomewhere(value, random, change, isPlace = () => true) {
  const places = placesIn(value).filter((path) => isPlace(valueAt(value, path), path))
  return places.length > 0 ? changed(value, places[random(places.length)], change) : value
}

const WRONG = ['no such value', 12345.5, true, null, [{ secret_: 'x' }], { secret_: 'x' }, undefined, '7']

export function withOnePlaceWrong(value, random) {
  const wrong = WRONG[random(WRONG.length)]
  return changedSomewhere(
    value,
    random,
    () => wrong,
    (_, path) => wrong !== undefined || path.length > 0
  )
}

const isObject = (value) => isContainer(value) && !Array.isArray(value)

/** The fields of both, at any depth, as a row has that was joined from two branches. */
export function mixed(a, b) {
  if (!isObject(a) || !isObject(b)) return a ?? b ?? null
  return Object.fromEntries(Object.keys({ ...a, ...b }).map((key) => [key, mixed(a[key], b[key])]))
}

export const withDate = (value, random) =>
  changedSomewhere(
    value,
    random,
    () => new Date(0),
    (own) => typeof own === 'string'
  )

/** What an ORM returns: the fields, and a `toJSON` that gives them once more. */
class Row {
  constructor(fields) {
    Object.assign(this, fields)
  }

  toJSON() {
    return { ...this }
  }
}

export const withInstance = (value, random) => changedSomewhere(value, random, (own) => new Row(own), isObject)

/** Each kind of value that a handler may return in place of `value`. `other` is another valid one. */
export const unusualValues = (value, other, random, wrong = 3) => [
  ...Array.from({ length: wrong }, () => withOnePlaceWrong(value, random)),
  mixed(value, other),
  withDate(value, random),
  withInstance(value, random)
]
