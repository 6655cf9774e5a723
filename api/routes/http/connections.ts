import type { IncomingMessage, Server } from 'node:http'
import type { Socket } from 'node:net'
import { Server as TlsServer } from 'node:tls'
import type { Credential } from '../../auth/access.js'
import type { Site } from '../../auth/site.js'
import { Refused } from '../../wire/index.js'
import type { HttpLimits } from './limits.js'

/** A request whose body has not been handed on yet. */
export interface Arrival {
  readonly request: IncomingMessage
  /** Takes the rest of the body at once, when Node has all of it. */
  catchUp(): void
}

/** One client's connection. It nearly always sends the same headers again, so each is checked once. */
export class Connection {
  host: string | undefined = undefined
  authorization: string | undefined = undefined
  credential: Credential | undefined = undefined
  contentType: string | undefined = undefined
  unanswered = 0
  /** The last of those, while it is arriving. */
  arrival: Arrival | undefined = undefined
  /** Node does not tell a pipelined answer that its connection has gone, so whoever must know is called from here. */
  readonly onClose = new Set<() => void>()

  constructor(
    /** Why its request is refused, if it is one connection too many. */
    readonly excess?: Refused,
  ) {}
}

/** Counts the server's connections, and knows each by its socket. */
export class Connections {
  open = 0
  private readonly fromAddress = new Map<string, number>()
  /** Also those that are refused, or still in their TLS handshake. */
  private readonly socketsFromAddress = new Map<string, number>()
  private readonly counted = new WeakSet<Socket>()
  private readonly bySocket = new WeakMap<object, Connection>()

  constructor(
    server: Server,
    private readonly site: Site,
    private readonly limits: HttpLimits,
  ) {
    server.maxConnections = limits.connections + limits.toldWhy
    server.on('connection', (socket: Socket) => this.countSocket(socket))
    server.prependListener(server instanceof TlsServer ? 'secureConnection' : 'connection', (socket: Socket) => {
      // A request that asked for an upgrade which we do not make comes back as a new connection.
      if (!this.bySocket.has(socket)) this.accept(socket)
    })
  }

  /** A request that is injected, and not read from the network, is a connection of its own. */
  of(request: IncomingMessage): Connection {
    return this.bySocket.get(request.socket) ?? new Connection()
  }

  /** Whether a request on this socket has been taken, so that whatever is written next would pass for its answer. */
  owesAnswer(socket: object): boolean {
    const connection = this.bySocket.get(socket)
    return connection !== undefined && connection.unanswered > Number(connection.arrival?.request.complete === false)
  }

  /** A connection that says nothing is never refused, so one address could otherwise take all of `maxConnections`. */
  private countSocket(socket: Socket): void {
    const address = socket.remoteAddress ?? 'unknown'
    if (socket.destroyed || this.counted.has(socket) || this.site.isProxy(address)) return
    this.counted.add(socket)
    const { connectionsFromAddress, toldWhy } = this.limits
    if ((this.socketsFromAddress.get(address) ?? 0) >= connectionsFromAddress + toldWhy) return void socket.destroy()
    addTo(this.socketsFromAddress, address, 1)
    socket.once('close', () => addTo(this.socketsFromAddress, address, -1))
  }

  private accept(socket: Socket): void {
    const address = socket.remoteAddress ?? 'unknown'
    const connection = new Connection(this.excessOf(address))
    this.bySocket.set(socket, connection)
    if (connection.excess) return
    this.count(address, 1)
    socket.once('close', () => {
      this.count(address, -1)
      for (const tell of connection.onClose) tell()
    })
  }

  private excessOf(address: string): Refused | undefined {
    const { connections, connectionsFromAddress } = this.limits
    if (this.open >= connections)
      return new Refused('unavailable', `the venue has ${connections} connections open; try again shortly`)
    if ((this.fromAddress.get(address) ?? 0) < connectionsFromAddress || this.site.isProxy(address)) return undefined
    return new Refused('rate_limited', `one address may have ${connectionsFromAddress} connections open; use those`)
  }

  private count(address: string, change: number): void {
    this.open += change
    addTo(this.fromAddress, address, change)
  }
}

function addTo(counts: Map<string, number>, address: string, change: number): void {
  const count = (counts.get(address) ?? 0) + change
  if (count === 0) counts.delete(address)
  else counts.set(address, count)
}
