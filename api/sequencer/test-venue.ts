import { type ClockRate, DOLLAR, dayFromDate, type OrderRequest, type Side, timeAt } from '../../engine/index.js'
import type { Ledger } from '../../prisma/ledger/ledger.js'
import { accepted } from './accepted.js'
import { type Founding, RunningVenue } from './running-venue.js'
import type { SnapshotInterval } from './snapshot-schedule.js'
import { CountingLedger, MemoryJournal, MemorySnapshots } from './test-storage.js'
import { TestWallClock } from './test-wall-clock.js'
import type { Retry, Turn, Venue } from './venue.js'

export const MONDAY = dayFromDate(2013, 6, 3)
export const START = timeAt(MONDAY, 10)

/** The ports of the members ABCD and EFGH. */
const PORTS = { buy: 1, sell: 2 }

/** A sandbox with the symbol XYZ, and a member for each side. */
export function testFounding(clock: ClockRate = 0): Founding {
  const by = 'system'
  const furnish = (turn: Turn) => {
    accepted(turn.apply({ type: 'add_symbol', by, symbol: 'XYZ', previousClose: 10 * DOLLAR }))
    for (const mpid of ['ABCD', 'EFGH']) {
      accepted(turn.apply({ type: 'add_member', by, mpid, orderDelivery: true }))
      accepted(turn.apply({ type: 'add_port', by, member: mpid, kind: 'order_entry', keyHash: mpid }))
    }
  }
  return { production: false, clock, at: START, adminTokenHash: 'admin', furnish }
}

export interface TestVenueOptions {
  readonly clock?: ClockRate
  readonly journal?: MemoryJournal
  readonly snapshots?: MemorySnapshots
  readonly ledger?: Ledger
  readonly wall?: TestWallClock
  readonly snapshotInterval?: SnapshotInterval
}

/** The real sequencer and engine, on storage and a wall clock that the test controls. */
export async function openTestVenue(options: TestVenueOptions = {}) {
  const { journal = new MemoryJournal(), snapshots = new MemorySnapshots(), wall = new TestWallClock(START) } = options
  const logged: string[] = []
  const venue = await RunningVenue.open({
    storage: { journal, snapshots, openLedger: async () => options.ledger ?? new CountingLedger() },
    log: (message) => logged.push(message),
    founding: () => testFounding(options.clock),
    wall,
    snapshotInterval: options.snapshotInterval,
  })
  /** What a crash at this moment would leave behind. */
  const remains = () => ({
    journal: new MemoryJournal([...journal.batches]),
    snapshots: new MemorySnapshots(new Map(snapshots.stored)),
  })
  return { venue, journal, snapshots, wall, logged, remains }
}

export function submitCommand(side: Side, terms: Partial<OrderRequest> = {}) {
  const order = { symbol: 'XYZ', side, qty: 100, limitPrice: 10 * DOLLAR, ...terms }
  return { type: 'submit', port: side === 'buy' ? PORTS.buy : PORTS.sell, order } as const
}

/** Resolves with the order's id, or with the code of its refusal. */
export function submit(venue: Venue, side: Side, terms?: Partial<OrderRequest>, retry?: Retry) {
  return venue.execute((turn) => {
    const outcome = turn.apply(submitCommand(side, terms))
    return outcome.ok ? outcome.value.orderId : outcome.rejection.code
  }, retry)
}

export function retryKey(key: string, digest = 'same', owner = 'port:1'): Retry {
  return { owner, key, digest }
}
