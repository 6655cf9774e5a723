import type { Halt, HaltReason, LimitState } from '../halts/halt.js'
import type { Price, Shares, Time } from '../units.js'

export interface SymbolInfo {
  readonly symbol: string
  readonly name: string
  /** Listed here: we run its auctions and compute its bands. */
  readonly listed: boolean
  readonly tier: 1 | 2
  readonly etp: boolean
  /** 1 to 10, in steps of 0.01. */
  readonly leverage: number
  readonly djiaComponent: boolean
  readonly issuePrice: Price
  /** `null` to follow the rules in force. */
  readonly fixedRoundLot: Shares | null
}

export type SymbolState = 'trading' | 'halted' | 'quote_only' | 'closed'
export type QuoteState = 'normal' | 'locked' | 'crossed'

/** Our own quote, in round lots, and the protected quote. */
export interface QuoteView {
  readonly bid: Price
  readonly bidQty: Shares
  readonly offer: Price
  readonly offerQty: Shares
  readonly protectedBid: Price
  readonly protectedOffer: Price
  readonly quoteState: QuoteState
}

export interface SymbolView extends SymbolInfo, QuoteView {
  readonly roundLot: Shares
  readonly previousClose: Price
  readonly primaryOpen: boolean
  /** The senior officers who have approved market orders today. */
  readonly approvals: readonly string[]
  readonly state: SymbolState
  readonly haltReason: HaltReason | null
  readonly halts: readonly Halt[]
  /** The last sale: the latest eligible trade today, else the previous close. */
  readonly lastPrice: Price
  /** Shares traded here today. */
  readonly volume: Shares
  readonly officialOpen: Price
  readonly officialClose: Price
  readonly luldReference: Price
  readonly lowerBand: Price
  readonly upperBand: Price
  readonly limitState: LimitState
  readonly shortSaleRestricted: boolean
}

export interface AwayQuote {
  readonly venue: string
  readonly bid: Price
  /** What is left after our routes. */
  readonly bidQty: Shares
  readonly offer: Price
  readonly offerQty: Shares
  readonly time: Time
}

export type BookLevel = readonly [price: Price, qty: Shares]

/** Displayed shares, best price first. */
export interface BookView {
  readonly bids: BookLevel[]
  readonly asks: BookLevel[]
}

/** What a command did to a symbol's public picture. A level with 0 shares is gone. */
export interface MarketChange extends BookView {
  readonly symbol: string
  readonly quoteChanged: boolean
}
