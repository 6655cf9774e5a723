import { type Day, type Halt, MINUTE, SECOND, type TapeMessage, type Time } from '../../engine/index.js'
import { Agenda } from './agenda.js'
import { COMPANIES, type Company, isOurs, NEW_ISSUES } from './companies.js'
import { Dice } from './dice.js'
import type { Firms } from './firms.js'
import { type Floor, SIMULATOR } from './floor.js'
import { Indexes } from './indexes.js'
import { joinAuction } from './participants/auction-desk.js'
import { AWAY_VENUES, quoteAway, tradeAway, withdrawal } from './participants/away-venues.js'
import { deliveredQty, showForDelivery } from './participants/delivery-firm.js'
import { invest, pullStaleOrders } from './participants/investors.js'
import { makeMarkets, withdrawQuotes } from './participants/market-makers.js'
import { runPrimaryMarket } from './participants/primary-market.js'
import { answerRoute, isForUs } from './participants/router.js'
import { take } from './participants/takers.js'
import { Stock } from './stock.js'
import { type Scene, Visit } from './visit.js'

export const NEWS_HALT = 2 * MINUTE
/** The share of its time that a slow Order Delivery participant takes, when it answers at all. */
export const SLOW_ANSWER = 0.8

const SYMBOLS_A_STEP = 2
const INDEX_INTERVAL = 5 * SECOND
const RULES_INTERVAL = MINUTE
/** Shares that come back may route again. What is left after so many rounds waits for the next step. */
const ANSWER_ROUNDS = 8

/** The participants of one run with one seed. All that it must not forget in a restart is in the venue. */
export class SimulatedMarket {
  readonly agenda = new Agenda()
  readonly indexes = new Indexes((messages) => this.tape(messages))
  stocks: Stock[] = []
  /** Until then a drill is bringing the indexes down. */
  fallsUntil: Time = 0
  private dice: Dice
  private day: Day | undefined
  private allowed: ReadonlySet<string> = new Set()
  private rulesReadAt: Time = 0
  private indexesSentAt: Time = 0
  private lastDeliveryId = 0
  private slowDeliveries = 0
  /** The symbols that we have halted, and have yet to resume. */
  private readonly halted = new Set<string>()

  constructor(
    readonly floor: Floor,
    readonly firms: Firms,
    private readonly tapePort: number,
    private readonly seed: number,
  ) {
    this.dice = new Dice(seed, this.now)
    this.takeUpDay()
    for (const halt of floor.views.halts()) this.adoptHalt(halt)
  }

  get now(): Time {
    return this.floor.views.market().time
  }

  /** A few symbols get a visit; after a gap, all do. */
  step(afterGap: boolean): void {
    this.dice = new Dice(this.seed, this.now)
    const isFirst = this.takeUpDay() || afterGap
    const { phase, time, halted } = this.floor.views.market()
    if (phase === 'closed') return
    if (isFirst || time >= this.rulesReadAt + RULES_INTERVAL) this.readRules()
    if (!halted) this.indexes.drift(time, this.dice)
    if (phase === 'regular' && (isFirst || time >= this.indexesSentAt + INDEX_INTERVAL)) {
      this.indexes.publish(this.floor.views)
      this.indexesSentAt = time
    }
    const start = this.dice.between(0, this.stocks.length - 1)
    const due = this.stocks.filter((_, position) => isFirst || (position + start) % this.stocks.length < SYMBOLS_A_STEP)
    for (const stock of due) this.trade(stock, isFirst)
  }

  /** Every participant has its turn in one symbol. */
  trade(stock: Stock, isFirst: boolean): void {
    const visit = this.now < stock.heldUntil ? undefined : this.visit(stock, isFirst)
    if (!visit) return
    visit.cancelAll(this.firms.taker)
    if (visit.view.state !== 'trading') return this.waitOut(visit)
    runPrimaryMarket(visit)
    pullStaleOrders(visit)
    quoteAway(visit)
    showForDelivery(visit)
    makeMarkets(visit)
    this.answer()
    quoteAway(visit)
    invest(visit)
    joinAuction(visit)
    take(visit)
    this.answer()
    makeMarkets(visit)
    tradeAway(visit)
    this.answer()
  }

  /** There is none while the market is closed, or once the symbol is no longer ours. */
  visit(stock: Stock, isFirst = false): Visit | undefined {
    const { floor, firms, dice, allowed } = this
    const market = floor.views.market()
    const session = floor.views.session(market.tradingDay)
    const view = floor.views.symbol(stock.symbol)
    if (!session || market.phase === 'closed' || view?.name !== stock.company.info.name) return undefined
    const scene: Scene = { floor, firms, dice, market, session, allowed, tape: (messages) => this.tape(messages) }
    return new Visit(scene, stock, view, stock.fairPrice(market.time, this.indexes.move, view.lastPrice, dice), isFirst)
  }

  /** Answers the routes to our venues and the deliveries to our firm. */
  answer(): void {
    const { views } = this.floor
    for (let round = 0; round < ANSWER_ROUNDS; round++) {
      const deliveries = views.deliveries(this.firms.deliverer.mpid).filter(({ id }) => id > this.lastDeliveryId)
      const routes = views.routes().filter(isForUs)
      if (deliveries.length + routes.length === 0) return
      for (const route of routes) this.tape(answerRoute(route, this.dice))
      for (const delivery of deliveries) {
        const { id, symbol, qty, createdAt, expiresAt } = delivery
        this.lastDeliveryId = id
        const isSlow = this.stocks.some((stock) => stock.symbol === symbol && createdAt < stock.slowUntil)
        if (!isSlow) this.respond(id, deliveredQty(delivery, this.dice))
        else if (this.slowDeliveries++ % 2 === 0) {
          this.agenda.plan(createdAt + Math.floor((expiresAt - createdAt) * SLOW_ANSWER), () => this.respond(id, qty))
        }
      }
    }
  }

  tape(messages: TapeMessage[]): void {
    if (messages.length > 0) this.floor.apply({ type: 'tape', port: this.tapePort, messages })
  }

  addStock(company: Company): Stock {
    const lastPrice = this.floor.views.symbol(company.info.symbol)?.lastPrice ?? company.price
    const stock = new Stock(company, lastPrice, this.indexes.move, this.now)
    this.stocks.push(stock)
    return stock
  }

  /** Sees to it that a news halt from the tape in one of our symbols comes to an end. */
  adoptHalt({ symbol, source, reason, startedAt }: Halt): void {
    const stock = this.stocks.find((stock) => stock.symbol === symbol)
    if (!stock || source !== 'tape' || reason !== 'news') return
    this.halted.add(stock.symbol)
    this.agenda.plan(startedAt + NEWS_HALT, () => {
      this.resume(stock.symbol)
      this.trade(stock, true)
    })
  }

  /** Takes our orders and quotes out of one symbol, but for those that an auction's cut-off has frozen. */
  withdraw(symbol: string): void {
    const { views } = this.floor
    for (const { mpid, port } of Object.values(this.firms)) {
      if (views.openOrders(mpid, { symbol, limit: 1 }).length > 0)
        this.floor.apply({ type: 'cancel_all', port, symbol })
    }
    const quoting = views.awayQuotes(symbol).filter(({ venue }) => AWAY_VENUES.some((ours) => ours === venue))
    this.tape(quoting.map(({ venue }) => withdrawal(symbol, venue)))
  }

  /** Leaves nothing behind that waits for us. */
  leave(): void {
    for (const { symbol } of this.stocks) this.withdraw(symbol)
    for (const symbol of this.halted) this.resume(symbol)
    this.answer()
  }

  private resume(symbol: string): void {
    this.halted.delete(symbol)
    this.tape([{ type: 'resume', symbol }])
  }

  private respond(deliveryId: number, qty: number): void {
    const { mpid, port } = this.firms.deliverer
    const isOpen = this.floor.views.deliveries(mpid).some(({ id }) => id === deliveryId)
    if (isOpen) this.floor.apply({ type: 'respond', port, deliveryId, qty })
  }

  private waitOut(visit: Visit): void {
    const { view, symbol, scene } = visit
    withdrawQuotes(visit)
    if (view.state === 'quote_only') joinAuction(visit)
    // A reset in the middle of an IPO leaves the symbol waiting for it again.
    const awaitsIpo = view.halts.some(({ reason, source }) => reason === 'ipo' && source === 'venue')
    if (awaitsIpo && scene.market.phase === 'regular') this.floor.apply({ type: 'start_ipo', by: SIMULATOR, symbol })
  }

  /** True if the day is new to us. Prices go on from each symbol's last sale. */
  private takeUpDay(): boolean {
    const { views } = this.floor
    const { tradingDay } = views.market()
    if (tradingDay === this.day) return false
    this.indexes.beginDay(views, this.day !== undefined)
    this.day = tradingDay
    this.stocks = []
    for (const company of [...COMPANIES, ...NEW_ISSUES]) if (isOurs(views, company)) this.addStock(company)
    this.readRules()
    return true
  }

  private readRules(): void {
    const { views } = this.floor
    const rules = views.rules().flatMap(({ id, inForce }) => (inForce ? id : []))
    const terms = views.terms().flatMap(({ term, available }) => (available ? term : []))
    this.allowed = new Set([...rules, ...terms])
    this.rulesReadAt = this.now
  }
}
