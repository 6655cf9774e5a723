/** The upper ends of the buckets. One more holds all that took longer. */
export const BUCKETS_MS: readonly number[] = [
  0.1, 0.25, 0.5, 1, 2.5, 5, 10, 25, 50, 100, 250, 500, 1_000, 2_500, 10_000,
]

/** A histogram of durations. It is on the path of every order, where prom-client's own would hash its labels each time. */
export class Latency {
  /** For each bucket, and not cumulative. */
  readonly counts = new Float64Array(BUCKETS_MS.length + 1)
  sumMs = 0

  get count(): number {
    return this.counts.reduce((total, count) => total + count, 0)
  }

  /** Counts the time since `startMs`, a reading of `performance.now()`. */
  record(startMs: number): void {
    this.add(performance.now() - startMs)
  }

  add(durationMs: number): void {
    let bucket = 0
    while (durationMs > (BUCKETS_MS[bucket] ?? Number.POSITIVE_INFINITY)) bucket++
    this.counts[bucket] = (this.counts[bucket] ?? 0) + 1
    this.sumMs += durationMs
  }
}
