// Once archives are deleted no ledger can be rebuilt to compare with, so the events that remain are looked up instead.
import type { OrderEvent, Trade } from '../../engine/index.js'
import type { Batch } from '../../prisma/journal/journal.js'
import { decodeEvents } from '../../prisma/journal/record-codec.js'
import type { LedgerReads } from '../../prisma/ledger/ledger.js'
import { idOf, memberEvents, paged, runs } from './ledger-lists.js'

const ORDER_FIELDS = ['seq', 'time', 'orderId', 'qty', 'limitPrice', 'filledQty', 'canceledQty', 'bustedQty'] as const
const TRADE_FIELDS = ['id', 'symbol', 'time', 'kind'] as const

/** Says which order event or trade the ledger first lacks, or has otherwise. */
export async function firstUnlike(reads: LedgerReads, batches: AsyncIterable<Batch>): Promise<string | undefined> {
  const members = new Map<string, ReturnType<typeof memberEvents>>()
  let trades: AsyncGenerator<Trade, undefined> | undefined
  for await (const { body } of batches) {
    for (const event of decodeEvents(body).flatMap(({ events }) => events)) {
      if (event.type === 'order') {
        const stored = members.get(event.member) ?? memberEvents(reads, event.member, event.memberSeq - 1)
        members.set(event.member, stored)
        if (!isSameStep((await stored.next()).value?.event, event)) return `it lacks or has changed event ${event.seq}`
      } else if (event.type === 'trade') {
        trades ??= tradesAfter(reads, event.trade.id - 1)
        if (!isSameTrade((await trades.next()).value, event.trade))
          return `it lacks or has changed trade ${event.trade.id}`
      }
    }
  }
  return undefined
}

async function* tradesAfter(reads: LedgerReads, id: number): AsyncGenerator<Trade, undefined> {
  for await (const { id: runId } of runs(reads)) {
    yield* paged((afterId, limit) => reads.trades({ runId, afterId, limit }), idOf, id)
  }
}

function isSameStep(stored: OrderEvent | undefined, event: OrderEvent): boolean {
  return stored !== undefined && ORDER_FIELDS.every((field) => stored[field] === event[field])
}

/** The ledger has a trade as it stands now, so its price and size count only if it was never corrected. */
function isSameTrade(stored: Trade | undefined, trade: Trade): boolean {
  if (!stored || TRADE_FIELDS.some((field) => stored[field] !== trade[field])) return false
  return stored.correctionNumber > 0 || (stored.price === trade.price && stored.qty === trade.qty)
}
