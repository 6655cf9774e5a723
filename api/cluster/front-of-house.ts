import type { FastifyInstance } from 'fastify'
import type { Broker } from '../../prisma/nats/broker.js'
import { servePassedOn } from '../routes/http/passing-on.js'
import type { Log } from '../sequencer/log.js'
import type { Leader } from './leader.js'
import { Reception } from './reception.js'
import type { Countdowns, Lines } from './seams.js'

/** What a change of role means for the node's HTTP app and stream. They are built later than the node, and closed first. */
export class FrontOfHouse {
  lines: Lines | undefined
  private open: { readonly app: FastifyInstance; readonly switches: Countdowns } | undefined
  private leader: Leader | undefined
  private reception: Reception | undefined

  constructor(
    private readonly broker: Broker,
    private readonly log: Log,
    /** Called once the app takes no more requests, though slow clients may keep it open for seconds. */
    private readonly closed: () => void,
  ) {}

  attach(app: FastifyInstance, switches: Countdowns): void {
    app.addHook('onReady', async () => {
      this.open = { app, switches }
      this.receive()
    })
    app.addHook('preClose', async () => {
      await this.stopLeading()
      this.open = undefined
      await this.lines?.close()
      this.closed()
    })
  }

  startLeading(leader: Leader): void {
    this.leader = leader
    this.receive()
  }

  /** Resolves once the followers have the answers that they are owed. */
  async stopLeading(): Promise<void> {
    const { reception } = this
    this.open?.switches.stop()
    this.leader = undefined
    this.reception = undefined
    await reception?.close()
  }

  hangUp(connections: ReadonlySet<number>): void {
    this.lines?.hangUp(connections, 'the leader has lost this connection, and cancels its orders; reconnect')
  }

  startAfresh(): void {
    this.lines?.startAfresh('this node has lost its place in the cluster; reconnect, to any node')
  }

  private receive(): void {
    const { leader, open, lines } = this
    if (!leader || !open || !lines) return
    open.switches.start()
    const front = { lines, serve: servePassedOn.bind(undefined, open.app) }
    this.reception = new Reception(this.broker, leader, front, this.log)
  }
}
