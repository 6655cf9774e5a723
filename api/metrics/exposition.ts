import { monitorEventLoopDelay } from 'node:perf_hooks'
import type { Registry } from 'prom-client'
import type { HttpContext } from '../routes/http/route.js'
import { BUCKETS_MS, type Latency } from './latency.js'

/** The stream's connections. */
export interface Sockets {
  connections(): { readonly total: number; readonly anonymous: number }
  connectionsOf(portId: number): number
}

type Prometheus = typeof import('prom-client')
type Labels = Record<string, string | number>
type Sample = readonly [value: number, labels?: Labels]

const LOOP_PROBE_MS = 50

/** `/metrics`. Nothing is done for it between two scrapes but counting, and a scrape waits for no disk. */
export class Exposition {
  private readonly loopDelay = monitorEventLoopDelay({ resolution: LOOP_PROBE_MS })

  constructor(
    private readonly context: Pick<HttpContext, 'venue' | 'meter' | 'connections' | 'doorkeeper'>,
    private readonly sockets: () => Sockets,
  ) {}

  start(): void {
    this.loopDelay.enable()
  }

  stop(): void {
    this.loopDelay.disable()
  }

  async text(): Promise<string> {
    // Loaded on use, so that a venue which nobody watches does not start slower for it.
    const page = new Page(await import('prom-client'))
    this.showVenue(page)
    this.showClients(page)
    this.showProcess(page)
    return page.registry.metrics()
  }

  private showVenue(page: Page): void {
    const { venue } = this.context
    const { ready, role, lag } = venue.health()
    const { journalPosition, durablePosition, ledgerPosition, waiting, journalWrites } = venue.gauges()
    page.gauge('curbstone_ready', 'Whether this node takes commands', [Number(ready), { role }])
    page.gauge('curbstone_journal_position', 'The last batch that is durable', [durablePosition])
    page.gauge('curbstone_journal_lag_batches', 'Batches sealed and not yet durable', [
      Math.max(0, journalPosition - durablePosition),
    ])
    page.gauge('curbstone_ledger_lag_batches', 'Durable batches not yet in the ledger', [
      Math.max(0, durablePosition - ledgerPosition),
    ])
    page.gauge('curbstone_follower_lag_batches', 'Durable batches that this node has yet to apply', [lag])
    page.gauge('curbstone_requests_waiting', 'Requests that wait for their turn, the disk or the leader', [waiting])
    page.counter('curbstone_events_total', 'Events since the venue was founded', [venue.views.lastSeq()])
    page.histogram('curbstone_journal_write_seconds', 'The time to make a batch durable', [[journalWrites, {}]])
  }

  private showClients(page: Page): void {
    const { meter, connections, doorkeeper } = this.context
    const { total, anonymous } = this.sockets().connections()
    const used = (latencies: Map<string, Latency>, label: string) =>
      [...latencies]
        .filter(([, { count }]) => count > 0)
        .map(([name, latency]) => [latency, { [label]: name }] as const)
    page.histogram(
      'curbstone_http_request_seconds',
      "From a request's headers to its answer",
      used(meter.restLatencies, 'operation'),
    )
    page.histogram(
      'curbstone_socket_request_seconds',
      "From a socket request's arrival to its answer",
      used(meter.socketLatencies, 'op'),
    )
    const refusals = [...meter.refusals].map(([status, count]): Sample => [count, { status }])
    page.counter('curbstone_http_refusals_total', 'HTTP answers with a status of 400 or more', ...refusals)
    page.counter('curbstone_failed_sign_ins_total', 'Wrong keys, tokens and codes', [doorkeeper.failures.total])
    page.gauge('curbstone_connections', 'Open connections, sockets included', [connections.open])
    page.gauge(
      'curbstone_socket_connections',
      'Open sockets',
      [total - anonymous, { signed_in: 'true' }],
      [anonymous, { signed_in: 'false' }],
    )
  }

  private showProcess(page: Page): void {
    const { rss, heapUsed, heapTotal, external } = process.memoryUsage()
    const { user, system } = process.cpuUsage()
    const late = (nanoseconds: number): Sample => [Math.max(0, nanoseconds / 1e6 - LOOP_PROBE_MS) / 1e3]
    page.gauge(
      'nodejs_eventloop_lag_p50_seconds',
      'How late timers ran since the last scrape',
      late(this.loopDelay.percentile(50)),
    )
    page.gauge(
      'nodejs_eventloop_lag_p99_seconds',
      'The same, at the 99th percentile',
      late(this.loopDelay.percentile(99)),
    )
    page.gauge('nodejs_eventloop_lag_max_seconds', 'The same, at worst', late(this.loopDelay.max))
    this.loopDelay.reset()
    page.counter('nodejs_eventloop_active_seconds_total', 'The time that the main thread was busy', [
      performance.eventLoopUtilization().active / 1e3,
    ])
    page.counter('process_cpu_seconds_total', 'The processor time of all threads', [(user + system) / 1e6])
    page.gauge('process_start_time_seconds', 'When the process began', [Math.round(performance.timeOrigin / 1e3)])
    page.gauge('process_resident_memory_bytes', 'The memory of the whole process', [rss])
    page.gauge('nodejs_heap_size_used_bytes', "The main thread's heap in use", [heapUsed])
    page.gauge('nodejs_heap_size_total_bytes', "The main thread's heap", [heapTotal])
    page.gauge('nodejs_external_memory_bytes', 'Buffers and typed arrays, which hold the orders', [external])
  }
}

/** One scrape's metrics. */
class Page {
  readonly registry: Registry

  constructor(private readonly prometheus: Prometheus) {
    this.registry = new prometheus.Registry()
  }

  gauge(name: string, help: string, ...samples: Sample[]): void {
    const gauge = new this.prometheus.Gauge(this.described(name, help, samples[0]?.[1]))
    for (const [value, labels = {}] of samples) gauge.set(labels, value)
  }

  counter(name: string, help: string, ...samples: Sample[]): void {
    const counter = new this.prometheus.Counter(this.described(name, help, samples[0]?.[1]))
    for (const [value, labels = {}] of samples) counter.inc(labels, value)
  }

  /** prom-client can only be told one observation at a time, so it is handed the finished buckets as it would hold them. */
  histogram(name: string, help: string, series: readonly (readonly [Latency, Labels])[]): void {
    const values = series.flatMap(([{ counts, sumMs, count }, labels]) => {
      let below = 0
      const buckets = [...BUCKETS_MS.map((ms) => ms / 1e3), '+Inf'].map((le, bucket) => {
        below += counts[bucket] ?? 0
        return { metricName: `${name}_bucket`, labels: { ...labels, le }, value: below }
      })
      return [
        ...buckets,
        { metricName: `${name}_sum`, labels, value: sumMs / 1e3 },
        { metricName: `${name}_count`, labels, value: count },
      ]
    })
    const histogram = new this.prometheus.Histogram(this.described(name, help))
    const finished = async () => ({ name, help, type: 'histogram', values })
    Object.assign(histogram, { get: finished, getForPromString: finished })
  }

  private described(name: string, help: string, labels: Labels = {}) {
    return { name, help, labelNames: Object.keys(labels), registers: [this.registry] }
  }
}
