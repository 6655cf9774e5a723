import { hashKey, newKey } from '../../api/auth/keys.js'
import { accepted } from '../../api/sequencer/accepted.js'
import { RunningVenue } from '../../api/sequencer/running-venue.js'
import { folderStorage } from '../../api/sequencer/storage.js'
import type { Turn } from '../../api/sequencer/venue.js'
import { CENT, type Day, dayFromDate, type OrderRequest, timeAt } from '../../engine/index.js'
import { DataFolder } from '../../prisma/journal/data-folder.js'
import { xorshift32 } from '../measure.js'

export const MONTH = '2013-05'
const DAYS = [6, 7, 8, 9, 10, 13, 14, 15, 16, 17].map((day) => dayFromDate(2013, 5, day))
const NEXT_MONTH = dayFromDate(2013, 6, 3)
/** A reserve order trades once for each slice, and so fills a ledger with fewer orders than it has trades. */
const SLICES = 10
const PAIRS_PER_TURN = 200
const TURNS_AHEAD_OF_LEDGER = 8
const by = 'bench'

export interface Keys {
  readonly admin: string
  /** Of the member that took in every trade. */
  readonly trade: string
  readonly drop: string
}

/** Fills a new data folder with a closed month of trades, and leaves its venue in the regular hours of the next. */
export async function tradeBusyMonth(data: string, trades: number): Promise<Keys> {
  const keys = { admin: newKey(), trade: newKey(), drop: newKey() }
  const folder = await DataFolder.open(data)
  const venue = await RunningVenue.open({
    storage: await folderStorage(folder, console.error),
    log: console.error,
    founding: () => ({
      production: false,
      clock: 0,
      at: timeAt(dayFromDate(2013, 5, 1), 10),
      adminTokenHash: hashKey(keys.admin),
      furnish: (turn) => furnish(turn, keys),
    }),
  })
  try {
    const next = xorshift32(1)
    for (const day of DAYS) await tradeDay(venue, day, trades / SLICES / DAYS.length, next)
    await venue.execute((turn) => turn.advanceTo(timeAt(NEXT_MONTH, 10)))
    await venue.ledger()
  } finally {
    await venue.close().finally(() => folder.close())
  }
  return keys
}

function furnish(turn: Turn, keys: Keys): void {
  accepted(turn.apply({ type: 'add_symbol', by, symbol: 'XYZ', previousClose: 1886 * CENT }))
  for (const mpid of ['MAKE', 'TAKE']) accepted(turn.apply({ type: 'add_member', by, mpid }))
  const ports = [
    ['MAKE', 'order_entry', newKey()],
    ['TAKE', 'order_entry', keys.trade],
    ['TAKE', 'clearing_drop', keys.drop],
  ] as const
  for (const [member, kind, key] of ports)
    accepted(turn.apply({ type: 'add_port', by, member, kind, keyHash: hashKey(key) }))
}

async function tradeDay(venue: RunningVenue, day: Day, pairs: number, next: () => number): Promise<void> {
  await venue.execute((turn) => turn.advanceTo(timeAt(day, 10)))
  for (let done = 0, turns = 1; done < pairs; done += PAIRS_PER_TURN, turns++) {
    await venue.execute((turn) => {
      for (let pair = done; pair < Math.min(pairs, done + PAIRS_PER_TURN); pair++) tradePair(turn, pair, next)
    })
    // A read waits only a few seconds for the ledger, so it is never left further behind than that.
    if (turns % TURNS_AHEAD_OF_LEDGER === 0) await venue.ledger()
  }
}

function tradePair(turn: Turn, pair: number, next: () => number): void {
  const [limitPrice, displayQty] = [(1882 + (next() % 10)) * CENT, (1 + (next() % 5)) * 100]
  const [qty, clientOrderId] = [SLICES * displayQty, `c-${pair}`]
  const [rests, takes] = pair % 2 ? (['buy', 'sell'] as const) : (['sell', 'buy'] as const)
  const submit = (port: number, order: OrderRequest) => accepted(turn.apply({ type: 'submit', port, order }))
  submit(1, { symbol: 'XYZ', side: rests, qty, limitPrice, clientOrderId, displayQty })
  submit(2, { symbol: 'XYZ', side: takes, qty, limitPrice, clientOrderId })
}
