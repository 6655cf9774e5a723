import type { Desk } from '../members/directory.js'
import { entry, Names, Rows } from '../state/rows.js'
import type { Listing } from '../symbols/listing.js'
import type { Price, Shares } from '../units.js'
import { ClientIds } from './client-ids.js'
import { Order } from './order.js'
import { NO_ROW, ORDER_ROW_BYTES } from './order-row.js'
import type { CrossTerms, OrderTerms } from './order-state.js'
import type { ModifierSet } from './vocabulary.js'

/** What an order's row refers to by position. */
export interface Owners {
  readonly listings: readonly Listing[]
  readonly desks: readonly Desk[]
}

/** The terms that can change, as they were first accepted. */
export interface Size {
  readonly qty: Shares
  readonly limitPrice: Price
  readonly displayQty: Shares
  readonly modifiers: ModifierSet
}

export interface SavedOrders {
  readonly firstId: number
  readonly accounts: string[]
  readonly crosses: [number, CrossTerms][]
}

/** Today's orders, done ones too. An order's id is its row plus the day's first id. */
export class OrderStore {
  firstId = 1
  accounts = new Names()
  private readonly rows = new Rows(ORDER_ROW_BYTES)
  private clientIds = this.emptyClientIds()
  private crosses = new Map<number, CrossTerms>()

  constructor(readonly owners: Owners) {}

  get count(): number {
    return this.rows.count
  }

  get nextId(): number {
    return this.firstId + this.rows.count
  }

  at(row: number): Order {
    return new Order(this, row, this.rows.pageOf(row), this.rows.offsetOf(row))
  }

  /** An order that the engine itself refers to. */
  get(id: number): Order {
    return this.at(id - this.firstId)
  }

  find(id: number): Order | undefined {
    return Number.isInteger(id) && id >= this.firstId && id < this.nextId ? this.get(id) : undefined
  }

  findByClientId(sender: Desk, clientOrderId: string): Order | undefined {
    const row = this.clientIds.find(sender.index, clientOrderId)
    return row === NO_ROW ? undefined : this.at(row)
  }

  add(terms: OrderTerms, size: Size, listing: Listing, owner: Desk, sender: Desk): Order {
    const row = this.rows.add()
    const order = new Order(this, row, this.rows.pageOf(row), this.rows.offsetOf(row), listing, owner)
    order.listingIndex = listing.index
    order.deskIndex = owner.index
    order.port = terms.port
    order.connection = terms.connection
    // A new row is all zeros, which stands for a plain day limit order to buy.
    if (terms.side !== 'buy') order.side = terms.side
    if (!isPlain(terms)) this.writeRarerTerms(order, terms)
    chain(order)
    order.roundLot = terms.roundLot
    order.createdAt = terms.createdAt
    order.qty = order.firstQty = size.qty
    order.limitPrice = order.firstLimitPrice = size.limitPrice
    order.displayQty = order.firstDisplayQty = size.displayQty
    order.modifiers = order.firstModifiers = size.modifiers
    // The sides of a cross share one client order id, which finds the buy side.
    const isSecondSide = terms.cross !== null && terms.cross.id !== terms.id
    order.clientIdAt = isSecondSide
      ? this.at(order.row - 1).clientIdAt
      : this.clientIds.add(sender.index, terms.clientOrderId, order.row)
    return order
  }

  termsOf(order: Order): OrderTerms {
    const { type } = order
    return {
      id: order.id,
      clientOrderId: this.clientIds.read(order.clientIdAt),
      member: order.desk.member.mpid,
      port: order.port,
      connection: order.connection,
      symbol: order.listing.symbol,
      side: order.side,
      type,
      timeInForce: order.timeInForce,
      expireAt: order.expireAt,
      peg: order.peg,
      minQty: order.minQty,
      stp: order.stp,
      account: order.account,
      roundLot: order.roundLot,
      createdAt: order.createdAt,
      cross: this.crossOf(order),
    }
  }

  crossOf(order: Order): CrossTerms | null {
    return order.type === 'cross' ? (this.crosses.get(order.row) ?? null) : null
  }

  /** Forgets every order. Ids go on. */
  clear(): void {
    this.firstId = this.nextId
    this.rows.clear()
    this.accounts = new Names()
    this.clientIds = this.emptyClientIds()
    this.crosses = new Map()
  }

  save(pages: Uint8Array[]): SavedOrders {
    pages.push(this.rows.save(), ...this.clientIds.save())
    return { firstId: this.firstId, accounts: [...this.accounts.list], crosses: [...this.crosses] }
  }

  load(saved: SavedOrders, pages: readonly Uint8Array[]): void {
    this.firstId = saved.firstId
    this.accounts = new Names([...saved.accounts])
    this.crosses = new Map(saved.crosses)
    this.rows.load(entry(pages, 0))
    this.clientIds.load(entry(pages, 1), entry(pages, 2))
  }

  private writeRarerTerms(order: Order, terms: OrderTerms): void {
    order.type = terms.type
    order.timeInForce = terms.timeInForce
    order.expireAt = terms.expireAt
    order.peg = terms.peg
    order.minQty = terms.minQty
    order.stp = terms.stp
    order.accountNumber = this.accounts.numberOf(terms.account)
    if (terms.cross) this.crosses.set(order.row, terms.cross)
  }

  private emptyClientIds(): ClientIds {
    return new ClientIds((row) => this.at(row).clientIdAt)
  }
}

function isPlain({ type, timeInForce, peg, minQty, stp, account }: OrderTerms): boolean {
  return type === 'limit' && timeInForce === 'day' && peg === null && minQty === 0 && stp === null && account === null
}

/** Puts an order at the end of its member's chain. */
export function chain(order: Order): void {
  const { desk } = order
  if (desk.latest) desk.latest.nextOfMember = order.row
  else desk.firstRow = order.row
  desk.latest = order
}
