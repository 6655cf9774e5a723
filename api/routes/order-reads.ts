import { leavesQty, NO_PRICE, type Operator, type OrderState, type Views } from '../../engine/index.js'
import type { Venue } from '../sequencer/venue.js'
import {
  deliveryToWire,
  idFromWire,
  idToWire,
  memberFillToWire,
  optionalDayFromWire,
  optionalMonthFromWire,
  orderToWire,
  type QueryOf,
  stepsToWire,
  type Wire,
} from '../wire/index.js'
import { found, ok } from './answer.js'
import type { Handlers } from './call.js'
import {
  byId,
  type List,
  listById,
  listInOrder,
  listOf,
  type PageQuery,
  pageOf,
  runRecords,
  visibleRows,
} from './pages.js'

type Visibility = (order: OrderState) => boolean
type OrderQuery = QueryOf<'listOrders'>

export const orderReadRoutes = {
  async listOrders({ venue, member, query }) {
    const status = query.status ?? (query.client_order_id === undefined ? 'open' : 'all')
    const today = await venue.read((views) => fromEngine(views, member, { ...query, status }))
    return today ?? listOf(await fromLedger(venue, { ...query, status, member }), query, byId, orderToWire)
  },

  getOrder: async ({ venue, member, path }) => ok(orderToWire(await findOrder(venue, path.id, ownedBy(member)))),

  getOrderHistory: ({ venue, member, path, query }) => history(venue, path.id, ownedBy(member), query),

  listDeliveries: ({ venue, member, query }) =>
    venue.read((views) => listById(views.deliveries(member), query, deliveryToWire)),

  async listFills({ venue, member, query }) {
    const { ledger, page } = await runRecords(venue, query)
    const orderId = query.order_id === undefined ? undefined : idFromWire(query.order_id, 'order', 'order_id')
    const day = optionalDayFromWire(query.date, 'date')
    const month = optionalMonthFromWire(query.month, 'month')
    const { symbol, liquidity, account } = query
    const fills = await ledger.fills({ ...page, member, symbol, day, month, orderId, liquidity, account })
    return listOf(fills, query, byId, memberFillToWire)
  },

  async searchOrders({ venue, operator, query }) {
    const isVisible = operator.role === 'viewer' ? visibleTo(operator) : undefined
    return listOf(await fromLedger(venue, query, isVisible), query, byId, orderToWire)
  },

  getAdminOrder: async ({ venue, operator, path }) =>
    ok(orderToWire(await findOrder(venue, path.id, visibleTo(operator)))),

  getAdminOrderHistory: ({ venue, operator, path, query }) => history(venue, path.id, visibleTo(operator), query),

  listAdminDeliveries: ({ venue, query }) => venue.read((views) => listById(views.deliveries(), query, deliveryToWire)),
} satisfies Partial<Handlers>

function ownedBy(member: string): Visibility {
  return (order) => order.member === member
}

function visibleTo(operator: Operator): Visibility {
  return (order) => operator.role !== 'viewer' || !hidesShares(order)
}

function hidesShares(order: OrderState): boolean {
  const waitsUnseen = leavesQty(order) > order.heldQty && order.workingPrice === NO_PRICE
  return order.displayQty !== null || waitsUnseen
}

async function findOrder(venue: Venue, id: string, isVisible: Visibility): Promise<OrderState> {
  const orderId = idFromWire(id, 'order')
  const order = (await venue.read((views) => views.order(orderId))) ?? (await (await venue.ledger()).order(orderId))
  return found(order && isVisible(order) ? order : undefined, `order ${id}`)
}

async function history(venue: Venue, id: string, isVisible: Visibility, query: PageQuery): Promise<List<Wire<'Step'>>> {
  const order = await findOrder(venue, id, isVisible)
  const records = await venue.history.ofOrder(order.id)
  return listInOrder(
    records.flatMap(({ event, terms }) => stepsToWire(event, terms)),
    query,
  )
}

/** What a trader asks while trading is answered without the ledger, and so even while it lags. */
function fromEngine(views: Views, member: string, query: OrderQuery): List<Wire<'Order'>> | undefined {
  const isCurrentRun = query.run_id === undefined || query.run_id === idToWire(views.market().runId)
  if (!isCurrentRun || query.date !== undefined) return undefined
  if (query.client_order_id !== undefined) {
    const order = views.orderByClientId(member, query.client_order_id)
    return (
      order &&
      listById(
        sidesOf(views, order).filter((side) => side.member === member && matches(side, query)),
        query,
        orderToWire,
      )
    )
  }
  if (query.status !== 'open' || query.direction === 'desc') return undefined
  const { afterId, limit } = pageOf(query)
  return listOf(views.openOrders(member, { symbol: query.symbol, afterId, limit }), query, byId, orderToWire)
}

function sidesOf(views: Views, order: OrderState): OrderState[] {
  return order.cross ? [order.cross.id, order.cross.id + 1].flatMap((id) => views.order(id) ?? []) : [order]
}

function matches(order: OrderState, { status, symbol = order.symbol }: OrderQuery): boolean {
  return order.symbol === symbol && (status === 'all' || (status === 'open') === leavesQty(order) > 0)
}

async function fromLedger(venue: Venue, query: QueryOf<'searchOrders'>, isVisible?: Visibility): Promise<OrderState[]> {
  const { ledger, page } = await runRecords(venue, query)
  const { member, status, symbol, client_order_id: clientOrderId } = query
  const asked = { ...page, member, status, symbol, clientOrderId, day: optionalDayFromWire(query.date, 'date') }
  return isVisible ? visibleRows(page, (part) => ledger.orders({ ...asked, ...part }), isVisible) : ledger.orders(asked)
}
