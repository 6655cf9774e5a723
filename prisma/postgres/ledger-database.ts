import { setTimeout as sleep } from 'node:timers/promises'
import type { Prisma } from '../generated/client.js'
import type { Batch } from '../journal/journal.js'
import { codeOf, messageOf } from '../journal/storage-error.js'
import { type Checkpoint, NO_CHECKPOINT } from '../ledger/changes.js'
import { LedgerError } from '../ledger/ledger.js'
import type { SharedLedgerOptions } from '../ledger/messages.js'
import { migrationsOf } from '../ledger/migrations.js'
import { PATIENCE, project, type Writer } from '../ledger/projection.js'
import { type FileReads, ledgerReads } from '../ledger/reads.js'
import { requirePosition, type Store } from '../ledger/store.js'
import { Lock } from '../sqlite/lock.js'
import { Connections, TIME_LIMITS, type TimeLimits } from './connections.js'
import { type ColumnTypes, columnTypesOf, lockForWriting, lookupsOn, PostgresDialect, standingOf } from './dialect.js'
import { lackedBy, migrate, REBUILD } from './migrations.js'

/** SQLSTATEs that no waiting will mend: a refused sign-in, no such database, no privilege, a table of another's. */
const LASTING = /^(28...|3D000|42501|42P07)$/
/** The driver's own refusal, which has no code. */
const NO_PASSWORD = /^SASL: .*client password must be/

/** The ledger in a PostgreSQL database that all the nodes of a venue share, in the thread that opens it. */
export class LedgerDatabase implements Store {
  position = 0
  private readonly migrations = migrationsOf('postgresql')
  private readonly writing = new Lock()
  private readonly calls = new Set<Promise<unknown>>()
  private preparing: Promise<ColumnTypes> | undefined

  private constructor(
    private readonly connections: Connections,
    private readonly journalId: string,
    private readonly limits: TimeLimits,
  ) {}

  /** Fails only for what waiting cannot mend. A server that is away is connected to by a later call. */
  static async open({ url, journalId }: SharedLedgerOptions, limits = TIME_LIMITS): Promise<LedgerDatabase> {
    const ledger = new LedgerDatabase(new Connections(url, limits), journalId, limits)
    try {
      await within(limits.connectMs, ledger.apply([]))
    } catch (error) {
      if (!(error instanceof LedgerError)) return ledger
      await ledger.close()
      throw error
    }
    return ledger
  }

  apply(batches: readonly Batch[]): Promise<void> {
    const work = async (types: ColumnTypes) => {
      this.position = await project(this.writer(types), batches)
    }
    return this.call((types) => this.writing.during(() => work(types)))
  }

  read<T>(work: (reads: FileReads) => Promise<T>, atLeast = 0): Promise<T> {
    const inSnapshot = async (client: Prisma.TransactionClient) => {
      const { position } = await this.checkpoint(client)
      if (position < atLeast) this.position = position
      requirePosition(position, atLeast)
      return work(ledgerReads(client, lookupsOn(client)))
    }
    return this.call(() => this.connections.reader.$transaction(inSnapshot, PATIENCE))
  }

  /** Waits for the calls already made, but not for a server that does not answer. */
  async close(): Promise<void> {
    await within(this.limits.connectMs, Promise.allSettled(this.calls))
    this.connections.close()
  }

  private async call<T>(work: (types: ColumnTypes) => Promise<T>): Promise<T> {
    this.preparing ??= this.prepare()
    const { preparing } = this
    const call = preparing.then(work)
    this.calls.add(call)
    try {
      return await call
    } catch (error) {
      // It may come back as another database, or an empty one. One look will do for all the calls that fail together.
      if (this.preparing === preparing) this.preparing = undefined
      throw error
    } finally {
      this.calls.delete(call)
    }
  }

  /** Every call waits for this, so only a migration itself is given longer than a read. */
  private async prepare(): Promise<ColumnTypes> {
    const { connections, migrations } = this
    try {
      const types = await connections.forLooking(async (client) => {
        return (await lackedBy(client, migrations)).length === 0 ? columnTypesOf(client) : undefined
      })
      return (
        types ??
        (await connections.forMigrating((client) => migrate(client, migrations).then(() => columnTypesOf(client))))
      )
    } catch (error) {
      throw explained(error)
    }
  }

  private writer(types: ColumnTypes): Writer {
    const { writer } = this.connections
    return {
      checkpoint: () => this.checkpoint(writer),
      transaction: (work) => {
        return writer.$transaction(async (client) => {
          await lockForWriting(client)
          return work(client, new PostgresDialect(client, types, this.journalId), await this.checkpoint(client))
        }, PATIENCE)
      },
    }
  }

  /** Another node may have changed the database at any time, so every read and write checks whose it is. */
  private async checkpoint(client: Prisma.TransactionClient): Promise<Checkpoint> {
    const standing = await standingOf(client)
    if (standing.migration !== this.migrations.at(-1)?.name) {
      throw new LedgerError(`another release has taken it to migration ${standing.migration}; run that release`)
    }
    if (standing.journalId === null) return NO_CHECKPOINT
    if (standing.journalId === this.journalId) return standing
    throw new LedgerError(`it was made from another venue's journal; ${REBUILD}`)
  }
}

/** A `LedgerError` for what waiting cannot mend. */
function explained(error: unknown): unknown {
  if (LASTING.test(codeOf(error) ?? '')) return new LedgerError(`${messageOf(error)}; check its URL and its database`)
  if (NO_PASSWORD.test(messageOf(error))) {
    return new LedgerError('the server asks for a password; put it in the URL, or set PGPASSWORD')
  }
  // With several addresses to try, Node reports no message of its own.
  return error instanceof AggregateError ? error.errors[0] : error
}

/** Waits for some work, but no longer than this. */
async function within(ms: number, work: Promise<unknown>): Promise<void> {
  const over = new AbortController()
  await Promise.race([work, sleep(ms, undefined, { signal: over.signal })]).finally(() => over.abort())
}
