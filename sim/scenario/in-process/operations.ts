import { contract } from '../../../api/wire/contract.js'
import {
  type BodyOf,
  checkBody,
  closureFromWire,
  correctionFromWire,
  crossFromWire,
  crossToWire,
  dayFromWire,
  feeFromWire,
  given,
  idFromWire,
  limitsFromWire,
  memberChangesFromWire,
  optionalDayFromWire,
  optionalPriceFromWire,
  orderFromWire,
  RequestChecks,
  replaceCommand,
  ruleChangesFromWire,
  type SuccessOf,
  symbolChangesFromWire,
  tapeFromWire,
  timeFromWire,
} from '../../../api/wire/index.js'
import { type Command, Rejection } from '../../../engine/index.js'
import type { Operation, Request } from '../driver.js'
import type { BareVenue } from './bare-venue.js'

interface Context {
  readonly venue: BareVenue
  readonly target: string
  /** 0 for an operator. */
  readonly port: number
  readonly by: string
}

/** The command that each request of the API becomes. */
const COMMANDS: { [Id in Operation]: (context: Context, body: BodyOf<Id>) => Command } = {
  submitOrder: ({ port }, body) => ({ type: 'submit', port, order: orderFromWire(body) }),
  submitCross: ({ port }, body) => ({ type: 'cross', port, cross: crossFromWire(body) }),
  replaceOrder: ({ venue, port, target }, body) => {
    const command = replaceCommand(port, Number(target), body)
    return { ...command, orderId: todaysOrder(venue, target) }
  },
  cancelOrder: ({ venue, port, target }) => ({ type: 'cancel', port, orderId: todaysOrder(venue, target) }),
  cancelAllOrders: ({ port, target }) => ({
    type: 'cancel_all',
    port,
    ...new RequestChecks('cancelAllOrders').query(target ? { symbol: target } : {}),
  }),
  respondToDelivery: ({ port, target }, { qty }) => ({ type: 'respond', port, deliveryId: Number(target), qty }),
  requestReview: ({ venue, port }, body) => ({ type: 'request_review', port, ...venue.about(Number(body.trade_id)) }),
  sendTape: ({ port }, body) => ({ type: 'tape', port, messages: tapeFromWire(body) }),

  addMember: ({ by }, body) => ({ type: 'add_member', by, mpid: body.mpid, ...memberChangesFromWire(body) }),
  updateMember: ({ by, target }, body) => ({ type: 'update_member', by, mpid: target, ...memberChangesFromWire(body) }),
  setLimits: ({ by, target }, body) => ({ type: 'set_limits', by, mpid: target, limits: limitsFromWire(body) }),
  killMember: ({ by, target }) => ({ type: 'kill_switch', by, mpid: target, killed: true }),
  liftKillSwitch: ({ by, target }) => ({ type: 'kill_switch', by, mpid: target, killed: false }),
  addFee: ({ by }, body) => ({ type: 'add_fee', by, fee: feeFromWire(body) }),
  addSymbol: ({ by }, body) => ({ type: 'add_symbol', by, symbol: body.symbol, ...symbolChangesFromWire(body) }),
  updateSymbol: ({ by, target }, body) => ({
    type: 'update_symbol',
    by,
    symbol: target,
    ...symbolChangesFromWire(body),
  }),
  setClock: ({ by }, { to = '' }) => ({ type: 'set_clock', by, to: timeFromWire(to, 'to') }),
  addHalt: ({ by }, { symbol, reason }) => ({ type: 'halt', by, ...given({ symbol, reason }) }),
  liftHalt: ({ by, target }) => ({ type: 'lift_halt', by, haltId: idFromWire(target, 'halt') }),
  startIpo: ({ by, target }) => ({ type: 'start_ipo', by, symbol: target }),
  extendAuction: ({ by, target }) => ({ type: 'extend_auction', by, symbol: target }),
  runAuction: ({ by, target }) => ({ type: 'run_auction', by, symbol: target }),
  approveMarketOrders: ({ by }, { symbol }) => ({ type: 'approve_market_orders', by, symbol }),
  declareSelfHelp: ({ by }, { venue }) => ({ type: 'self_help', by, venue, declared: true }),
  revokeSelfHelp: ({ by, target }) => ({ type: 'self_help', by, venue: target, declared: false }),
  resolveRoute: ({ by, target }, { qty, price }) => ({
    type: 'resolve_route',
    by,
    routeId: Number(target),
    qty,
    ...given({ price: optionalPriceFromWire(price, 'price') }),
  }),
  updateRule: ({ by, target }, body) => ({ type: 'update_rule', by, id: target, ...ruleChangesFromWire(body) }),
  switchOrderTerm: ({ by, target }, { enabled, from }) => ({
    type: 'switch_term',
    by,
    term: target,
    enabled,
    ...given({ from: optionalDayFromWire(from, 'from') }),
  }),
  updateSettings: ({ by }, { note, ...settings }) => ({ type: 'update_settings', by, note, settings }),
  addClosure: ({ by }, body) => ({ type: 'add_closure', by, ...closureFromWire(body) }),
  removeClosure: ({ by, target }) => ({ type: 'remove_closure', by, day: dayFromWire(target, 'date') }),

  openReview: ({ venue, by }, body) => ({ type: 'open_review', by, ...venue.about(Number(body.trade_id)) }),
  ruleOnReview: ({ venue, by, target }) => {
    const reviewId = Number(target)
    if (venue.views.review(reviewId)?.status === 'open') return { type: 'let_stand', by, reviewId }
    throw new Rejection('too_late', `review ${target} has already been decided`)
  },
  bustTrade: ({ venue, by, target }, { ground }) => ({
    type: 'bust',
    by,
    ...venue.about(Number(target)),
    ...given({ ground }),
  }),
  correctTrade: ({ venue, by, target }, body) => ({
    type: 'correct',
    by,
    ...venue.about(Number(target)),
    ...correctionFromWire(body),
  }),
  declareMultiSymbolEvent: ({ venue, by }, { symbols, ...window }) => {
    const from = timeFromWire(window.from, 'from')
    const to = timeFromWire(window.to, 'to')
    const past = [...venue.archive.trades.values()]
      .filter(({ symbol, time }) => symbols.includes(symbol) && time >= from && time <= to)
      .flatMap(({ id }) => venue.about(id).past ?? [])
    return { type: 'declare_event', by, symbols, from, to, past }
  },
}

/** Does what the server would do with a request, through the same checks and conversions. */
export function perform(venue: BareVenue, request: Request): SuccessOf<'submitCross'> | undefined {
  const command = commandFor(request.operation, venue, request)
  if (command.type === 'cross') return crossAnswer(venue, venue.apply(command).orderId)
  if (command.type === 'cancel_all' || command.type === 'kill_switch') while (venue.apply(command).more);
  else venue.apply(command)
  if (command.type === 'set_clock') while (!venue.apply({ type: 'tick' }, command.to).done);
  return undefined
}

function commandFor<Id extends Operation>(operation: Id, venue: BareVenue, { sender, target = '', body }: Request) {
  const [parameter] = Object.keys(contract().operations.get(operation)?.pathSchema.properties ?? {})
  if (parameter) new RequestChecks(operation).path({ [parameter]: target })
  const port = sender.kind === 'member' || sender.kind === 'tape' ? venue.port(sender) : 0
  const command = COMMANDS[operation]({ venue, target, port, by: venue.operator(sender) }, checkBody(operation, body))
  // In a path, a symbol that is not traded here is a missing resource and not a fault of the body.
  if (parameter === 'symbol' && !venue.views.symbol(target))
    throw new Rejection('not_found', `there is no symbol ${target}`)
  return command
}

function todaysOrder(venue: BareVenue, id: string): number {
  if (venue.views.order(Number(id))) return Number(id)
  throw new Rejection('too_late', `order ${id} ended with its day`)
}

function crossAnswer({ views }: BareVenue, id: number): SuccessOf<'submitCross'> | undefined {
  const buy = views.order(id)
  const sell = views.order(id + 1)
  if (!buy || !sell) return undefined
  return crossToWire({ order: buy, fills: views.firstFills(id) }, { order: sell, fills: views.firstFills(id + 1) })
}
