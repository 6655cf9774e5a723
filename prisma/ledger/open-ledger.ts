import type { Batch } from '../journal/journal.js'
import { unpackPage } from './clearing-page.js'
import type { Ledger, LedgerReads } from './ledger.js'
import { LedgerThread } from './ledger-thread.js'
import type { ReadName } from './messages.js'
import type { FileReads } from './reads.js'

/** Opens the ledger in a thread of its own, creating or migrating the file. It keeps the process alive until it is closed. */
export async function openLedger(file: string): Promise<Ledger> {
  const thread = LedgerThread.start(file)
  let position = await thread.call<number>({ type: 'open', file }).catch(async (error) => {
    await thread.close()
    throw error
  })
  return {
    get position() {
      return position
    },
    async apply(batches) {
      const { buffer, copies } = inOneBuffer(batches)
      position = await thread.call<number>({ type: 'apply', batches: copies }, [buffer])
    },
    reads: readsThrough(thread),
    close: () => thread.close(),
  }
}

/** A message would copy all of the buffer that each body is a part of. One new buffer is handed over instead. */
function inOneBuffer(batches: readonly Batch[]): { buffer: ArrayBuffer; copies: Batch[] } {
  const buffer = new ArrayBuffer(batches.reduce((sum, { body }) => sum + body.length, 0))
  let offset = 0
  const copies = batches.map(({ position, lastSeq, body }) => {
    const copy = new Uint8Array(buffer, offset, body.length)
    copy.set(body)
    offset += body.length
    return { position, lastSeq, body: copy }
  })
  return { buffer, copies }
}

function readsThrough(thread: LedgerThread): LedgerReads {
  const read =
    <Name extends ReadName>(name: Name) =>
    (...args: Parameters<FileReads[Name]>) =>
      thread.call<Awaited<ReturnType<FileReads[Name]>>>({ type: 'read', name, args })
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
    audit: read('audit'),
    members: read('members'),
    ports: read('ports'),
    operators: read('operators'),
    symbols: read('symbols'),
  }
}
