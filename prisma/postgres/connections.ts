import { Socket } from 'node:net'
import { PrismaPg } from '@prisma/adapter-pg'
import pg from 'pg'
import type { Prisma } from '../generated/client.js'
import { withAnyText } from './any-text.js'
import { SESSION_SETTINGS } from './dialect.js'

export interface TimeLimits {
  /** To make a connection, or to wait for one that is in use. */
  readonly connectMs: number
  /** For one statement of a read, and of a write. */
  readonly readMs: number
  readonly writeMs: number
}

export const TIME_LIMITS: TimeLimits = { connectMs: 3_000, readMs: 4_000, writeMs: 15_000 }
const MIGRATION_MS = 600_000
export const READERS = 4

/** What the ledger asks of the generated client, whose models are the same for both databases. */
export type PostgresClient = Prisma.TransactionClient & {
  $transaction<T>(work: (client: Prisma.TransactionClient) => Promise<T>, options: object): Promise<T>
}

// Named by a variable, so that the type checker does not have to compare two whole clients.
const GENERATED_CLIENT = './generated/client.js'
const { PrismaClient }: { PrismaClient: new (options: object) => PostgresClient } = await import(GENERATED_CLIENT)

/** Connects when it is used, and again after any loss. Reads have connections of their own, and cannot write. */
export class Connections {
  readonly reader: PostgresClient
  readonly writer: PostgresClient
  private readonly pools: pg.Pool[] = []
  private readonly sockets = new Set<Socket>()
  private isCut = false

  constructor(
    private readonly url: string,
    private readonly limits: TimeLimits,
  ) {
    const snapshot = { default_transaction_read_only: 'on', default_transaction_isolation: 'repeatable\\ read' }
    this.reader = this.client(READERS, limits.readMs, snapshot)
    // Once it has the lock, a writer must see what the one before it committed.
    this.writer = this.client(1, limits.writeMs, {})
  }

  /** Lends a connection that no read can keep waiting. */
  forLooking<T>(work: (client: pg.Client) => Promise<T>): Promise<T> {
    return this.lend(this.limits.readMs, work)
  }

  /** Lends one that may take its time. */
  forMigrating<T>(work: (client: pg.Client) => Promise<T>): Promise<T> {
    return this.lend(MIGRATION_MS, work)
  }

  /** Whatever is under way fails. The server rolls back what was not committed. */
  close(): void {
    this.isCut = true
    for (const pool of this.pools.splice(0)) void pool.end()
    for (const socket of this.sockets) socket.destroy()
  }

  private async lend<T>(statementMs: number, work: (client: pg.Client) => Promise<T>): Promise<T> {
    const client = new pg.Client(this.config(statementMs, {}))
    // The query that is under way fails with the same error.
    client.on('error', () => undefined)
    try {
      await client.connect()
      return await work(client)
    } finally {
      void client.end()
    }
  }

  private client(max: number, statementMs: number, settings: Record<string, string>): PostgresClient {
    const pool = new pg.Pool({ ...this.config(statementMs, settings), max, idleTimeoutMillis: statementMs })
    this.pools.push(pool)
    // The pool replaces an idle connection that is lost, and the query on a busy one fails with the same error.
    pool.on('error', () => undefined).on('connect', (client) => client.on('error', () => undefined))
    return new PrismaClient({ adapter: withAnyText(new PrismaPg(pool)), errorFormat: 'minimal' })
  }

  private config(statementMs: number, own: Record<string, string>): pg.ClientConfig {
    const settings = { ...SESSION_SETTINGS, default_transaction_isolation: 'read\\ committed', ...own }
    const options = Object.entries(settings).map(([name, value]) => `-c ${name}=${value}`)
    // The driver would let the URL's own options take the place of these.
    const url = new URL(this.url)
    options.unshift(...url.searchParams.getAll('options'))
    if (url.searchParams.has('options')) url.searchParams.delete('options')
    return {
      connectionString: url.href,
      options: options.join(' '),
      fallback_application_name: 'curbstone',
      connectionTimeoutMillis: this.limits.connectMs,
      statement_timeout: statementMs,
      lock_timeout: this.limits.connectMs,
      idle_in_transaction_session_timeout: this.limits.writeMs,
      // A server that is working gives up on a statement by itself, a little sooner.
      stream: () => this.socket(statementMs * 1.25),
    }
  }

  /** The driver's own time limit would hand the connection on with its transaction still open, so the socket has one. */
  private socket(silenceMs: number): Socket {
    if (this.isCut) throw new Error('it is closed')
    const socket = new Socket()
    this.sockets.add(socket)
    socket.once('close', () => this.sockets.delete(socket))
    return socket.setTimeout(silenceMs, () => socket.destroy(new Error('PostgreSQL does not answer')))
  }
}
