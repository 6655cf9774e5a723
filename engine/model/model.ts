// A slow, obvious market, written from the rulebook. It shares no matching code with the engine.
import type { Command } from '../commands.js'
import type { RejectionCode } from '../rejection.js'
import type { Time } from '../units.js'
import { conclude, concludeAll } from './rules/aftermath.js'
import { cancel, cancelAll, replace } from './rules/amendments.js'
import { advance } from './rules/clock.js'
import { cross } from './rules/crosses.js'
import { moveRule } from './rules/dated-rules.js'
import { addMember, addPort, addStock } from './rules/directory.js'
import { submit } from './rules/entry.js'
import { liftByOperator, startHalt } from './rules/halts.js'
import { answeredRoute, closeRoute, respond } from './rules/held-shares.js'
import { type Market, Refusal, refuse, stockNamed } from './rules/market.js'
import { extend, reopen } from './rules/quote-only.js'
import { bust, correct, declareEvent, letStand, operatorReview, requestReview } from './rules/reviews.js'
import { readTape } from './rules/tape.js'
import { loseBook } from './rules/trading-day.js'

export interface Verdict {
  readonly refusal: RejectionCode | null
  readonly outcomes: readonly string[]
}

/** Runs what is due by `time`, then the command. */
export function decide(market: Market, command: Command, time: Time): Verdict {
  market.outcomes = []
  advance(market, time)
  try {
    if (!trade(market, command) && !supervise(market, command)) administer(market, command)
    return { refusal: null, outcomes: market.outcomes }
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error.code, outcomes: market.outcomes }
    throw error
  }
}

/** What members and the tape may ask. Says whether the command was one of those. */
function trade(market: Market, command: Command): boolean {
  if (command.type === 'submit') conclude(submit(market, command).stock)
  else if (command.type === 'cross') conclude(cross(market, command))
  else if (command.type === 'cancel') conclude(cancel(market, command).stock)
  else if (command.type === 'replace') conclude(replace(market, command).stock)
  else if (command.type === 'respond') conclude(respond(market, command).maker.stock)
  else if (command.type === 'cancel_all')
    new Set(cancelAll(market, command).map(({ stock }) => stock)).forEach(conclude)
  else if (command.type === 'request_review') requestReview(market, command)
  else if (command.type === 'tape') readTape(market, command.messages)
  else return command.type === 'tick'
  return true
}

/** What an operator does to halts, auctions, routes and trades. Says whether the command was one of those. */
function supervise(market: Market, command: Command): boolean {
  if (command.type === 'halt') {
    const stock = command.symbol === undefined ? null : stockNamed(market, command.symbol)
    const reason = command.reason ?? (stock ? 'news' : 'operational')
    startHalt(market, { stock, reason, source: 'operator', endsAt: 0 })
  } else if (command.type === 'lift_halt') {
    const halt = market.halts.find(({ id }) => id === command.haltId)
    liftByOperator(market, halt ?? refuse(command.haltId <= market.last.halt ? 'too_late' : 'not_found'))
  } else if (command.type === 'start_ipo') {
    const stock = stockNamed(market, command.symbol)
    liftByOperator(
      market,
      market.halts.find((halt) => halt.stock === stock && halt.reason === 'ipo') ?? refuse('invalid_state'),
    )
  } else if (command.type === 'extend_auction' || command.type === 'run_auction') {
    const stock = stockNamed(market, command.symbol)
    const act = command.type === 'run_auction' ? reopen : extend
    act(stock, stock.reopening ?? refuse('invalid_state'))
  } else if (command.type === 'resolve_route') {
    const route = answeredRoute(market, command.routeId, command.qty, command.price)
    closeRoute(route, command.qty, command.price)
    conclude(route.order.stock)
  } else if (command.type === 'open_review') operatorReview(market, command.tradeId)
  else if (command.type === 'declare_event') declareEvent(market, command)
  else if (command.type === 'let_stand') letStand(market, command.reviewId)
  else if (command.type === 'bust') bust(market, command)
  else if (command.type === 'correct') correct(market, command)
  else return false
  return true
}

function administer(market: Market, command: Command): void {
  if (command.type === 'add_member') addMember(market, command)
  else if (command.type === 'add_port') addPort(market, command)
  else if (command.type === 'add_symbol') addStock(market, command)
  else if (command.type === 'restart') loseBook(market)
  else if (command.type === 'update_rule') moveRule(market, command)
  else if (command.type === 'update_settings') market.settings = { ...market.settings, ...command.settings }
  else if (command.type === 'switch_term') market.switchedOff[command.enabled ? 'delete' : 'add'](command.term)
  else if (command.type === 'self_help') market.selfHelp[command.declared ? 'add' : 'delete'](command.venue)
  else if (command.type === 'approve_market_orders') {
    const { approvals } = stockNamed(market, command.symbol)
    if (!approvals.includes(command.by)) approvals.push(command.by)
  } else if (command.type !== 'found' && command.type !== 'add_operator') {
    throw new Error(`The model does not know the command ${command.type}`)
  }
  concludeAll(market)
}
