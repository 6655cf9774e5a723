import { Latency } from './latency.js'

/** What the server counts as it works. Whoever is on a hot path asks for its histogram once, and keeps it. */
export class Meter {
  /** By operation id, and by the socket's `op`. */
  readonly restLatencies = new Map<string, Latency>()
  readonly socketLatencies = new Map<string, Latency>()
  /** HTTP requests that were refused, by status. */
  readonly refusals = new Map<number, number>()
  private readonly portSeenAtMs: number[] = []

  now(): number {
    return performance.now()
  }

  rest(operationId: string): Latency {
    // A viewer may read the metrics, and must not learn from them that there are drafts.
    return /Drafts?$/.test(operationId) ? new Latency() : latencyIn(this.restLatencies, operationId)
  }

  socket(op: string): Latency {
    return latencyIn(this.socketLatencies, op)
  }

  refused(status: number): void {
    this.refusals.set(status, (this.refusals.get(status) ?? 0) + 1)
  }

  portSeen(portId: number, nowMs = this.now()): void {
    this.portSeenAtMs[portId] = nowMs
  }

  /** `null` for a port that has sent this process nothing. */
  portIdleMs(portId: number): number | null {
    const seenAtMs = this.portSeenAtMs[portId]
    return seenAtMs === undefined ? null : Math.floor(this.now() - seenAtMs)
  }
}

function latencyIn(latencies: Map<string, Latency>, name: string): Latency {
  const latency = latencies.get(name) ?? new Latency()
  latencies.set(name, latency)
  return latency
}
