import { isDeepStrictEqual } from 'node:util'
import { isRecord } from '../../../api/wire/contract.js'
import type { Views } from '../../../engine/index.js'
import type { Archive } from './archive.js'

/** What only the resting book can tell, and events therefore need not. */
const BOOK_FIELDS = ['bid', 'bidQty', 'offer', 'offerQty', 'protectedBid', 'protectedOffer', 'quoteState']

/** Names each view that an engine built from events alone has wrong. */
export function viewDifferences(decided: Views, absorbed: Views, archive: Archive): string[] {
  return differences('views', recoverable(decided, archive), recoverable(absorbed, archive))
}

function recoverable(views: Views, archive: Archive) {
  const each = <Key>(keys: Iterable<Key>, view: (key: Key) => unknown) =>
    Object.fromEntries([...keys].map((key) => [key, view(key)]))
  const symbols = views.symbolNames()
  const mpids = views.members().map(({ mpid }) => mpid)
  return {
    market: views.market(),
    lastSeq: views.lastSeq(),
    closures: views.closures(),
    rules: views.rules(),
    terms: views.terms(),
    settings: views.settings(),
    members: views.members(),
    memberSeq: each(mpids, (mpid) => views.memberSeq(mpid)),
    dropSeq: each(mpids, (mpid) => views.dropSeq(mpid)),
    invoice: each(mpids, (mpid) => views.invoice(mpid)),
    fees: views.fees(),
    notices: views.notices(),
    draftIds: views.draftIds(),
    ports: views.ports(),
    operators: views.operators(),
    symbol: each(symbols, (symbol) => without(views.symbol(symbol), BOOK_FIELDS)),
    awayQuotes: each(symbols, (symbol) => views.awayQuotes(symbol)),
    auction: each(symbols, (symbol) => {
      const { auctionType, scheduledAt, extensions } = views.auction(symbol) ?? {}
      return { auctionType, scheduledAt, extensions }
    }),
    halts: views.halts(),
    order: each(archive.orders.keys(), (id) => without(views.order(id), ['workingPrice'])),
    orderByClientId: [...archive.orders.values()].map(
      ({ member, clientOrderId }) => views.orderByClientId(member, clientOrderId)?.id,
    ),
    openOrders: each(mpids, (mpid) => views.openOrders(mpid, { limit: archive.orders.size }).map(({ id }) => id)),
    firstFills: each(archive.orders.keys(), (id) => views.order(id) && views.firstFills(id)),
    trade: each(archive.trades.keys(), (id) => views.trade(id)),
    review: each(archive.reviews.keys(), (id) => views.review(id)),
    deliveries: views.deliveries(),
    routes: views.routes(),
    routeSeq: views.routeSeq(),
  }
}

function without(view: object | undefined, fields: readonly string[]) {
  return view && Object.fromEntries(Object.entries(view).filter(([field]) => !fields.includes(field)))
}

function differences(path: string, decided: unknown, absorbed: unknown): string[] {
  if (isDeepStrictEqual(decided, absorbed)) return []
  if (!isRecord(decided) || !isRecord(absorbed)) {
    const [wanted, found] = [JSON.stringify(decided), JSON.stringify(absorbed)]
    return wanted === found ? [] : [`${path} is ${wanted}, but ${found} from events alone`]
  }
  const keys = new Set([...Object.keys(decided), ...Object.keys(absorbed)])
  return [...keys].flatMap((key) => differences(`${path}.${key}`, decided[key], absorbed[key]))
}
