import { extendAuction, runAuctionNow } from './auctions/reopening.js'
import type { Command, CommandOf, CommandType, FromOperator, ResultOf } from './commands.js'
import { cross } from './crosses/crosses.js'
import { prepareReset, reset, setClock } from './day/runs.js'
import { respond } from './delivery/deliveries.js'
import { credit } from './fees/invoicing.js'
import { importRows } from './imports/imports.js'
import { armDeadMan, killSwitch, setLimits, tripDeadMan } from './members/controls.js'
import { addMember, addPort, updateMember, updatePort } from './members/membership.js'
import { addOperator, confirmOperator, enrollOperator, signIn, signOut, updateOperator } from './members/operators.js'
import { discardDraft, draftNotice, publishNotice, readDrafts, switchTerm } from './notices/notices.js'
import { quote } from './orders/bulk-quote.js'
import { cancel, cancelAll, disconnect } from './orders/cancel.js'
import { replace } from './orders/replace.js'
import { submit } from './orders/submit.js'
import { answerRoute } from './protection/routing.js'
import { takeTape } from './protection/tape.js'
import { reject } from './rejection.js'
import { bust, correct } from './reviews/restatements.js'
import { declareEvent, letStand, openReview, requestReview } from './reviews/reviews.js'
import { addFee, updateRule } from './rules/changes.js'
import { addClosure, removeClosure, selfHelp, updateSettings } from './rules/rule-commands.js'
import type { Market } from './state/market.js'
import { record } from './state/record.js'
import { addSymbol, approveMarketOrders, halt, lift, startIpo, updateSymbol } from './symbols/symbol-commands.js'

type Handler<T extends CommandType> = (market: Market, command: CommandOf<T>) => ResultOf<T>

/** For a command that has nothing to answer. */
function quiet<C>(handle: (market: Market, command: C) => void): (market: Market, command: C) => null {
  return (market, command) => {
    handle(market, command)
    return null
  }
}

/** The commands that run once the timers are up to date. The engine itself sees to `tick`, `found` and `restart`. */
const HANDLERS: { [T in CommandType]?: Handler<T> } = {
  submit,
  cross,
  replace,
  cancel,
  cancel_all: cancelAll,
  disconnect,
  trip_dead_man: tripDeadMan,
  arm_dead_man: armDeadMan,
  quote,
  respond,
  request_review: requestReview,
  tape: takeTape,
  prepare_reset: prepareReset,
  reset,
  set_clock: quiet(setClock),
  set_simulator: () => null,
  run_drill: () => null,
  add_member: quiet(addMember),
  update_member: quiet(updateMember),
  add_port: addPort,
  update_port: quiet(updatePort),
  import: importRows,
  set_limits: quiet(setLimits),
  kill_switch: killSwitch,
  add_fee: addFee,
  credit: quiet(credit),
  draft_notice: draftNotice,
  read_drafts: readDrafts,
  discard_draft: quiet(discardDraft),
  publish_notice: publishNotice,
  add_operator: addOperator,
  update_operator: quiet(updateOperator),
  confirm_operator: quiet(confirmOperator),
  enroll_operator: enrollOperator,
  sign_in: quiet(signIn),
  sign_out: quiet(signOut),
  use_ticket: () => null,
  add_symbol: quiet(addSymbol),
  update_symbol: quiet(updateSymbol),
  update_rule: quiet(updateRule),
  switch_term: quiet(switchTerm),
  update_settings: quiet(updateSettings),
  add_closure: quiet(addClosure),
  remove_closure: quiet(removeClosure),
  self_help: quiet(selfHelp),
  approve_market_orders: quiet(approveMarketOrders),
  resolve_route: quiet((market, command) => answerRoute(market, command, 'resolved')),
  halt,
  lift_halt: quiet(lift),
  start_ipo: quiet(startIpo),
  extend_auction: quiet((market, { symbol }) => extendAuction(market, symbol)),
  run_auction: quiet((market, { symbol }) => runAuctionNow(market, symbol)),
  open_review: openReview,
  declare_event: declareEvent,
  let_stand: quiet(letStand),
  bust,
  correct: quiet(correct),
}

export function dispatch<T extends CommandType>(market: Market, type: T, command: CommandOf<T>): ResultOf<T> {
  // V8 makes a look-up fast only where it has seen one key, so the two commonest commands have places of their own.
  const handle: Handler<T> | undefined =
    type === 'submit' ? HANDLERS[type] : type === 'cancel' ? HANDLERS[type] : HANDLERS[type]
  if (!handle) return reject('invalid_request', `${type} is not a command`, 'type')
  const result = handle(market, command)
  if (type !== 'submit' && type !== 'cancel' && isFromOperator(command)) auditCommand(market, command, result)
  return result
}

function auditCommand(market: Market, command: OperatorCommand, result: object | null): void {
  // Viewers read the audit log, and may not see what a draft says.
  const isAboutDraft = command.type === 'draft_notice'
  const { type, by, note } = command
  audit(market, isAboutDraft ? { type, by, note, ...result } : type === 'import' ? { ...command, ...result } : command)
}

type OperatorCommand = Pick<Command, 'type'> & FromOperator

function isFromOperator(command: Pick<Command, 'type'>): command is OperatorCommand {
  return 'by' in command
}

function audit(market: Market, { type, by, note, ...fields }: OperatorCommand): void {
  const entries = Object.entries(fields).filter(
    ([name, value]) => name !== 'past' && name !== 'rows' && value !== undefined,
  )
  // A hash is as good as a name for the key that it came from, so the log only says that there is a new one.
  const details = Object.fromEntries(
    entries.map(([name, value]) => (name.endsWith('Hash') ? ['newKey', true] : [name, value])),
  )
  record(market, { type: 'audit', by, action: type, details, note: note ?? null })
}
