/**
 * The words that are stored as their positions here, the commonest first. This is journal format 1, so the list never
 * changes within it. Any other word is spelled out.
 */
export const WORDS: readonly string[] = `
  accepted displayed filled took made buy sell limit day ioc canceled requested user continuous CURB regular active
  added removed rested replaced keeps_place loses_place no_liquidity sell_short requoted auction expired day_over
  refreshed reserve_refresh waiting repriced requeued cancel_pending delivery held routed returned busted corrected
  awaits_open awaits_auction late_order follows_away follows_bid band_moved book_locked released away_fill cross
  cross_with_size delivery_asked delivery_awaited delivery_unfilled delivery_void delivery_declined delivery_timeout
  route_unfilled disconnected kill_switch dead_man_switch pending_cancel not_fillable would_take would_lock odd_lot
  cancel_on_halt time_up regular_hours_over auction_remainder auction_missed cross_surplus bust correction restart
  reset zero_display pegged parked slid at_band above_bid iso_posted posted_while_crossed posted_in_halt away_better
  band_reached short_sale_test order_delivery_ahead below_minimum market_crossed market_locked no_peg_price
  not_trading self_trade sweep_limit cross_meets_book cross_through_away cross_outside_bands cross_short_sale
  cross_no_midpoint cross_too_small sell_short_exempt market gtd fok rho opg cls midpoint primary cancel_newest
  cancel_oldest cancel_both decrement cash next_day sellers_option halt cross_blocked short_sale_restriction
  disconnect open close ipo
`
  .trim()
  .split(/\s+/)
