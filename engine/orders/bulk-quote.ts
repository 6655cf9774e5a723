// A bulk quoting port's bid and offer in one symbol. They are ordinary day orders, which never route.
import { restock } from '../book/placement.js'
import type { CommandOf, OrderRequest, QuoteSide, ResultOf } from '../commands.js'
import { settle } from '../day/settle.js'
import { checkRisk, isWatched } from '../members/risk.js'
import { formatPrice } from '../prices.js'
import { readQuote } from '../protection/quote.js'
import { Rejection, reject } from '../rejection.js'
import type { Market } from '../state/market.js'
import { requireListing, wake } from '../symbols/idle.js'
import { admit, checkRoom, risked } from './admission.js'
import { cancelOrder } from './cancel.js'
import { type Draft, draftOrder } from './draft.js'
import type { Order } from './order.js'
import { recordStep } from './steps.js'
import { accept, closeFirstRequests, enter } from './submit.js'

const FIELDS: Record<string, string> = { limit_price: '', qty: '_qty' }

/** Both old sides go before either new one arrives, so a quote that moves never trades with its own past. */
export function quote(market: Market, command: CommandOf<'quote'>): ResultOf<'quote'> {
  const { port, connection = 0, bid, ask } = command
  const desk = market.directory.trader(port)
  market.directory.requirePortKind(port, 'bulk_quoting')
  const listing = requireListing(market, command.symbol)
  const draft = (request: OrderRequest) => draftOrder(market, listing, request, { desk, port, connection })
  const sides = (['bid', 'ask'] as const).map((name, position) => {
    const previous = market.orders.find(listing.quotes.get(port)?.[position] ?? 0)
    const old = previous && previous.leaves > 0 ? previous : undefined
    const request = requestFor(command, name, command[name])
    const wanted = request && draft(request)
    const kept = old && wanted && canKeep(old, wanted) ? old : undefined
    if (request && wanted && !kept) naming(name, () => admit(market, listing, desk, request, wanted))
    return { old, request, wanted, kept }
  })
  if (bid && ask && bid.price >= ask.price)
    reject('invalid_price', `the bid must be below the ask of ${formatPrice(ask.price)}`, 'bid')
  checkRoom(market, port, sides.filter(({ wanted }) => wanted).length - sides.filter(({ old }) => old).length)
  if (isWatched(desk) && sides.some(({ wanted, kept }) => wanted && !kept)) {
    checkRisk(
      market,
      desk,
      listing,
      sides.flatMap(({ wanted }) => (wanted ? risked(wanted) : [])),
      sides.flatMap(({ old }) => old ?? []),
    )
  }

  if (sides.every(({ old, wanted }) => !old && !wanted)) return { bidId: 0, askId: 0 }
  wake(market, listing)
  const firstNewRow = market.orders.count
  for (const { old, wanted, kept } of sides) {
    if (kept && wanted) lower(market, kept, wanted.qty)
    else if (old) cancelOrder(market, old, 'requoted', 'requoted')
  }
  const [bidId = 0, askId = 0] = sides.map(({ request, kept }) => {
    if (kept || !request) return kept?.id ?? 0
    readQuote(market, listing)
    // Drafted again, since its ids depend on the orders accepted before it.
    const order = accept(market, listing, draft(request), desk, desk)
    enter(market, order)
    return order.id
  })
  listing.quotes.set(port, [bidId, askId])
  settle(market, listing)
  closeFirstRequests(market, firstNewRow)
  return { bidId, askId }
}

function requestFor(
  command: CommandOf<'quote'>,
  name: 'bid' | 'ask',
  side: QuoteSide | undefined,
): OrderRequest | undefined {
  if (!side) return undefined
  const { symbol, modifiers = [], stp, account, askSide = 'sell' } = command
  const terms = { symbol, qty: side.qty, limitPrice: side.price, stp, account }
  return { ...terms, side: name === 'bid' ? 'buy' : askSide, modifiers: [...modifiers, 'do_not_route'] }
}

/** A side that is quoted again on the same terms, for no more than it has left, keeps its order and its place. */
function canKeep(old: Order, { terms, qty, limitPrice, modifiers, deemed }: Draft): boolean {
  const sameTerms = old.side === terms.side && old.stp === terms.stp && old.rare.account === terms.account
  const fits = Number.isInteger(qty) && qty > 0 && qty <= old.free && old.held === 0 && old.pendingCancel === null
  const samePlace =
    old.limitPrice === limitPrice && old.modifiers === modifiers && old.rare.connection === terms.connection
  return sameTerms && fits && samePlace && deemed.conflict === undefined
}

function lower(market: Market, order: Order, leaves: number): void {
  if (leaves === order.leaves) return
  const { qty, limitPrice, displayQty, modifiers } = order
  order.resize({ qty: qty - order.leaves + leaves, limitPrice, displayQty, modifiers })
  restock(market, order)
  recordStep(market, order, 'replaced', 'keeps_place', order.free, order.limitPrice)
}

/** Reports a fault under the quote's own field names. */
function naming(name: 'bid' | 'ask', check: () => void): void {
  try {
    check()
  } catch (fault) {
    const suffix = fault instanceof Rejection ? FIELDS[fault.field ?? ''] : undefined
    if (!(fault instanceof Rejection) || suffix === undefined) throw fault
    reject(fault.code, fault.detail.replace(fault.field ?? '', name + suffix), name + suffix)
  }
}
