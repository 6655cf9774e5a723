// What the other markets tell us.
import { formatClock } from '../calendar/dates.js'
import type { CommandOf, TapeMessage } from '../commands.js'
import { settle } from '../day/settle.js'
import { checkIndexClose, takeIndexValue } from '../halts/breakers.js'
import { HALT_REASONS, INDEXES } from '../halts/halt.js'
import { defaultHaltReason, imposeHalt, liftHalt } from '../halts/halts.js'
import { noteSale } from '../halts/short-sales.js'
import { checkAmount, checkOneOf, checkPrice, checkShares } from '../orders/checks.js'
import { checkEach, reject } from '../rejection.js'
import { reviewOutsideBands } from '../reviews/reviews.js'
import type { Market } from '../state/market.js'
import { record } from '../state/record.js'
import { requireListing, wake } from '../symbols/idle.js'
import type { Listing } from '../symbols/listing.js'
import { referencePrice } from '../trades/execution.js'
import { OUR_VENUE } from '../trades/trade.js'
import { NO_PRICE, type Price, type Shares } from '../units.js'
import { answerRoute, checkRouteResult } from './routing.js'

type Message<T extends TapeMessage['type']> = Extract<TapeMessage, { type: T }>

const MAX_VENUES = 64
/** An away market's quote or print can be larger than any one order here. */
const MAX_TAPE_QTY = 1_000_000_000

export function takeTape(market: Market, { port, messages }: CommandOf<'tape'>): null {
  market.directory.requirePortKind(port, 'tape')
  const answered = new Set<number>()
  const [first] = messages
  if (first && messages.length === 1) check(market, first, answered)
  else checkEach('messages', messages, (message) => check(market, message, answered))
  for (const message of messages) {
    market.occasion++
    take(market, message)
  }
  return null
}

export function checkVenue(venue: string): void {
  if (!/^[A-Z0-9]{1,8}$/.test(venue) || venue === OUR_VENUE) {
    reject('invalid_request', `venue must be 1 to 8 capitals or digits, and not our own ${OUR_VENUE}`, 'venue')
  }
}

function check(market: Market, message: TapeMessage, answered: Set<number>): void {
  switch (message.type) {
    case 'quote':
      return checkQuote(requireListing(market, message.symbol), message)
    case 'print':
      requireListing(market, message.symbol)
      checkAmount(message.price, 'price')
      return checkShares(message.qty, 'qty', 1, MAX_TAPE_QTY)
    case 'bands':
      return checkBands(market, requireListing(market, message.symbol), message)
    case 'halt':
    case 'resume':
      if (message.symbol !== undefined) requireListing(market, message.symbol)
      return checkOneOf(message.type === 'halt' ? message.reason : undefined, HALT_REASONS, 'reason')
    case 'index':
    case 'index_close':
      checkOneOf(message.index, INDEXES, 'index')
      return checkAmount(message.value, 'value')
    case 'route_result':
      if (answered.has(message.routeId)) reject('too_late', 'an earlier message answers that route', 'route_id')
      answered.add(checkRouteResult(market, message).id)
  }
}

function checkQuote({ today: { away } }: Listing, quote: Message<'quote'>): void {
  checkVenue(quote.venue)
  if (away.length >= MAX_VENUES && !away.some(({ venue }) => venue === quote.venue)) {
    reject('invalid_request', `a symbol can have quotes from at most ${MAX_VENUES} venues`, 'venue')
  }
  if (quote.bid !== NO_PRICE) checkPrice(quote.bid, 'bid')
  if (quote.offer !== NO_PRICE) checkPrice(quote.offer, 'ask')
  checkShares(quote.bidQty, 'bid_qty', 0, MAX_TAPE_QTY)
  checkShares(quote.offerQty, 'ask_qty', 0, MAX_TAPE_QTY)
}

function checkBands(market: Market, listing: Listing, { lower, upper, effectiveAt }: Message<'bands'>): void {
  if (listing.info.listed)
    reject('invalid_state', `${listing.symbol} is listed here, so we compute its bands`, 'symbol')
  checkPrice(lower, 'lower')
  checkPrice(upper, 'upper')
  if (lower > upper) reject('invalid_price', 'the lower band must not be above the upper one', 'lower')
  if (effectiveAt !== undefined && effectiveAt > market.now) {
    reject(
      'invalid_dates',
      `effective_at cannot be later than now, ${formatClock(market.now)} in New York`,
      'effective_at',
    )
  }
}

function take(market: Market, message: TapeMessage): void {
  switch (message.type) {
    case 'quote':
    case 'print':
    case 'bands':
      return takeForSymbol(market, requireListing(market, message.symbol), message)
    case 'halt':
      return takeHalt(market, message)
    case 'resume':
      return takeResume(market, message)
    case 'index':
      return takeIndexValue(market, message.index, message.value)
    case 'index_close':
      return record(market, checkIndexClose(message))
    case 'route_result':
      return answerRoute(market, message, 'answered')
  }
}

function takeForSymbol(market: Market, listing: Listing, message: Message<'quote' | 'print' | 'bands'>): void {
  const { symbol } = listing
  wake(market, listing)
  if (message.type === 'quote') {
    const [bid, bidQty] = sideOf(message.bid, message.bidQty)
    const [offer, offerQty] = sideOf(message.offer, message.offerQty)
    record(market, {
      type: 'away_quote',
      symbol,
      quote: { venue: message.venue, bid, bidQty, offer, offerQty, time: market.now },
    })
  } else if (message.type === 'print') takePrint(market, listing, message)
  else {
    const { lower, upper, effectiveAt = market.now } = message
    record(market, { type: 'tape_bands', symbol, lower, upper, effectiveAt })
    if (effectiveAt < market.now) reviewOutsideBands(market, listing, { lower, upper }, effectiveAt)
  }
  settle(market, listing)
}

function sideOf(price: Price, qty: Shares): [Price, Shares] {
  return price === NO_PRICE || qty === 0 ? [NO_PRICE, 0] : [price, qty]
}

function takePrint(market: Market, listing: Listing, print: Message<'print'>): void {
  const { price, qty, venue = null, primary = false, eligible = true } = print
  const { symbol, today } = listing
  // Trades that this print sets off are judged against the last sale before it.
  referencePrice(market, listing)
  record(market, { type: 'away_print', symbol, price, qty, venue, primary, eligible })
  if (market.phase !== 'regular' || !eligible) return
  noteSale(market, listing, price)
  if (primary && !listing.info.listed && today.officialOpen === NO_PRICE) {
    record(market, { type: 'session', symbol, edge: 'open', price })
  }
}

/** A tape that repeats a halt means the same halt. */
function takeHalt(market: Market, { symbol, reason = defaultHaltReason(symbol) }: Message<'halt'>): void {
  const halts = symbol === undefined ? market.marketHalts : requireListing(market, symbol).standing.halts
  if (halts.some((halt) => halt.source === 'tape' && halt.reason === reason)) return
  imposeHalt(market, { symbol: symbol ?? null, reason, source: 'tape' })
}

/** It is also the tape that says when a symbol listed elsewhere has had its IPO. */
function takeResume(market: Market, { symbol }: Message<'resume'>): void {
  const listing = symbol === undefined ? undefined : requireListing(market, symbol)
  for (const halt of listing?.standing.halts ?? market.marketHalts) {
    const awaitsPrimary = halt.source === 'venue' && listing?.info.listed === false
    if (halt.source === 'tape' || awaitsPrimary) liftHalt(market, halt)
  }
}
