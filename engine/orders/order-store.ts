import type { Desk } from '../members/directory.js'
import { addPages, entry, type PageRange } from '../state/rows.js'
import type { Listing } from '../symbols/listing.js'
import type { Price, Shares } from '../units.js'
import { ClientIds } from './client-ids.js'
import { NO_ROW, Order, type RareTerms, type Size } from './order.js'
import { NO_RARE_TERMS, OrderRows, type SavedRows } from './order-rows.js'
import type { CrossTerms, OrderTerms } from './order-state.js'
import { CANCEL_ON_HALT } from './vocabulary.js'

export interface SavedOrders extends SavedRows {
  readonly firstId: number
  readonly crosses: [number, CrossTerms][]
  readonly clientIds: PageRange
}

/**
 * Today's orders, done ones too. An order's id is its row plus the day's first id. A command gets one `Order` for each
 * row that it asks for, and they are written back when it ends. A read gets copies.
 */
export class OrderStore {
  firstId = 1
  clientIds = this.emptyClientIds()
  readonly rows: OrderRows
  private crosses = new Map<number, CrossTerms>()
  /** By port id. */
  private openCounts: number[] = []
  /** The running command's orders. Each one's row is marked with its position here. */
  private readonly inUse: Order[] = []
  private inUseCount = 0
  private inCommand = false

  constructor(listings: readonly Listing[], desks: readonly Desk[]) {
    this.rows = new OrderRows(listings, desks)
  }

  get count(): number {
    return this.rows.count
  }

  get nextId(): number {
    return this.firstId + this.rows.count
  }

  begin(): void {
    this.inCommand = true
  }

  end(): void {
    const { inUse, inUseCount, rows } = this
    for (let at = 0; at < inUseCount; at++) {
      const order = entry(inUse, at)
      if (rows.write(order)) this.countOpen(rows.portOf(order.row), -1)
    }
    if (inUseCount > 1_000) inUse.length = 0
    this.inUseCount = 0
    this.inCommand = false
  }

  at(row: number): Order {
    const used = this.rows.useOf(row)
    if (used >= 0) return entry(this.inUse, used)
    const order = this.rows.read(row, this.firstId + row)
    if (!this.inCommand) return order
    this.rows.markInUse(row, this.inUseCount)
    this.inUse[this.inUseCount++] = order
    return order
  }

  /** For a search through many orders. What it returns may be a copy, so ask `at` for one that is to change. */
  peek(row: number): Order {
    const used = this.rows.useOf(row)
    return used >= 0 ? entry(this.inUse, used) : this.rows.read(row, this.firstId + row)
  }

  isOpen(row: number): boolean {
    return this.rows.isOpen(row) && (this.rows.useOf(row) < 0 || this.peek(row).leaves > 0)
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

  /** As of the last command's end, and those added since. */
  openCountOf(port: number): number {
    return port < this.openCounts.length ? (this.openCounts[port] ?? 0) : 0
  }

  /** `firstTrade` is the row that the next trade will get. */
  add(terms: OrderTerms, size: Size, listing: Listing, owner: Desk, sender: Desk, firstTrade: number): Order {
    const row = this.rows.add()
    const { id, side, timeInForce, port, cross } = terms
    const rare = isOrdinary(terms) ? NO_RARE_TERMS : rareTermsOf(terms)
    const order = new Order(row, id, listing, owner, side, timeInForce, rare, size.qty, size.limitPrice, size.modifiers)
    order.displayQty = size.displayQty
    if (cross !== null) this.crosses.set(row, cross)
    const clientIdAt = isSecondSide(cross, id)
      ? this.rows.clientIdAt(row - 1)
      : this.clientIds.add(sender.index, terms.clientOrderId, row)
    this.rows.writeNew(order, port, clientIdAt, firstTrade, terms.createdAt, this.inUseCount)
    this.inUse[this.inUseCount++] = order
    this.enlist(row, owner, port, order.leaves > 0)
    noteTerms(order)
    return order
  }

  /** Adds a plain order that is displayed whole, straight to its row, and returns that. */
  addPosted(
    terms: OrderTerms,
    qty: Shares,
    price: Price,
    listing: Listing,
    desk: Desk,
    rank: number,
    firstTrade: number,
  ): number {
    const row = this.rows.add()
    const clientIdAt = this.clientIds.add(desk.index, terms.clientOrderId, row)
    this.rows.writePosted(row, terms, qty, price, listing, desk, rank, clientIdAt, firstTrade)
    this.enlist(row, desk, terms.port, true)
    return row
  }

  termsOf(order: Order): OrderTerms {
    const { rare, row } = order
    return {
      id: order.id,
      clientOrderId: this.clientIds.read(this.rows.clientIdAt(row)),
      member: order.desk.member.mpid,
      port: this.rows.portOf(row),
      connection: rare.connection,
      symbol: order.listing.symbol,
      side: order.side,
      type: rare.type,
      timeInForce: order.timeInForce,
      expireAt: rare.expireAt,
      peg: rare.peg,
      minQty: rare.minQty,
      stp: rare.stp,
      account: rare.account,
      roundLot: rare.roundLot,
      createdAt: this.rows.createdAt(row),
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
    this.clientIds = this.emptyClientIds()
    this.crosses = new Map()
    this.openCounts = []
    this.inUse.length = this.inUseCount = 0
  }

  save(pages: Uint8Array[]): SavedOrders {
    const clientIds = addPages(pages, this.clientIds.save())
    return { firstId: this.firstId, crosses: [...this.crosses], clientIds, ...this.rows.saveTo(pages) }
  }

  /** Each order that has a rare term or a modifier is shown to `see`, oldest first. The others are not even read. */
  load(saved: SavedOrders, pages: readonly Uint8Array[], see: (order: Order) => void): void {
    const { rows, clientIds } = this
    this.firstId = saved.firstId
    this.crosses = new Map(saved.crosses)
    rows.loadFrom(saved, pages)
    clientIds.load(pages.slice(...saved.clientIds), this.count)
    for (let row = 0; row < this.count; row++) {
      const order = rows.isPlain(row) ? undefined : this.peek(row)
      if (!order || !isSecondSide(this.crossOf(order), order.id)) clientIds.index(row)
      this.enlist(row, rows.deskOf(row), rows.portOf(row), rows.isOpen(row))
      if (!order) continue
      noteTerms(order)
      see(order)
    }
  }

  digestParts(): Iterable<Uint8Array> {
    return this.rows.digestParts()
  }

  private enlist(row: number, desk: Desk, port: number, isOpen: boolean): void {
    this.rows.chain(desk, desk.lastRow, row)
    desk.lastRow = row
    if (isOpen) this.countOpen(port, 1)
  }

  private countOpen(port: number, change: 1 | -1): void {
    const { openCounts } = this
    while (openCounts.length <= port) openCounts.push(0)
    openCounts[port] = (openCounts[port] ?? 0) + change
  }

  private emptyClientIds(): ClientIds {
    return new ClientIds((row) => this.rows.clientIdAt(row))
  }
}

/** So that a disconnection or a halt need not search where there is nothing to cancel. */
function noteTerms(order: Order): void {
  if (order.rare.connection !== 0) order.desk.hasTiedOrders = true
  if (order.has(CANCEL_ON_HALT)) order.listing.mayCancelOnHalt = true
}

function isOrdinary({ type, expireAt, peg, minQty, stp, account, connection, roundLot }: OrderTerms): boolean {
  const isPlainLimit = type === 'limit' && expireAt === 0 && peg === null && minQty === 0 && stp === null
  return isPlainLimit && account === null && connection === 0 && roundLot === 100
}

function rareTermsOf({ type, expireAt, peg, minQty, stp, account, connection, roundLot }: OrderTerms): RareTerms {
  return { type, expireAt, peg, minQty, stp, account, connection, roundLot }
}

/** The sides of a cross share one client order id, which finds the buy side. */
function isSecondSide(cross: CrossTerms | null, id: number): boolean {
  return cross !== null && cross.id !== id
}
