import { createRestClient, type RestClient, type Schemas } from '../../../client/rest.js'
import { dayOf, formatPrice, NO_PRICE, type Price } from '../../../engine/index.js'
import type { Sandbox } from '../../sandbox/sandbox.js'
import { Socket } from '../../sandbox/socket.js'
import { noteRefusal, type Playback } from '../player.js'
import type { Tape } from '../recording.js'

/** As many as one request of the tape takes. */
const MAX_MESSAGES = 1000

interface RouteMessage {
  readonly type: string
  readonly route?: Schemas['Route']
}

/** Sends a recording's quotes and prints through a tape port, and fills the routes that they attract. */
export class AwayMarket {
  private readonly quotes = new Map<string, { readonly bid: Price; readonly offer: Price }>()
  private day = 0
  private readonly tape: RestClient
  private routes: Socket<RouteMessage> | undefined
  private answered: Promise<unknown> = Promise.resolve()

  private constructor(
    private readonly sandbox: Sandbox,
    key: string,
  ) {
    this.tape = createRestClient({ url: sandbox.url, key })
  }

  static async open(sandbox: Sandbox, portName: string, symbol: string): Promise<AwayMarket> {
    const key = await sandbox.portKey(portName, 'tape')
    const market = new AwayMarket(sandbox, key)
    market.routes = await Socket.subscribe<RouteMessage>(sandbox, key, 'routes', ({ type, route }) => {
      if (type === 'route' && route?.symbol === symbol) market.fill(route)
    })
    return market
  }

  async send(tape: readonly Tape[], playback: Playback): Promise<void> {
    for (let from = 0; from < tape.length; from += MAX_MESSAGES) {
      await this.post(tape.slice(from, from + MAX_MESSAGES), playback)
    }
  }

  async close(): Promise<void> {
    await this.routes?.sync().catch(() => undefined)
    await this.answered
    this.routes?.close()
  }

  /** A request is taken whole or not at all, so a refused one is halved until the message at fault is alone. */
  private async post(tape: readonly Tape[], playback: Playback): Promise<void> {
    const [first] = tape
    if (!first) return
    const { error, response } = await this.request(tape.map(toWire))
    if (error && response.status !== 400 && response.status !== 422)
      throw this.sandbox.failure('send the tape', error.detail)
    if (error && tape.length > 1) {
      await this.post(tape.slice(0, tape.length >> 1), playback)
      return this.post(tape.slice(tape.length >> 1), playback)
    }
    if (error) noteRefusal(playback, first, error.code, error.detail)
    for (const instruction of tape) this.count(instruction, !error, playback)
  }

  private request(messages: Schemas['TapeMessage'][]) {
    return this.tape
      .POST('/v1/tape', { body: { messages } })
      .catch((error: unknown) => Promise.reject(this.sandbox.failure('send the tape', error)))
  }

  /** The feeds tell the state after a whole request only, so the state after each quote is worked out here. */
  private count({ message, time }: Tape, taken: boolean, playback: Playback): void {
    playback.commands++
    playback[message.type === 'quote' ? 'quotes' : 'prints']++
    if (message.type !== 'quote') return
    if (dayOf(time) !== this.day) this.quotes.clear()
    this.day = dayOf(time)
    const { bid, bidQty, offer, offerQty } = message
    if (taken) this.quotes.set(message.venue, { bid: bidQty && bid, offer: offerQty && offer })
    const all = [...this.quotes.values()]
    const bestBid = Math.max(...all.map((quote) => quote.bid))
    const bestOffer = Math.min(...all.map((quote) => quote.offer || Number.POSITIVE_INFINITY))
    if (bestBid >= bestOffer) playback[bestBid === bestOffer ? 'locked' : 'crossed']++
  }

  /** A route is never for more than the venue quoted. If the sandbox is gone, the next quote will say so. */
  private fill({ id, qty }: Schemas['Route']): void {
    const answer = () => this.request([{ type: 'route_result', route_id: id, qty }]).catch(() => undefined)
    this.answered = this.answered.then(answer)
  }
}

function toWire({ message }: Tape): Schemas['TapeMessage'] {
  if (message.type === 'print') {
    const { symbol, venue, qty, price, primary = false, eligible = true } = message
    return { type: 'print', symbol, venue, qty, price: formatPrice(price), primary, eligible }
  }
  const { symbol, venue, bid, bidQty, offer, offerQty } = message
  const side = (price: Price) => (price === NO_PRICE ? null : formatPrice(price))
  return { type: 'quote', symbol, venue, bid: side(bid), bid_qty: bidQty, ask: side(offer), ask_qty: offerQty }
}
