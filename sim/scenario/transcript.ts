import { Refused, type Wire, type WireEvent, type WireEventOf } from '../../api/wire/index.js'
import { spell } from './outcomes.js'

/** An order, or both sides of a cross, under the id that the scenario gave it. */
export interface NamedOrder {
  readonly name: string
  readonly id: string
  readonly member: string
  /** The sell side of a cross. */
  sellId?: string
  readonly deliveries: Holds
  readonly routes: Holds
}

class Holds {
  private readonly open = new Set<string>()
  private latest: string | undefined

  add(id: string): void {
    this.open.add(id)
    this.latest = id
  }

  close(id: string): void {
    this.open.delete(id)
  }

  /** With none open, an answer goes to the latest, for the venue to refuse. */
  next(): string | undefined {
    const [oldest] = this.open
    return oldest ?? this.latest
  }
}

/** What a scenario has learned from the venue's events: the ids behind its names and numbers, and its outcomes. */
export class Transcript {
  readonly halts = new Map<string, Wire<'Halt'>>()
  /** The venue's answers to crosses, by id. */
  readonly crosses = new Map<string, Wire<'Cross'>>()
  /** Without away fills. */
  readonly trades: Wire<'AdminTrade'>[] = []
  private readonly byName = new Map<string, NamedOrder>()
  private readonly byId = new Map<string, NamedOrder>()
  private readonly reviewIds = new Map<string, string>()
  private outcomes: string[] = []

  /** The latest order that was accepted under this id. */
  order(name: string): NamedOrder {
    return this.byName.get(name) ?? notFound(`the venue has accepted no order ${name} in this scenario`)
  }

  tradeId(number: number): string {
    return (
      this.trades[number - 1]?.id ?? notFound(`there is no trade ${number}; so far there are ${this.trades.length}`)
    )
  }

  /** The trade's latest review. */
  reviewId(number: number): string | undefined {
    return this.reviewIds.get(this.tradeId(number))
  }

  takeOutcomes(): string[] {
    const { outcomes } = this
    this.outcomes = []
    return outcomes
  }

  take(event: WireEvent): void {
    this.learn(event)
    const outcome = this.outcomeOf(event)
    if (outcome) this.outcomes.push(outcome)
  }

  private learn(event: WireEvent): void {
    if (event.type === 'order' && event.order) this.accept(event.order)
    else if (event.type === 'trade' && event.trade.kind !== 'routed') this.trades.push(event.trade)
    else if (event.type === 'bust' || event.type === 'correction') this.amend(event.trade)
    else if (event.type === 'review') this.reviewIds.set(event.review.trade_id, event.review.id)
    else if (event.type === 'delivery') this.byId.get(event.delivery.order_id)?.deliveries.add(event.delivery.id)
    else if (event.type === 'delivery_closed')
      this.byId.get(event.delivery.order_id)?.deliveries.close(event.delivery.id)
    else if (event.type === 'route') this.byId.get(event.route.order_id)?.routes.add(event.route.id)
    else if (event.type === 'route_closed') this.byId.get(event.route.order_id)?.routes.close(event.route.id)
    else if (event.type === 'halt') this.halts.set(event.halt.id, event.halt)
    else if (event.type === 'halt_lifted') this.halts.delete(event.halt.id)
  }

  private accept({ id, client_order_id: name, member, cross_id }: Wire<'Order'>): void {
    const buySide = cross_id === null ? undefined : this.byId.get(cross_id)
    if (buySide) buySide.sellId = id
    const order = buySide ?? { name, id, member, deliveries: new Holds(), routes: new Holds() }
    this.byId.set(id, order)
    this.byName.set(order.name, order)
  }

  private amend(trade: Wire<'AdminTrade'>): void {
    const number = this.numberOf(trade)
    if (number > 0) this.trades[number - 1] = trade
  }

  private outcomeOf(event: WireEvent): string | undefined {
    switch (event.type) {
      case 'trade':
        return this.tradeOutcome(event.trade)
      case 'auction':
        return event.qty > 0 ? spell.auction(event.symbol, event.auction_type, event.qty, event.price ?? '') : undefined
      case 'delivery':
        return spell.delivery(this.nameOf(event.delivery.order_id), event.delivery.qty, event.delivery.price)
      case 'route':
        return spell.route(this.nameOf(event.route.order_id), event.route.qty, event.route.price, event.route.venue)
      case 'bust':
        return spell.busted(this.numberOf(event.trade))
      case 'order':
        return event.step === 'canceled' ? this.cancelOutcome(event) : undefined
      default:
        return undefined
    }
  }

  private tradeOutcome({ kind, qty, price, venue, buy, sell }: Wire<'AdminTrade'>): string {
    if (kind === 'routed') return spell.awayFill(this.nameOf((buy ?? sell)?.order_id), qty, price, venue)
    return spell.trade(qty, price, this.nameOf(buy?.order_id), this.nameOf(sell?.order_id))
  }

  private cancelOutcome({ order_id: id, qty, cancel_reason: reason }: WireEventOf<'order'>): string | undefined {
    // Both sides of a blocked cross are canceled, and the scenario knows them as one.
    if (reason === 'cross_blocked' && this.byId.get(id)?.sellId === id) return undefined
    return spell.canceled(this.nameOf(id), qty, reason ?? '')
  }

  private nameOf(id = ''): string {
    return this.byId.get(id)?.name ?? id
  }

  private numberOf(trade: Wire<'AdminTrade'>): number {
    return this.trades.findIndex(({ id }) => id === trade.id) + 1
  }
}

export function notFound(detail: string): never {
  throw new Refused('not_found', detail)
}
