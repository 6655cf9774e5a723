import type { Duplex } from 'node:stream'
import type { WebSocket } from 'ws'
import type { Event, Views } from '../../engine/index.js'
import type { Lines } from '../cluster/seams.js'
import type { AppliedCommand, Observer } from '../sequencer/venue.js'
import { answerPassedOn, explain } from './answers.js'
import { Chores } from './chores.js'
import { Connection } from './connection.js'
import type { StreamContext, StreamParts } from './context.js'
import { Disconnects } from './disconnects.js'
import { Dispatch } from './dispatch.js'
import { Feeds } from './feeds.js'
import type { Frame } from './frames.js'
import { CLOSE_CODES, type CloseCode } from './outlet.js'
import { Seats } from './seats.js'
import type { Visitor } from './sign-in.js'
import { Tally } from './tally.js'

const SHUTDOWN_REASON = 'the venue is shutting down'

/** All of a server's connections, and the one observer through which they hear the venue. */
export class Switchboard implements Observer, Lines {
  private context: StreamContext
  private readonly seats: Seats
  /** Each stays until it has left nothing behind, and its socket is gone. */
  private readonly lines = new Set<Connection>()
  private readonly stopObserving: () => void
  private closing = false

  constructor(parts: StreamParts) {
    const { venue, limits, relay, logFault } = parts
    this.context = {
      ...parts,
      feeds: new Feeds(venue),
      disconnects: new Disconnects(venue, logFault),
      dispatch: new Dispatch(),
      chores: new Chores(),
      portConnections: new Tally(),
      portRequests: new Tally(),
    }
    this.seats = new Seats(limits)
    this.stopObserving = venue.observe(this)
    relay?.attach(this)
  }

  /** Refuses an upgrade with a wrong key, or for which there is no room. */
  admit(visitor: Visitor): void {
    this.seats.check(visitor.address, visitor.credential && visitor.identify(visitor.credential))
  }

  connect(socket: WebSocket, transport: Duplex, visitor: Visitor): void {
    const seat = this.seats.take(visitor.address)
    const connection = new Connection(this.context, socket, transport, visitor, seat)
    this.lines.add(connection)
    socket.once('close', () => {
      seat.vacate()
      void connection.ended.then(() => this.lines.delete(connection))
    })
    if (this.closing) connection.outlet.close(CLOSE_CODES.shutdown, SHUTDOWN_REASON)
    try {
      if (visitor.credential) connection.signIn.present(visitor.credential, false)
    } catch (error) {
      // It was admitted a moment ago, when the upgrade began.
      const { code, detail } = explain(this.context, error)
      connection.outlet.close(code === 'unauthorized' ? CLOSE_CODES.revoked : CLOSE_CODES.tryAgain, detail)
    }
  }

  applied(command: AppliedCommand, views: Views): (() => void) | undefined {
    const { feeds, logFault } = this.context
    try {
      const tellings = feeds.tellingsOf(command, views)
      if (command.events.some(changesKeys)) {
        const revoked = [...this.lines].filter((connection) => connection.signIn.isRevoked(views))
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
    for (const connection of this.lines) connection.beat()
    this.shedLoad()
    void this.context.disconnects.retry()
  }

  /** Sockets that are still closing count too, as they do against the limits. */
  connections(): { readonly total: number; readonly anonymous: number } {
    return { total: this.seats.total, anonymous: this.seats.anonymous }
  }

  /** The open connections that are signed in with a port's key. */
  connectionsOf(portId: number): number {
    return this.context.portConnections.of(portId)
  }

  /** Cuts the connections of one member's ports, or of all ports, as a broken cable would. Returns how many. */
  drop(mpid?: string): number {
    const cut = [...this.lines].filter(({ outlet, signIn: { port } }) => {
      return outlet.isOpen && port !== undefined && (mpid === undefined || port.member === mpid)
    })
    for (const { outlet } of cut) outlet.cut()
    return cut.length
  }

  enroll(): number {
    return this.context.disconnects.enroll()
  }

  cancelOrdersOf(connection: number): Promise<void> {
    return this.context.disconnects.cancelOrdersOf(connection)
  }

  answerFor(keyHash: string, connection: number | undefined, request: string): Promise<Frame> {
    return answerPassedOn(this.context, keyHash, connection, request)
  }

  hangUp(connections: ReadonlySet<number>, reason: string): void {
    for (const { signIn, outlet } of this.lines) {
      if (signIn.enrolledAs !== undefined && connections.has(signIn.enrolledAs)) {
        outlet.close(CLOSE_CODES.tryAgain, reason)
      }
    }
  }

  /** What was waiting to be told stays with the old feeds, all of whose readers are closed. */
  startAfresh(reason: string): void {
    this.closeAll(CLOSE_CODES.tryAgain, reason)
    this.context.disconnects.forget()
    this.context = { ...this.context, feeds: new Feeds(this.context.venue) }
  }

  /** Connections hear the answers that they are owed, and of the orders canceled for them, before they are closed. */
  async close(): Promise<void> {
    this.closing = true
    await Promise.all([...this.lines].map((connection) => connection.windUp()))
    await this.context.disconnects.retry()
    this.closeAll(CLOSE_CODES.shutdown, SHUTDOWN_REASON)
    this.stopObserving()
  }

  /** A close frame would wait behind the backlog, and free nothing. So those that hold the most are cut. */
  private shedLoad(): void {
    let excessBytes = -this.context.limits.allHeldBytes
    for (const { heldBytes } of this.lines) excessBytes += heldBytes
    if (excessBytes <= 0) return
    for (const { heldBytes, outlet } of [...this.lines].sort((a, b) => b.heldBytes - a.heldBytes)) {
      outlet.cut()
      excessBytes -= heldBytes
      if (excessBytes <= 0) return
    }
  }

  private closeAnonymousReaders(): void {
    for (const connection of this.lines) {
      if (connection.readsAnonymously) connection.outlet.close(CLOSE_CODES.revoked, 'market data now needs a key')
    }
  }

  private closeAll(code: CloseCode, reason: string): void {
    for (const { outlet } of this.lines) outlet.close(code, reason)
  }
}

function changesKeys({ type }: Event): boolean {
  return type === 'port' || type === 'operator'
}

function closesMarketData(event: Event): boolean {
  return event.type === 'settings' && event.settings.market_data_needs_key === 1
}

function revoke({ outlet }: Connection): void {
  outlet.close(CLOSE_CODES.revoked, 'this key was replaced, disabled or signed out, or its role was changed')
}
