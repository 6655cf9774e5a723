import { setTimeout as sleep } from 'node:timers/promises'
import type { Test } from 'tap'
import { WebSocket } from 'ws'
import { type Messages, type RestClient, type Schemas, StreamError, unwrap } from '../../client/index.js'
import type { LocalCluster } from './local-cluster.js'
import { addPort, bluntClient, limitOrder, patientClient, patientStream, until } from './test-cluster.js'

const PAUSE_MS = 25
const HOP_MS = 400
const PIPELINED = 3

/** Traders and watchers on every node, which note all that they are told, and whatever is wrong with it. */
export class Load {
  /** The answer to each order, in the order of the answers. */
  readonly acknowledged: Schemas['OrderResult'][] = []
  /** The clearing drop, as one subscriber heard it while it went from node to node. */
  readonly drop: Messages['clearing'][] = []
  /** Each event by its `seq`, as the first node to tell of it put it. */
  readonly events = new Map<number, string>()
  readonly faults: string[] = []
  readonly counts = { freshReads: 0, hops: 0 }
  private readonly lastEvents: number[] = []
  private readonly loops: Promise<void>[] = []
  private orders = 0
  private isStopped = false

  private constructor(
    private readonly t: Test,
    private readonly cluster: LocalCluster,
    readonly key: string,
    readonly dropKey: string,
  ) {}

  static async start(t: Test, cluster: LocalCluster, key: string): Promise<Load> {
    const drop = await addPort(patientClient(cluster.urls, cluster.adminToken), 'ABCD', 'clearing_drop')
    const load = new Load(t, cluster, key, drop.key)
    t.teardown(() => {
      load.isStopped = true
    })
    for (const node of cluster.urls.keys()) {
      await load.watch(node)
      load.tradeByRest(node)
      load.tradeBySocket(node)
      load.readOn(node)
    }
    await load.followDrop()
    return load
  }

  /** Resolves once so many more orders have been acknowledged. */
  async goesOn(orders = 40): Promise<void> {
    const target = this.acknowledged.length + orders
    await until('trading went on', () => this.acknowledged.length >= target || this.faults.length > 0)
  }

  /** Resolves once every order that was sent has its answer. */
  async stop(): Promise<void> {
    this.isStopped = true
    await Promise.all(this.loops)
  }

  async everyNodeHasToldAll(): Promise<void> {
    await until('every node told every event', () => this.lastEvents.every((seq) => seq === this.events.size))
  }

  private repeat(pauseMs: number, step: () => Promise<unknown>): void {
    const loop = async () => {
      while (!this.isStopped) await step().then(() => sleep(pauseMs))
    }
    this.loops.push(loop().catch((error) => void this.faults.push(String(error))))
  }

  /** All the nodes, with this one first. */
  private from(node: number): string[] {
    const { urls } = this.cluster
    return [...urls.slice(node), ...urls.slice(0, node)]
  }

  /** Every order trades or rests, so that one carried out twice would show. */
  private nextOrder(more: Partial<Schemas['OrderRequest']> = {}): Schemas['OrderRequest'] {
    const number = this.orders++
    return limitOrder(number % 2 === 0 ? 'buy' : 'sell', `10.0${number % 3}`, {
      qty: 100 * (1 + (number % 5)),
      ...more,
    })
  }

  /** Without a client order id, so that only the idempotency key guards a repeat. Each order begins at the same node. */
  private tradeByRest(node: number): void {
    this.repeat(PAUSE_MS, async () => {
      const client = patientClient(this.from(node), this.key)
      this.acknowledged.push(await unwrap(client.POST('/v1/orders', { body: this.nextOrder() })))
    })
  }

  private tradeBySocket(node: number): void {
    const stream = patientStream(this.t, { url: this.from(node), key: this.key })
    const submit = async () => {
      const order = this.nextOrder({ client_order_id: `socket-${this.orders}` })
      const answer = () => stream.submit(order).catch((error) => (mayPass(error) ? undefined : Promise.reject(error)))
      this.acknowledged.push(await until('the order was answered', answer))
    }
    this.repeat(PAUSE_MS * PIPELINED, () => Promise.all(Array.from({ length: PIPELINED }, submit)))
  }

  /** A node may refuse a read or be away, but must never deny the latest order that any node has acknowledged. */
  private readOn(node: number): void {
    const client = bluntClient(this.cluster.urlOf(node), this.key)
    this.repeat(PAUSE_MS, async () => {
      const latest = this.acknowledged.at(-1)
      const status = latest && (await statusOf(client, latest.id))
      if (status === 200) this.counts.freshReads++
      else if (status !== undefined && status !== 503)
        this.faults.push(`node ${node} gave ${status} for order ${latest?.id}`)
    })
  }

  /** It stays with its node, and resumes there. An event that was told and then lost would be told again otherwise. */
  private async watch(node: number): Promise<void> {
    const onError = (error: Error) => this.faults.push(`the events of node ${node}: ${error.message}`)
    const stream = patientStream(this.t, { url: this.cluster.urlOf(node), key: this.cluster.adminToken, onError })
    this.lastEvents[node] = 0
    await stream.subscribe('events', { afterSeq: 0 }, (event) => {
      const told = JSON.stringify(event)
      const first = this.events.get(event.seq) ?? told
      if (told !== first) this.faults.push(`two histories: ${first} and ${told}`)
      this.events.set(event.seq, first)
      this.lastEvents[node] = event.seq
    })
  }

  /** It notes the frames themselves, since the client would hide a repeat or mend a gap. */
  private async followDrop(): Promise<void> {
    let current: WebSocket | undefined
    const connect = (url: string) => {
      const socket = new WebSocket(url)
      current = socket
      socket.on('message', (frame) => {
        const message = JSON.parse(String(frame))
        if (message.channel === 'clearing' && socket.readyState !== socket.CLOSING) this.drop.push(message)
      })
      return socket
    }
    const onError = (error: Error) => this.faults.push(`the drop: ${error.message}`)
    const stream = patientStream(this.t, { url: this.cluster.urls, key: this.dropKey, connect, onError })
    await stream.subscribe('clearing', { afterSeq: 0 }, () => undefined)
    this.repeat(HOP_MS, async () => {
      if (stream.state !== 'live') return
      this.counts.hops++
      current?.terminate()
    })
  }
}

function mayPass(error: unknown): boolean {
  return error instanceof StreamError && (error.code === 'unavailable' || error.code === 'outcome_unknown')
}

function statusOf(client: RestClient, id: string): Promise<number | undefined> {
  return client.GET('/v1/orders/{id}', { params: { path: { id } } }).then(
    ({ response }) => response.status,
    () => undefined,
  )
}
