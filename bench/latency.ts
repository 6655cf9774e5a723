import type { Histogram } from 'node:perf_hooks'

const PERCENTILES = { p50: 50, p90: 90, p99: 99, p999: 99.9, max: 100 }

/** A histogram of microseconds, as a workload's notes. */
export function latencyNotes(latencies: Histogram, suffix = 'at_half_load'): Record<string, number> {
  const entries = Object.entries(PERCENTILES).map(([name, at]) => [
    `${name}_ms_${suffix}`,
    latencies.percentile(at) / 1_000,
  ])
  return Object.fromEntries(entries)
}
