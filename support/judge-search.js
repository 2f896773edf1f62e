// Holds the search's answers against the independent validator. Each function gives what is wrong, if anything is.
import { pointed } from './files.js'

export function faultOfSubset(result, provider, consumer, instances) {
  const refutes = (value) => provider(value) && !consumer(value)
  if (result.answer === 'yes') return instances.filter(refutes).map((value) => `refuted by ${JSON.stringify(value)}`)[0]
  if (result.answer !== 'no') return undefined
  const { counterexample, path } = result
  if (!refutes(counterexample)) return `${JSON.stringify(counterexample)} is no counterexample`
  return pointed(counterexample, `#${path.replaceAll('%', '%25')}`) === undefined ? `${path} leads nowhere` : undefined
}

export function faultOfExample(result, accepts, instances) {
  if (result.answer === 'no') return instances.filter(accepts).map((value) => `refuted by ${JSON.stringify(value)}`)[0]
  return result.answer === 'yes' && !accepts(result.example)
    ? `${JSON.stringify(result.example)} does not fit`
    : undefined
}
