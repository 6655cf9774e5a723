import { messageOf } from '../journal/storage-error.js'
import { withoutPassword } from '../postgres/address.js'
import { unpackPage } from './clearing-page.js'
import { Keeper } from './keeper.js'
import { ClosedLedgerError, type Ledger, LedgerError, type LedgerReads } from './ledger.js'
import { LedgerThread } from './ledger-thread.js'
import type { Answerer, Call, ReadName, SharedLedgerOptions } from './messages.js'
import type { FileReads, LastBatch } from './reads.js'

const FAILURES = { open: 'cannot be opened', apply: 'cannot be written', read: 'cannot be read' }

/** Fails unless the journal has this batch. Until it has passed once, the ledger is neither read nor written. */
export type HistoryCheck = (last: LastBatch) => Promise<void>

/** Opens the ledger in a thread of its own, creating or migrating the file. It keeps the process alive until it is closed. */
export function openLedger(file: string): Promise<Ledger> {
  return openThrough(LedgerThread.at({ file }), file)
}

/** The same, with a thread that starts now and so is ready sooner. Call `done` once `open` is no longer needed. */
export function prepareLedger(file: string): { open: typeof openLedger; done(): Promise<unknown> | undefined } {
  let spare: LedgerThread | undefined = LedgerThread.at({ file }).warmUp()
  return {
    open(asked) {
      const thread = asked === file ? spare : undefined
      if (!thread) return openLedger(asked)
      spare = undefined
      return openThrough(thread, file)
    },
    done: () => spare?.answer({ type: 'close' }),
  }
}

/** The same in the caller's thread, for a caller that has nothing else to do meanwhile. */
export function openLedgerInThread(file: string): Promise<Ledger> {
  return openThrough(new Keeper({ file }), file)
}

/**
 * Opens a cluster's ledger in PostgreSQL, migrating it if no other node has. While the server is away it opens all
 * the same, at position 0, and each later call tries to reach it.
 */
export async function openSharedLedger({ url, journalId }: SharedLedgerOptions, check?: HistoryCheck): Promise<Ledger> {
  return openThrough(LedgerThread.at({ url, journalId }), withoutPassword(url), check)
}

/** `name` is what errors call it. */
export async function openThrough(answerer: Answerer, name: string, check?: HistoryCheck): Promise<Ledger> {
  let [position, highest] = [0, 0]
  let closing: Promise<unknown> | undefined
  let checking: Promise<void> | undefined

  async function ask<Value>(call: Exclude<Call, { type: 'close' }>): Promise<Value> {
    const because = (reason: string) => `The ledger ${name} ${FAILURES[call.type]}: ${reason}`
    if (closing) throw new ClosedLedgerError(because('it is closed'))
    const reply = await answerer.answer<Value>(call)
    position = reply.position ?? position
    highest = Math.max(highest, position)
    if ('failure' in reply) throw new LedgerError(because(reply.failure), reply.needsRebuild)
    return reply.value
  }

  async function checkHistory(check: HistoryCheck): Promise<void> {
    try {
      await check(await ask({ type: 'read', name: 'lastBatch', args: [], atLeast: 0 }))
    } catch (error) {
      checking = undefined
      throw error instanceof LedgerError
        ? error
        : new LedgerError(`The ledger ${name} cannot be used: ${messageOf(error)}`)
    }
  }

  function askChecked<Value>(call: Extract<Call, { type: 'apply' | 'read' }>): Promise<Value> {
    if (!check) return ask(call)
    checking ??= checkHistory(check)
    return checking.then(() => ask(call))
  }

  const ledger: Ledger = {
    get position() {
      return position
    },
    apply: (batches) => askChecked({ type: 'apply', batches }),
    reads: readsThrough((name, args) => askChecked({ type: 'read', name, args, atLeast: highest })),
    async close() {
      closing ??= answerer.answer({ type: 'close' })
      await closing
    },
  }
  await ask({ type: 'open' }).catch(async (error) => {
    await ledger.close()
    throw error
  })
  return ledger
}

function readsThrough(ask: <Value>(name: ReadName, args: readonly unknown[]) => Promise<Value>): LedgerReads {
  const read =
    <Name extends ReadName>(name: Name) =>
    (...args: Parameters<FileReads[Name]>) =>
      ask<Awaited<ReturnType<FileReads[Name]>>>(name, args)
  return {
    runs: read('runs'),
    run: read('run'),
    order: read('order'),
    orders: read('orders'),
    clientOrderIds: read('clientOrderIds'),
    memberEvents: read('memberEvents'),
    orderEvents: read('orderEvents'),
    routeEvents: read('routeEvents'),
    trade: read('trade'),
    pastTrade: read('pastTrade'),
    pastTrades: read('pastTrades'),
    trades: read('trades'),
    fills: read('fills'),
    prints: read('prints'),
    bars: read('bars'),
    clearingRecords: async (query) => unpackPage(await read('packedClearingRecords')(query)),
    positions: read('positions'),
    invoice: read('invoice'),
    invoices: read('invoices'),
    feeRows: read('feeRows'),
    notices: read('notices'),
    multiSymbolEvent: read('multiSymbolEvent'),
    multiSymbolEvents: read('multiSymbolEvents'),
    review: read('review'),
    reviews: read('reviews'),
    halts: read('halts'),
    auctions: read('auctions'),
    officialPrices: read('officialPrices'),
    bands: read('bands'),
    reopenings: read('reopenings'),
    audit: read('audit'),
    members: read('members'),
    ports: read('ports'),
    operators: read('operators'),
    symbols: read('symbols'),
  }
}
