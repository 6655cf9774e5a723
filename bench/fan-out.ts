import { call } from '../cli/serve/test-process.js'
import { Audience } from './fan-out/audience.js'
import { expectSame, type Measured, median } from './measure.js'
import { awaitLedger, perSecond, withContenders } from './socket/contenders.js'
import { FIXED_ORDER } from './socket/fixed-order.js'
import { SocketLoad } from './socket/load.js'

const SUBSCRIBERS = 1_000
/** The more orders overlap, the more updates the venue puts in one write. So it is also measured with just one. */
const IN_FLIGHT = 16
const WARM_UP_MS = 1_500
const ROUND_MS = 2_000
const ROUNDS = 5
const SINGLE_ROUND_MS = 1_500
const SINGLE_ROUNDS = 3

/** Book updates a second that reach 1,000 subscribers of `curbstone serve`, against a bare `ws` broadcast. */
export function fanOut(): Promise<Measured> {
  return withContenders(async ({ url, adminToken, key, bareUrl }) => {
    const book = new KeptBook()
    const venue = { load: new SocketLoad({ url, key }), audience: new Audience(url, (message) => book.apply(message)) }
    const fixedId = FIXED_ORDER.client_order_id
    const bare = { load: new SocketLoad({ url: bareUrl, key, fixedId }), audience: new Audience(bareUrl) }
    const ledger = () => awaitLedger(url, adminToken, venue.load.sent)
    const inTurns = async (count: number, durationMs: number, inFlight: number) => {
      const rounds = []
      while (rounds.length < count) {
        const ours = await perSecond(() => broadcast(venue, durationMs, inFlight), ledger)
        rounds.push({ ours, baseline: await perSecond(() => broadcast(bare, durationMs, inFlight)) })
      }
      return { ours: median(rounds.map(({ ours }) => ours)), baseline: median(rounds.map(({ baseline }) => baseline)) }
    }
    try {
      await Promise.all([venue.audience.gather(SUBSCRIBERS), bare.audience.gather(SUBSCRIBERS)])
      await inTurns(1, WARM_UP_MS, IN_FLIGHT)
      const { ours, baseline } = await inTurns(ROUNDS, ROUND_MS, IN_FLIGHT)
      const single = await inTurns(SINGLE_ROUNDS, SINGLE_ROUND_MS, 1)
      const { body } = await call<object>(`${url}/v1/symbols/XYZ/book`, adminToken)
      expectSame('The book that a subscriber kept', book.shown(), body)
      const ratio = Number((single.ours / single.baseline).toPrecision(3))
      return { ours, baseline, notes: { ratio_with_one_order_in_flight: ratio } }
    } finally {
      for (const { audience } of [venue, bare]) audience.disperse()
    }
  })
}

/** Each order of the workload changes the book, and so makes one update. */
async function broadcast(side: { load: SocketLoad; audience: Audience }, durationMs: number, inFlight: number) {
  const orders = await side.load.run({ durationMs, inFlight })
  await side.audience.hear(side.load.sent)
  return orders * SUBSCRIBERS
}

type Level = [price: string, qty: number]

class KeptBook {
  private readonly bids = new Map<string, number>()
  private readonly asks = new Map<string, number>()
  private latest = { seq: 0, checksum: 0 }

  apply(text: string): void {
    const message: { channel?: string; type: string; seq: number; checksum: number; bids: Level[]; asks: Level[] } =
      JSON.parse(text)
    if (message.channel !== 'book') return
    if (message.type === 'update') expectSame('The next seq', message.seq, this.latest.seq + 1)
    for (const side of ['bids', 'asks'] as const) for (const [price, qty] of message[side]) this[side].set(price, qty)
    this.latest = message
  }

  /** As the REST route has it. */
  shown(): object {
    const rising = (side: Map<string, number>) => [...side].filter(([, qty]) => qty > 0).sort(([a], [b]) => +a - +b)
    const { seq, checksum } = this.latest
    return { symbol: 'XYZ', seq, bids: rising(this.bids).reverse(), asks: rising(this.asks), checksum }
  }
}
