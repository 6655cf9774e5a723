import t from 'tap'
import { HALT_REASONS } from '../halts/halt.js'
import { CANCEL_REASONS, MODIFIERS, ORDER_TYPES, PEGS, SIDES, STP_MODES, TIMES_IN_FORCE } from '../orders/vocabulary.js'
import { TRADE_KINDS } from '../trades/trade.js'
import { Sightings } from './checks/sightings.js'
import { runEpisode } from './episode.js'

const EPISODES = 100

function each(prefix: string, names: string | readonly string[]): string[] {
  return (typeof names === 'string' ? names.split(' ') : names).map((name) => `${prefix} ${name}`)
}

/** The flow has no connections, resets, risk controls, bulk quotes or sweeps of thousands. */
const BEYOND_THE_FLOW = ['disconnect', 'reset', 'kill_switch', 'dead_man_switch', 'requoted', 'sweep_limit']

const EXPECTED = [
  ...each('term', [...SIDES, ...ORDER_TYPES, ...TIMES_IN_FORCE, ...STP_MODES, ...PEGS.map((peg) => `${peg} peg`)]),
  ...each(
    'term',
    MODIFIERS.filter((modifier) => modifier !== 'not_held'),
  ),
  ...each(
    'canceled',
    CANCEL_REASONS.filter((reason) => !BEYOND_THE_FLOW.includes(reason)),
  ),
  ...each('rejected', 'invalid_request not_found unknown_symbol not_held retired_term term_not_available'),
  ...each('rejected', 'incompatible_terms market_order_not_ioc not_listed invalid_price invalid_qty invalid_expiry'),
  ...each('rejected', 'invalid_settlement invalid_dates not_eligible market_closed halted primary_not_open'),
  ...each('rejected', 'auction_cutoff cash_cutoff too_late order_pending not_erroneous invalid_state'),
  ...each('trade', TRADE_KINDS),
  ...each('auction', 'open close ipo halt'),
  ...each('reopening', 'extended luld_pause circuit_breaker'),
  ...each('halt', HALT_REASONS),
  ...each('breaker', ['sp500 1', 'djia 1']),
  ...each('symbol_state', 'trading halted quote_only closed'),
  ...each('limit_state', 'limit_up limit_down straddle none'),
  ...each('delivery_closed', 'answered timeout void'),
  ...each('route_closed', 'answered resolved expired'),
  ...each('review', ['member qualifies', 'operator within_guidelines', 'late_bands outside_bands', 'busted', 'stands']),
  ...each('cause', 'slid follows_away follows_bid above_bid at_band band_moved book_locked parked late_order released'),
  ...each('cause', 'reserve_refresh keeps_place loses_place pending_cancel posted_in_halt posted_while_crossed'),
  ...each('cause', 'iso_posted below_minimum market_crossed market_locked order_delivery_ahead auction_missed'),
  ...each('cause', 'cross_with_size cross_surplus cross_meets_book cross_through_away cross_outside_bands'),
  ...each('cause', 'cross_short_sale cross_no_midpoint cross_too_small time_up regular_hours_over day_over'),
  ...each('check', 'auction restored twin'),
  ...[
    'day',
    'bust',
    'correction',
    'multi_symbol_event',
    'short_sale_restriction',
    'tape_bands',
    'self_help',
    'restart',
  ],
]

// It takes some seconds, but many times that on a busy machine.
t.setTimeout(300_000)

t.test('the engine and the model agree on random flow that reaches every rule', (t) => {
  const sightings = new Sightings()
  try {
    for (let seed = 1; seed <= EPISODES; seed++) runEpisode(seed, sightings)
  } catch (failure) {
    // As the name of a failed test, the commands would all be on one line.
    t.comment(String(failure))
    t.fail('an episode failed; its seed and last commands are above')
    return t.end()
  }
  const unseen = EXPECTED.filter((name) => !sightings.counts.has(name))
  t.same(unseen, [], 'nothing that the flow can make is missing from this run')
  return t.end()
})
