// The venue's first moment, and the members, ports and symbols that an operator adds.
import { Calendar } from '../../calendar/calendar.js'
import { dayOf } from '../../calendar/dates.js'
import type { CommandOf } from '../../commands.js'
import { NO_PRICE, type Time } from '../../units.js'
import { conclude } from './aftermath.js'
import { initialRules } from './dated-rules.js'
import { reconsider, startHalt } from './halts.js'
import { type Market, refuse, type Stock } from './market.js'
import { phaseByClock } from './trading-day.js'

const SETTINGS = {
  delivery_timeout_ms: 500,
  do_not_display_min_qty: 1_000,
  cash_cutoff_minute: 15 * 60,
  sellers_option_max_days: 60,
  open_cutoff_ms: 120_000,
  close_cutoff_ms: 300_000,
  halt_quote_only_ms: 300_000,
  ipo_quote_only_ms: 900_000,
  extension_ms: 300_000,
  max_extensions: 2,
  extension_move_percent: 10,
  extension_move_cents: 50,
  extension_window_ms: 15_000,
}

export function foundMarket(now: Time): Market {
  const calendar = new Calendar()
  const market: Market = {
    now,
    day: dayOf(now),
    session: calendar.session(dayOf(now)),
    phase: 'closed',
    calendar,
    rules: initialRules(),
    switchedOff: new Set(['cross_with_satisfy', 'cross_with_yield']),
    settings: SETTINGS,
    members: [],
    ports: new Map(),
    stocks: [],
    selfHelp: new Set(),
    orders: [],
    trades: [],
    deliveries: [],
    routes: [],
    halts: [],
    reviews: [],
    events: [],
    indexCloses: [],
    levelReached: { sp500: 0, djia: 0 },
    last: { order: 0, trade: 0, delivery: 0, route: 0, halt: 0, review: 0, port: 0, queue: 0 },
    outcomes: [],
  }
  market.phase = phaseByClock(market)
  return market
}

export function addMember(
  market: Market,
  { mpid, orderDelivery = false, brokers = [] }: CommandOf<'add_member'>,
): void {
  market.members.push({ mpid, orderDelivery, brokers })
}

export function addPort(market: Market, { member }: CommandOf<'add_port'>): void {
  market.ports.set(++market.last.port, market.members.find(({ mpid }) => mpid === member) ?? null)
}

export function addStock(market: Market, command: CommandOf<'add_symbol'>): void {
  if (market.stocks.some(({ symbol }) => symbol === command.symbol)) refuse('already_exists')
  const stock = newStock(market, command)
  market.stocks.push(stock)
  conclude(stock)
  if (stock.awaitsIpo) startHalt(market, { stock, reason: 'ipo', source: 'venue', endsAt: 0 })
  else reconsider([stock])
}

function newStock(market: Market, command: CommandOf<'add_symbol'>): Stock {
  const { symbol, listed = false, tier = 1, etp = false, leverage = 1, issuePrice = NO_PRICE } = command
  const { previousClose = issuePrice, djiaComponent = false, fixedRoundLot = null } = command
  const awaitsIpo = issuePrice !== NO_PRICE
  const { now, session } = market
  return {
    market,
    symbol,
    listed,
    tier,
    etp,
    leverage,
    djiaComponent,
    issuePrice,
    fixedRoundLot,
    previousClose,
    closeAtDawn: previousClose,
    awaitsIpo,
    officialOpen: NO_PRICE,
    officialClose: NO_PRICE,
    opened: session !== undefined && now >= session.open && !awaitsIpo,
    closed: session !== undefined && now >= session.close,
    primaryOpen: command.primaryOpen ?? (market.phase === 'regular' && !awaitsIpo),
    approvals: [],
    orders: [],
    awayQuotes: [],
    sales: [],
    saleBefore: previousClose,
    stoppage: null,
    salesBeforeReopening: 0,
    stoppageAtClose: null,
    reopening: null,
    reference: null,
    tapeBands: null,
    bands: null,
    limitState: 'none',
    limitStateSince: 0,
    shortSaleTriggered: false,
    restrictedThrough: 0,
  }
}
