import { Bench } from 'tinybench'

const ROUNDS = Number(process.env.ROUNDS ?? 5)

export const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1]

/** The result of one run, and its milliseconds. */
export function elapsed(work) {
  const start = performance.now()
  return [work(), performance.now() - start]
}

/** Milliseconds for each task: the median over rounds in which the tasks take turns, so that drift hits all alike. */
export function time(tasks) {
  const samples = Object.fromEntries(Object.keys(tasks).map((name) => [name, []]))
  for (let round = 0; round < ROUNDS; round++) {
    const bench = new Bench({
      time: 120,
      iterations: 2,
      warmupTime: round ? 10 : 150,
      warmupIterations: 1,
      throws: true
    })
    for (const [name, task] of Object.entries(tasks)) bench.add(name, task, { async: false })
    for (const task of bench.runSync()) samples[task.name].push(task.result.latency.mean)
  }
  return Object.fromEntries(Object.entries(samples).map(([name, means]) => [name, median(means)]))
}
