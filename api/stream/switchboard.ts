import type { Writable } from 'node:stream'
import type { WebSocket } from 'ws'
import type { Event, Views } from '../../engine/index.js'
import type { RateLimits } from '../routes/rate-limits.js'
import type { AppliedCommand, Observer, Venue } from '../sequencer/venue.js'
import { Connection } from './connection.js'
import type { StreamContext } from './context.js'
import { Disconnects } from './disconnects.js'
import { Feeds } from './feeds.js'
import type { StreamLimits } from './limits.js'
import { CLOSE_CODES, type CloseCode } from './outlet.js'

const SHUTDOWN_REASON = 'the venue is shutting down'

/** All of a server's connections, and the one observer through which they hear the venue. */
export class Switchboard implements Observer {
  private readonly context: StreamContext
  private readonly connections = new Set<Connection>()
  private readonly stopObserving: () => void
  private closing = false

  constructor(venue: Venue, limits: StreamLimits, rateLimits: RateLimits, logFault: (error: unknown) => void) {
    this.context = {
      venue,
      limits,
      rateLimits,
      logFault,
      feeds: new Feeds(venue),
      disconnects: new Disconnects(venue, logFault),
    }
    this.stopObserving = venue.observe(this)
  }

  /** `key` is that of the upgrade's `Authorization` header. */
  connect(socket: WebSocket, transport: Writable | undefined, key: string | undefined): void {
    const connection = new Connection(this.context, socket, transport)
    this.connections.add(connection)
    void connection.ended.then(() => this.connections.delete(connection))
    if (this.closing) connection.outlet.close(CLOSE_CODES.shutdown, SHUTDOWN_REASON)
    if (key === undefined) return
    try {
      connection.signIn.auth({ op: 'auth', key, cancelOnDisconnect: false })
    } catch {
      // It was good a moment ago, when the upgrade began.
      revoke(connection)
    }
  }

  applied(command: AppliedCommand, views: Views): (() => void) | undefined {
    const { feeds, logFault } = this.context
    try {
      const tellings = feeds.tellingsOf(command, views)
      if (command.events.some(({ type }) => type === 'port' || type === 'operator')) {
        const revoked = [...this.connections].filter((connection) => connection.signIn.isRevoked(views))
        tellings.unshift(() => revoked.forEach(revoke))
      }
      if (command.events.some(closesMarketData)) tellings.unshift(() => this.closeAnonymousReaders())
      return tellings.length > 0 ? feeds.hold(tellings) : undefined
    } catch (error) {
      logFault(error)
      // Whoever stayed connected would have been skipped.
      return feeds.hold([() => this.closeAll(CLOSE_CODES.fault, 'the venue could not make a message; reconnect')])
    }
  }

  /** Called each second of wall time. */
  beat(): void {
    for (const connection of this.connections) connection.beat()
    void this.context.disconnects.retry()
  }

  /** Cuts the connections of one member's ports, or of all ports, as a broken cable would. Returns how many. */
  drop(mpid?: string): number {
    const cut = [...this.connections].filter(({ outlet, signIn: { port } }) => {
      return outlet.isOpen && port !== undefined && (mpid === undefined || port.member === mpid)
    })
    for (const { outlet } of cut) outlet.cut()
    return cut.length
  }

  /** Connections hear the answers that they are owed, and of the orders canceled for them, before they are closed. */
  async close(): Promise<void> {
    this.closing = true
    await Promise.all([...this.connections].map((connection) => connection.windUp()))
    await this.context.disconnects.retry()
    this.closeAll(CLOSE_CODES.shutdown, SHUTDOWN_REASON)
    this.stopObserving()
  }

  private closeAnonymousReaders(): void {
    for (const connection of this.connections) {
      if (connection.readsAnonymously) connection.outlet.close(CLOSE_CODES.revoked, 'market data now needs a key')
    }
  }

  private closeAll(code: CloseCode, reason: string): void {
    for (const { outlet } of this.connections) outlet.close(code, reason)
  }
}

function closesMarketData(event: Event): boolean {
  return event.type === 'settings' && event.settings.market_data_needs_key === 1
}

function revoke({ outlet }: Connection): void {
  outlet.close(CLOSE_CODES.revoked, 'this key was replaced or disabled, or its role was changed')
}
