// Why an order did what it did, in a trader's words. No sentence speaks of a hidden order or of another member.
import type { Cause } from '../orders/order-event.js'

/** A step's figures as words, from the order's own side: for a sell, "better" is higher and `far` is "bid". */
export interface Words {
  readonly limit: string
  readonly near: 'bid' | 'offer'
  readonly far: 'bid' | 'offer'
  readonly band: 'upper' | 'lower'
  readonly farPrice: string
  readonly bid: string
  readonly venue: string
  readonly peg: string
}

type Reason = readonly [rule: string, section: string, because: (words: Words) => string]

/** Each text goes on from the sentence about the step itself. */
export const REASONS: Readonly<Record<Cause, Reason>> = {
  accepted: ['order_terms', '3', () => ''],
  displayed: ['priority', '4', () => ', behind the displayed orders that were already at that price'],
  zero_display: [
    'zero_display',
    '6',
    (w) => `: it works at its limit, but never through the protected ${w.far}, and ranks behind displayed shares`,
  ],
  pegged: ['pegs', '6', (w) => `: it follows ${w.peg}, and ranks behind displayed shares`],
  parked: ['pegs', '6', (w) => `: it is parked, since ${w.peg} cannot be followed now, and it keeps its time`],
  slid: [
    'sliding',
    '5.3',
    (w) =>
      `: its limit of ${w.limit} would lock or cross the away ${w.far}, so it works at that ${w.far} and is shown one tick behind`,
  ],
  at_band: [
    'price_bands',
    '10.3',
    (w) => `: its limit of ${w.limit} is beyond the ${w.band} price band, so it works at the band`,
  ],
  above_bid: [
    'short_sale_restriction',
    '10.4',
    (w) => `: short sales are restricted, so it works one tick above the protected bid${w.bid}`,
  ],
  iso_posted: [
    'intermarket_sweep',
    '5.2',
    (w) => `: a BBO ISO may post even though it locks or crosses the away ${w.far}`,
  ],
  posted_while_crossed: [
    'order_protection',
    '5.2',
    () => ': away quotes do not bind an order while the market is crossed',
  ],
  posted_in_halt: ['halts', '10.1', () => ', without trading, because the symbol is halted'],

  no_liquidity: [
    'immediate_or_cancel',
    '3',
    () => ': nothing more could trade here within its limit, and an IOC order never rests',
  ],
  away_better: [
    'order_protection',
    '5.2',
    (w) => `: the best ${w.far} left is at an away market, which this order is not routed to and may not trade through`,
  ],
  band_reached: [
    'price_bands',
    '10.3',
    (w) => `: nothing more could trade within the ${w.band} price band, and an IOC order never rests`,
  ],
  short_sale_test: [
    'short_sale_restriction',
    '10.4',
    (w) => `: short sales are restricted, so it may not trade or be shown at or below the protected bid${w.bid}`,
  ],
  order_delivery_ahead: [
    'auto_ex_only',
    '7',
    () => ': the next order in priority is an Order Delivery order, and this order does not wait for one',
  ],
  below_minimum: [
    'minimum_quantity',
    '6',
    () => ': nothing that it may trade with was next in priority and as large as its min_qty',
  ],
  market_crossed: ['crossed_market', '6', () => ': a zero-display order does not trade while the market is crossed'],
  market_locked: [
    'locked_market_opt_out',
    '6',
    () => ': the market is locked, and the order is marked no_locked_execution',
  ],
  no_peg_price: ['pegs', '6', (w) => `: ${w.peg} does not exist now, so the order has no price`],
  not_trading: [
    'held_shares',
    '7',
    () => ': they came back when the order could no longer trade, and an IOC order never rests',
  ],
  self_trade: ['self_trade_prevention', '3', () => ': they would have traded with another of your own orders'],
  sweep_limit: [
    'sweep_limit',
    '4',
    () => ': the order had met as many resting orders and slices as one order may at one time; send the rest again',
  ],

  awaits_open: ['regular_hours_only', '3', () => ' for the open, since it is for regular hours only'],
  awaits_auction: ['auctions', '9', () => ' for its auction'],
  late_order: [
    'auction_cutoff',
    '9',
    (w) =>
      ` for its auction: it came after the cut-off, so it is priced no better than the best ${w.near} quoted since`,
  ],
  reserve_refresh: [
    'reserve',
    '4',
    () => ': less than a round lot was left showing, and the new slice goes to the back of the queue',
  ],
  follows_away: ['sliding', '5.3', (w) => `, following the away ${w.far}; it keeps its time`],
  follows_bid: [
    'short_sale_restriction',
    '10.4',
    () => ': short sales are restricted, so it stays above the protected bid; it keeps its time',
  ],
  band_moved: [
    'price_bands',
    '10.3',
    (w) => `: the ${w.band} price band moved, which changes the price it may work at`,
  ],
  book_locked: ['settling', '6', () => ': it locked or crossed an older displayed order'],
  released: ['auctions', '9', () => ': what it was waiting for is over'],
  keeps_place: ['replace', '3', () => '; it keeps its place, since nothing was raised or repriced'],
  loses_place: [
    'replace',
    '3',
    () => '; it loses its place and arrives again, since only lowering a quantity keeps it',
  ],

  took: ['priority', '4', () => ", as the taker, at the resting order's price"],
  made: ['priority', '4', () => ', as the resting order that was next in priority'],
  away_fill: ['routing', '5.2', (w) => ` on ${w.venue}, where they had been routed`],
  auction: ['auctions', '9', () => ' in an auction, where everything trades at one price'],
  cross: ['crosses', '8', () => ' against the other side of the cross'],
  cross_with_size: [
    'cross_with_size',
    '8',
    () =>
      ' against the other side of the cross, which was large enough to go ahead of the orders displayed at that price',
  ],

  delivery_asked: [
    'order_delivery',
    '7',
    () => ': an incoming order reached it, and an Order Delivery order is not filled without asking',
  ],
  delivery_awaited: [
    'order_delivery',
    '7',
    () => ': it reached an Order Delivery order, whose owner must answer first',
  ],
  delivery_unfilled: ['order_delivery', '7', () => ': the owner of the Order Delivery order did not take them'],
  delivery_void: ['order_delivery', '7', () => ": a halt, a price band or the day's end voided the delivery"],
  delivery_declined: [
    'order_delivery',
    '7',
    () => ': a delivery was not taken in full, which cancels the rest of the order',
  ],
  delivery_timeout: [
    'order_delivery',
    '7',
    () => ': a delivery was not answered in time, which cancels the whole order',
  ],
  routed: [
    'routing',
    '5.2',
    (w) => `: its ${w.far} was the best left, and an order may not trade through it or lock it`,
  ],
  route_unfilled: ['routing', '5.2', (w) => `: ${w.venue} did not fill them`],

  requested: ['cancel', '3', () => ', as you asked'],
  disconnected: [
    'cancel_on_disconnect',
    '12',
    () => ': its connection was lost, and had asked for cancel_on_disconnect',
  ],
  kill_switch: ['kill_switch', '12', () => ": an operator used your member's kill switch"],
  dead_man_switch: ['dead_man_switch', '12', () => ": its port's dead-man switch was not renewed in time"],
  requoted: ['bulk_quoting', '12', () => ": the port's next quote replaced or withdrew this side"],
  pending_cancel: ['held_shares', '7', () => ': the order had been canceled while they were held'],
  not_fillable: [
    'fill_or_kill',
    '3',
    () => ': a fill-or-kill order trades in full or not at all, and too few shares could trade here at once',
  ],
  would_take: ['post_only', '3', () => ': a post_only order may not take, and this one would have traded here'],
  would_lock: [
    'order_protection',
    '5.2',
    (w) => `: at ${w.limit} they would lock or cross the away ${w.far}${w.farPrice}, and this order is not routed`,
  ],
  odd_lot: [
    'always_quote',
    '3',
    () => ': it is marked always_quote, and was left as an odd lot at our best price, too small to be quoted',
  ],
  cancel_on_halt: ['halts', '10.1', () => ': the symbol halted, and the order is marked cancel_on_halt'],
  time_up: ['good_till_date', '3', () => ': its expire_at has come'],
  regular_hours_over: ['regular_hours_only', '3', () => ': regular hours are over'],
  day_over: ['trading_day', '2', () => ': the trading day is over, and nothing rests overnight'],
  auction_remainder: [
    'auctions',
    '9',
    () => ': the auction did not fill them, and the order was for the auction alone',
  ],
  auction_missed: ['auctions', '9', () => ': the symbol was halted, so its auction never ran'],

  cross_meets_book: ['crosses', '8', () => ': a cross may not be at or through the orders displayed here'],
  cross_through_away: ['crosses', '8', () => ': a cross may not trade through an away quote'],
  cross_outside_bands: ['price_bands', '10.3', () => ': a regular-way cross must be within the price bands'],
  cross_short_sale: [
    'short_sale_restriction',
    '10.4',
    (w) => `: short sales are restricted, and the cross is not above the protected bid${w.bid}`,
  ],
  cross_no_midpoint: ['crosses', '8', () => ': the market is crossed or one-sided, so it has no midpoint'],
  cross_too_small: ['crosses', '8', () => ': the cross is too small to satisfy the orders and quotes in its way'],
  cross_surplus: [
    'crosses',
    '8',
    () => ': the other side of the cross went to orders in its way, and a cross never rests',
  ],

  bust: ['clearly_erroneous', '11', () => '; those shares do not trade again'],
  correction: ['clearly_erroneous', '11', () => ''],
  restart: ['recovery', '14', () => ': the venue restarted on a release that could not restore its place in the book'],
  reset: ['sandbox', '2', () => ': the sandbox was reset'],
}
