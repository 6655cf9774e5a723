import type { FeeRequest } from './fees/schedule.js'
import type { HaltReason, IndexName } from './halts/halt.js'
import type { Member, PortKind, RiskLimits, Role } from './members/member.js'
import type { NoticeDraft, NoticeText } from './notices/notice.js'
import type { Modifier, Peg, RetiredTerm, Settlement, Side, Stp, TimeInForce } from './orders/vocabulary.js'
import type { Ground } from './reviews/review.js'
import type { Settings } from './rules/settings.js'
import type { SymbolInfo } from './symbols/symbol.js'
import type { PastTrade } from './trades/trade.js'
import type { Day, Money, Price, Shares, Time } from './units.js'

export interface OrderRequest {
  readonly symbol: string
  readonly side: Side
  readonly qty: Shares
  readonly clientOrderId?: string
  readonly type?: 'limit' | 'market'
  readonly limitPrice?: Price
  readonly timeInForce?: TimeInForce
  readonly expireAt?: Time
  readonly modifiers?: readonly (Modifier | RetiredTerm)[]
  readonly displayQty?: Shares
  readonly peg?: Peg
  readonly minQty?: Shares
  readonly stp?: Stp
  readonly account?: string
  /** Anything but `regular` is for crosses, and is refused here. */
  readonly settlement?: Settlement
}

export interface CrossRequest {
  readonly symbol: string
  readonly qty: Shares
  readonly clientOrderId?: string
  readonly price?: Price
  readonly modifiers?: readonly (Modifier | RetiredTerm)[]
  readonly settlement?: Settlement
  readonly settlementDay?: Day
  readonly yieldSide?: 'buy' | 'sell'
  readonly sellSide?: Exclude<Side, 'buy'>
  /** The sender, unless it acts as another member's broker. */
  readonly buyMember?: string
  readonly sellMember?: string
  readonly buyAccount?: string
  readonly sellAccount?: string
}

export interface QuoteSide {
  readonly price: Price
  readonly qty: Shares
}

/** A side that is left out is withdrawn. */
export interface QuoteRequest extends Pick<OrderRequest, 'symbol' | 'modifiers' | 'stp' | 'account'> {
  readonly bid?: QuoteSide
  readonly ask?: QuoteSide
  readonly askSide?: Exclude<Side, 'buy'>
}

export type TapeMessage =
  /** A side with no price or no shares is empty. */
  | {
      readonly type: 'quote'
      readonly symbol: string
      readonly venue: string
      readonly bid: Price
      readonly bidQty: Shares
      readonly offer: Price
      readonly offerQty: Shares
    }
  /** `eligible` is true unless it is given. */
  | {
      readonly type: 'print'
      readonly symbol: string
      readonly qty: Shares
      readonly price: Price
      readonly venue?: string
      readonly primary?: boolean
      readonly eligible?: boolean
    }
  | {
      readonly type: 'bands'
      readonly symbol: string
      readonly lower: Price
      readonly upper: Price
      readonly effectiveAt?: Time
    }
  /** Without a symbol, the whole market. `resume` lifts the halts that the tape brought. */
  | { readonly type: 'halt'; readonly symbol?: string; readonly reason?: HaltReason }
  | { readonly type: 'resume'; readonly symbol?: string }
  | { readonly type: 'index'; readonly index: IndexName; readonly value: Price }
  | { readonly type: 'index_close'; readonly index: IndexName; readonly day: Day; readonly value: Price }
  /** `price` is the route's own unless the fill was better. */
  | { readonly type: 'route_result'; readonly routeId: number; readonly qty: Shares; readonly price?: Price }

/** 0 is a manual clock, and `real` the wall clock. */
export type ClockRate = number | 'real'

export type SymbolChanges = Partial<Omit<SymbolInfo, 'symbol'>> & {
  readonly previousClose?: Price
  readonly primaryOpen?: boolean
}
export type MemberChanges = Partial<Omit<Member, 'mpid' | 'createdAt' | 'limits' | 'killed'>>

export type ImportRows =
  | { readonly kind: 'symbols'; readonly rows: readonly (SymbolChanges & { readonly symbol: string })[] }
  | { readonly kind: 'members'; readonly rows: readonly (MemberChanges & { readonly mpid: string })[] }
  | {
      readonly kind: 'index'
      readonly rows: readonly { readonly index: IndexName; readonly day: Day; readonly value: Price }[]
    }
  | { readonly kind: 'fees'; readonly rows: readonly FeeRequest[] }

export interface SideCorrection {
  readonly account?: string | null
  readonly clearingFirm?: string
}

interface FromPort {
  readonly port: number
}

/** Every command from an operator is written to the audit log. Whether the role allows it is the server's to check. */
export interface FromOperator {
  /** The operator's name, or `system`. */
  readonly by: string
  readonly note?: string
}

/** Needed only when the trade is not today's. */
interface AboutTrade {
  readonly tradeId: number
  readonly past?: PastTrade
}

/** One bounded piece of a mass cancel. */
interface Canceled {
  orderIds: number[]
  more: boolean
}

type Nothing = Record<never, never>

/** Each command's fields, and what it answers. */
export interface Commands {
  /** Runs what is due up to the command's time, but stops after a bounded amount: repeat it until `done`. */
  tick: [Nothing, { done: boolean }]
  /** The first command of all. Its time is the start of the first run. */
  found: [{ readonly production: boolean; readonly clock: ClockRate }, null]
  /** Follows `absorb`: cancels the orders whose places in the book were lost. */
  restart: [Nothing, { canceled: number }]
  /** Cancels the orders of a lost connection, or of all connections. Repeat it while there is `more`. */
  disconnect: [{ readonly connection?: number }, Canceled]
  /** The same for a port whose dead-man switch has run out. */
  trip_dead_man: [{ readonly portId: number }, Canceled]

  /** `repeated` when the same request had already made this order, and nothing was done. */
  submit: [
    FromPort & { readonly order: OrderRequest; readonly connection?: number },
    { orderId: number; repeated: boolean },
  ]
  /** `orderId` is the buy side, and the next id is the sell side. */
  cross: [FromPort & { readonly cross: CrossRequest }, { orderId: number; repeated: boolean }]
  replace: [
    FromPort & {
      readonly orderId: number
      readonly qty?: Shares
      readonly limitPrice?: Price
      readonly displayQty?: Shares
    },
    null,
  ]
  cancel: [FromPort & { readonly orderId: number }, null]
  /** The member's orders, but for those past an auction's cut-off. Repeat it while there is `more`. */
  cancel_all: [FromPort & { readonly symbol?: string }, Canceled]
  /** Replaces a bulk quoting port's bid and offer in one symbol, both or neither. An id is 0 for an empty side. */
  quote: [FromPort & QuoteRequest & { readonly connection?: number }, { bidId: number; askId: number }]
  /** 0 turns it off. A renewal with the same timeout makes no event, and need not be sent. */
  arm_dead_man: [FromPort & { readonly timeoutMs: number }, null]
  respond: [FromPort & { readonly deliveryId: number; readonly qty: Shares }, { orderId: number }]
  request_review: [FromPort & AboutTrade, { reviewId: number }]
  /** All of the messages are taken, or none. */
  tape: [FromPort & { readonly messages: readonly TapeMessage[] }, null]

  /** Cancels a piece of a book too large for the `reset` to `at` to cancel at once. With `more`, send it again. */
  prepare_reset: [{ readonly at: Time }, { more: boolean }]
  reset: [FromOperator & { readonly at: Time; readonly fresh?: boolean }, { runId: number }]
  /** Records a change of rate, or a jump to `to`. The jump itself is the ticks that follow. */
  set_clock: [FromOperator & { readonly rate?: ClockRate; readonly to?: Time }, null]
  /** These two only leave their audit entries. What the simulator then does is ordinary commands. */
  set_simulator: [FromOperator & { readonly running?: boolean; readonly seed?: number }, null]
  run_drill: [FromOperator & { readonly drill: string; readonly symbol?: string; readonly member?: string }, null]
  add_member: [FromOperator & MemberChanges & { readonly mpid: string }, null]
  update_member: [FromOperator & MemberChanges & { readonly mpid: string }, null]
  add_port: [
    FromOperator & {
      readonly member?: string
      readonly kind: PortKind
      readonly name?: string
      readonly keyHash: string
      readonly rateLimit?: number | null
    },
    { portId: number },
  ]
  update_port: [
    FromOperator & {
      readonly portId: number
      readonly name?: string
      readonly enabled?: boolean
      readonly keyHash?: string
      readonly rateLimit?: number | null
    },
    null,
  ]
  /** All of the rows are taken, or none; a refusal's field is `rows[N].name`. */
  import: [FromOperator & ImportRows, { added: number; updated: number }]
  set_limits: [FromOperator & { readonly mpid: string; readonly limits: Partial<RiskLimits> }, null]
  /** Repeat it while there is `more`. */
  kill_switch: [FromOperator & { readonly mpid: string; readonly killed: boolean }, Canceled]
  add_fee: [FromOperator & { readonly fee: FeeRequest }, { feeId: number }]
  credit: [FromOperator & { readonly mpid: string; readonly amount: Money; readonly reason: string }, null]
  /** A new draft or, with `draftId`, changes to one. The audit log gets its id, never its text. */
  draft_notice: [FromOperator & Partial<NoticeText> & { readonly draftId?: number }, { draftId: number }]
  /** The only way to a draft's text, so that every reader is in the audit log. */
  read_drafts: [FromOperator & { readonly draftIds: readonly number[] }, { drafts: NoticeDraft[] }]
  discard_draft: [FromOperator & { readonly draftId: number }, null]
  publish_notice: [FromOperator & { readonly draftId: number }, { noticeId: number }]
  /** In production, a senior officer's `tokenHash` becomes the enrollment code. */
  add_operator: [
    FromOperator & { readonly name: string; readonly role: Role; readonly tokenHash: string },
    { operatorId: number },
  ]
  update_operator: [
    FromOperator & {
      readonly operatorId: number
      readonly role?: Role
      readonly enabled?: boolean
      readonly tokenHash?: string
    },
    null,
  ]
  confirm_operator: [FromOperator & { readonly operatorId: number }, null]
  enroll_operator: [{ readonly enrollmentHash: string; readonly tokenHash: string }, { operatorId: number }]
  sign_in: [{ readonly operatorId: number; readonly sessionHash: string }, null]
  sign_out: [{ readonly sessionHash: string }, null]
  /** Only leaves its audit entry, beside the ordinary command that an operator sent through a member's port. */
  use_ticket: [FromOperator & { readonly portId: number; readonly request: string; readonly orderId: number }, null]
  add_symbol: [FromOperator & SymbolChanges & { readonly symbol: string }, null]
  update_symbol: [FromOperator & Omit<SymbolChanges, 'listed' | 'issuePrice'> & { readonly symbol: string }, null]
  /** `from: null` ties a tied rule to its pilot again. */
  update_rule: [FromOperator & { readonly id: string; readonly from?: Day | null; readonly until?: Day | null }, null]
  /** At once, or `from` a later date. */
  switch_term: [FromOperator & { readonly term: string; readonly enabled: boolean; readonly from?: Day }, null]
  update_settings: [FromOperator & { readonly settings: Partial<Settings> }, null]
  /** Closes the market for a day, or early at `closeAt`. */
  add_closure: [FromOperator & { readonly day: Day; readonly closeAt?: Time; readonly reason?: string }, null]
  remove_closure: [FromOperator & { readonly day: Day }, null]
  self_help: [FromOperator & { readonly venue: string; readonly declared: boolean }, null]
  approve_market_orders: [FromOperator & { readonly symbol: string }, null]
  resolve_route: [FromOperator & { readonly routeId: number; readonly qty: Shares; readonly price?: Price }, null]
  halt: [FromOperator & { readonly symbol?: string; readonly reason?: HaltReason }, { haltId: number }]
  lift_halt: [FromOperator & { readonly haltId: number }, null]
  start_ipo: [FromOperator & { readonly symbol: string }, null]
  extend_auction: [FromOperator & { readonly symbol: string }, null]
  run_auction: [FromOperator & { readonly symbol: string }, null]
  open_review: [FromOperator & AboutTrade, { reviewId: number }]
  /** `past` brings the trades of that window when it is not today. */
  declare_event: [
    FromOperator & {
      readonly symbols: readonly string[]
      readonly from: Time
      readonly to: Time
      readonly past?: readonly PastTrade[]
    },
    { eventId: number; reviewIds: number[] },
  ]
  let_stand: [FromOperator & { readonly reviewId: number }, null]
  bust: [FromOperator & AboutTrade & { readonly ground?: Ground }, { reviewId: number }]
  correct: [
    FromOperator &
      AboutTrade & {
        readonly price?: Price
        readonly qty?: Shares
        readonly buy?: SideCorrection
        readonly sell?: SideCorrection
      },
    null,
  ]
}

export type CommandType = keyof Commands
export type CommandOf<T extends CommandType> = { readonly type: T } & Commands[T][0]
export type ResultOf<T extends CommandType> = Commands[T][1]
export type Command = { [T in CommandType]: CommandOf<T> }[CommandType]
