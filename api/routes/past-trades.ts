import { dayOf, type PastTrade, Rejection, type Time, type Views } from '../../engine/index.js'
import type { LedgerReads } from '../../prisma/ledger/ledger.js'
import type { Turn, Venue } from '../sequencer/venue.js'
import { Refused } from '../wire/index.js'
import type { Answer } from './answer.js'

const MAX_WAITING = 1_000
const MAX_EVENT_TRADES = 10_000

interface Executor {
  readonly venue: Venue
  execute<Body>(work: (turn: Turn) => Answer<Body>): Promise<Answer<Body>>
}

/** Leaves a turn, with nothing done and no receipt, because the ledger must be read first. */
class NeedsLedger {}

/**
 * Runs the commands about trades. The engine keeps only today's, so an older one is read from the ledger and carried
 * in the command. They run one at a time, so that none carries a trade which another is about to change.
 */
export class PastTrades {
  private last: Promise<unknown> = Promise.resolve()
  private waiting = 0

  /** With a `party`, the trades of other members do not exist. */
  aboutTrade<Body>(
    call: Executor,
    { tradeId, party }: { readonly tradeId: number; readonly party?: string },
    work: (turn: Turn, past: PastTrade | undefined) => Answer<Body>,
  ): Promise<Answer<Body>> {
    return this.run(
      call,
      (views) => views.trade(tradeId) === undefined,
      (ledger) => ledger.pastTrade(tradeId),
      (turn, past) => {
        const isParty = party === undefined || party === past?.trade.buy?.member || party === past?.trade.sell?.member
        if (!past || !isParty) return work(turn, undefined)
        if (past.runId === turn.views.market().runId) return work(turn, { trade: past.trade, orders: past.orders })
        throw new Rejection('too_late', `trade ${tradeId} belongs to run ${past.runId}, whose records no longer change`)
      },
    )
  }

  aboutWindow<Body>(
    call: Executor,
    window: { readonly symbols: readonly string[]; readonly from: Time; readonly to: Time },
    work: (turn: Turn, past: PastTrade[] | undefined) => Answer<Body>,
  ): Promise<Answer<Body>> {
    const read = async (ledger: LedgerReads) => {
      const { runId } = call.venue.views.market()
      const trades: PastTrade[] = []
      for (const symbol of new Set(window.symbols)) {
        const limit = MAX_EVENT_TRADES + 1 - trades.length
        trades.push(...(await ledger.pastTrades({ runId, symbol, from: window.from, to: window.to, limit })))
        if (trades.length > MAX_EVENT_TRADES) {
          throw new Rejection(
            'invalid_request',
            `an earlier day's event can cover ${MAX_EVENT_TRADES} trades; declare it in shorter windows`,
            'to',
          )
        }
      }
      return { runId, trades }
    }
    return this.run(
      call,
      (views) => dayOf(window.from) < dayOf(views.market().time),
      read,
      (turn, past) => work(turn, past?.runId === turn.views.market().runId ? past.trades : undefined),
    )
  }

  private run<Past, Body>(
    call: Executor,
    isPast: (views: Views) => boolean,
    read: (ledger: LedgerReads) => Promise<Past>,
    work: (turn: Turn, past: Past | undefined) => Answer<Body>,
  ): Promise<Answer<Body>> {
    return this.inOrder(async () => {
      try {
        return await call.execute((turn) => {
          if (isPast(turn.views)) throw new NeedsLedger()
          return work(turn, undefined)
        })
      } catch (error) {
        if (!(error instanceof NeedsLedger)) throw error
      }
      // Outside a turn, since order entry must never wait for the ledger.
      const past = await read(await call.venue.ledger())
      return call.execute((turn) => work(turn, past))
    })
  }

  private inOrder<T>(job: () => Promise<T>): Promise<T> {
    if (this.waiting >= MAX_WAITING) {
      throw new Refused('unavailable', `${MAX_WAITING} requests about trades are waiting; try again shortly`)
    }
    this.waiting++
    const result = this.last.then(job).finally(() => this.waiting--)
    this.last = result.catch(() => undefined)
    return result
  }
}
