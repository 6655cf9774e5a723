// What happens in the committed data folder: the end of one month, and a morning of the next.
import { type Answered, type Call, type Caller, fieldOf } from './test-caller.js'

export const SYMBOLS = ['XYZ', 'AWAY', 'HALT', 'IPO']

const PORTS = {
  abcd: { member: 'ABCD', kind: 'order_entry' },
  efgh: { member: 'EFGH', kind: 'order_entry' },
  quoter: { member: 'EFGH', kind: 'bulk_quoting' },
  drop: { member: 'CLRA', kind: 'clearing_drop' },
  tape: { kind: 'tape' },
}

/** Orders that rest, each under a client order id that says what it is. */
const RESTING = {
  first: { limit_price: '20.00', account: 'fund-1' },
  second: { limit_price: '20.00' },
  reserve: { limit_price: '19.99', qty: 1_000, display_qty: 200 },
  hidden: { limit_price: '19.98', display_qty: 0 },
  minimum: { limit_price: '19.97', qty: 500, display_qty: 0, min_qty: 300 },
  'not-displayed': { limit_price: '19.96', qty: 1_000, modifiers: ['do_not_display'] },
  'odd-lot': { limit_price: '19.95', qty: 37 },
  'post-only': { limit_price: '19.94', modifiers: ['post_only', 'cancel_on_halt'] },
  'always-quote': { limit_price: '19.93', modifiers: ['always_quote'] },
  'self-trade': { limit_price: '19.92', stp: 'cancel_newest' },
  'regular-hours': { limit_price: '19.91', time_in_force: 'rho' },
  expiring: { limit_price: '19.90', time_in_force: 'gtd', expire_at: '2013-06-03T11:00:00-04:00' },
  'on-close': { limit_price: '20.10', time_in_force: 'cls' },
  'market-on-close': { side: 'sell', type: 'market', time_in_force: 'cls' },
  short: { side: 'sell_short', limit_price: '20.20' },
  'short-exempt': { side: 'sell_short_exempt', limit_price: '20.21' },
  'midpoint-peg': { symbol: 'AWAY', peg: 'midpoint', limit_price: '49.90' },
  'primary-peg': { symbol: 'AWAY', peg: 'primary' },
  'market-peg': { symbol: 'AWAY', side: 'sell', peg: 'market', limit_price: '50.50' },
  sliding: { symbol: 'AWAY', limit_price: '50.15', modifiers: ['venue_only'] },
  halted: { symbol: 'HALT', limit_price: '5.00' },
  delivery: { side: 'sell', qty: 300, limit_price: '20.05', modifiers: ['order_delivery'] },
}

export class History {
  readonly repeats: Answered[] = []

  constructor(
    private readonly caller: () => Caller,
    private readonly keys: Record<string, string>,
  ) {}

  /** Friday 31 May 2013. Its orders and trades leave the engine, and its invoices close. */
  async lastMonth(): Promise<void> {
    await this.admin('POST members', { mpid: 'CLRA', name: 'Clearing & Söhne' })
    await this.admin('POST members', { mpid: 'ABCD', clearing_firm: 'CLRA', order_delivery: true })
    await this.admin('POST members', { mpid: 'EFGH' })
    await this.admin('PATCH members/EFGH/limits', { max_order_qty: 5_000 })
    for (const [name, port] of Object.entries(PORTS))
      this.keys[name] = fieldOf(await this.admin('POST ports', port), 'key')
    const officer = await this.admin('POST operators', { name: 'officer', role: 'senior_officer' })
    this.keys.officer = fieldOf(officer, 'token')
    await this.admin('POST symbols', { symbol: 'XYZ', previous_close: '20.00', listed: true })
    await this.admin('POST symbols', { symbol: 'AWAY', previous_close: '50.00', listed: false })
    await this.admin('POST symbols', { symbol: 'HALT', previous_close: '5.00', listed: true })
    await this.admin('POST fees', { kind: 'removed', amount: '0.0029', from: '2013-06-03' })
    await this.admin('POST closures', { date: '2013-06-14', reason: 'A day of mourning' })
    await this.admin('PATCH settings', { delivery_timeout_ms: 60_000 })
    await this.admin('PATCH order-terms/cross_with_yield', { enabled: true })
    await this.admin('PATCH rules/auto_ex_only', { until: '2013-12-31' })
    for (let round = 1; round <= 3; round++) await this.trade(100 * round)
    await this.admin('POST trades/1/bust', { ground: 'mutual_consent' })
    await this.admin('POST credits', { member: 'ABCD', amount: '1.25', reason: 'An outage' })
    await this.admin('POST notices/drafts', { title: 'A new fee', body: 'From Monday.' })
    await this.admin('POST notices/drafts/1/publication', {})
    await this.admin('POST notices/drafts', { title: 'Not yet', body: 'Still a draft.' })
    await this.admin('POST clock', { to: '2013-06-03T10:00:00-04:00' })
  }

  /** Monday, up to the snapshot. */
  async morning(): Promise<void> {
    await this.trade(400)
    await this.trade(500)
    await this.admin('POST trades/4/correction', { qty: 300 })
    await this.caller().must('efgh', 'POST /v1/reviews', { trade_id: '5' })
    await this.caller().must('abcd', 'POST /v1/crosses', {
      symbol: 'XYZ',
      qty: 5_000,
      price: '20.01',
      settlement: 'cash',
    })
    const quote = {
      type: 'quote',
      symbol: 'AWAY',
      venue: 'NYSE',
      bid: '49.95',
      bid_qty: 500,
      ask: '50.10',
      ask_qty: 500,
    }
    await this.caller().must('tape', 'POST /v1/tape', { messages: [quote] })
    await this.order('efgh', { client_order_id: 'routed', symbol: 'AWAY', limit_price: '50.10' })
    for (const [name, terms] of Object.entries(RESTING)) await this.order('abcd', { client_order_id: name, ...terms })
    const sides = { bid: '19.80', bid_qty: 100, ask: '20.30', ask_qty: 100 }
    await this.caller().must('quoter', 'PUT /v1/quotes', { quotes: [{ symbol: 'XYZ', ...sides }] })
    await this.admin('POST halts', { symbol: 'HALT', reason: 'news' })
    await this.admin('POST symbols', { symbol: 'IPO', listed: true, issue_price: '15.00' })
    await this.admin('POST auctions/IPO/ipo', {})
    await this.order('abcd', { client_order_id: 'ipo-buy', symbol: 'IPO', qty: 300, limit_price: '15.50' })
    await this.order('efgh', { client_order_id: 'delivered', limit_price: '20.05' })
    await this.keyed({ as: 'efgh', route: 'POST /v1/orders', body: order({ limit_price: '19.50' }) })
    await this.keyed({ as: 'efgh', route: 'POST /v1/orders', body: order({ qty: 6_000, limit_price: '19.50' }) })
  }

  /** After the snapshot: only plain commands, which no later release has a reason to decide differently. */
  async tail(): Promise<void> {
    await this.admin('POST clock', { advance_ms: 1_000 })
    await this.order('efgh', {
      client_order_id: 'ipo-sell',
      symbol: 'IPO',
      side: 'sell',
      qty: 200,
      limit_price: '15.00',
    })
    await this.order('abcd', { client_order_id: 'third', limit_price: '20.00' })
    const gone = fieldOf(await this.order('efgh', { limit_price: '19.60' }), 'id')
    await this.caller().must('efgh', `PATCH /v1/orders/${gone}`, { qty: 200 })
    await this.keyed({ as: 'efgh', route: `DELETE /v1/orders/${gone}` })
    await this.keyed({
      as: 'efgh',
      route: 'POST /v1/orders',
      body: order({ side: 'sell', qty: 100, limit_price: '20.00' }),
    })
    await this.keyed({ as: 'admin', route: 'POST /v1/admin/ports', body: PORTS.efgh })
  }

  private async trade(qty: number): Promise<void> {
    await this.order('abcd', { qty, limit_price: '20.01' })
    await this.order('efgh', { qty, side: 'sell', limit_price: '20.01' })
  }

  private order(as: string, terms: object): Promise<unknown> {
    return this.caller().must(as, 'POST /v1/orders', order(terms))
  }

  private admin(route: string, body: object): Promise<unknown> {
    return this.caller().must('admin', route.replace(' ', ' /v1/admin/'), body)
  }

  private async keyed(call: Call): Promise<void> {
    this.repeats.push(await this.caller().call({ ...call, idempotencyKey: `key-${this.repeats.length + 1}` }))
  }
}

function order(terms: object): object {
  return { symbol: 'XYZ', side: 'buy', qty: 200, ...terms }
}

/** Reads that between them show all that the folder holds. */
export function readsOfAll(): Call[] {
  const reads = (as: string, prefix: string, paths: readonly string[]) =>
    paths.map((path) => ({ as, route: `GET ${prefix}/${path}` }))
  const ofSymbol = ['', '/book', '/trades', '/bars?interval=1d', '/official-prices', '/auction-results']
  const ofMember = ['fills', 'positions', 'invoices/2013-05', 'invoices/2013-06', 'orders/1/history']
  const ofOperators = ['members', 'ports', 'operators', 'settings', 'closures', 'fees', 'halts', 'auctions', 'reviews']
  return [
    ...reads('admin', '/v1', ['market', 'notices', 'symbols/IPO/auction']),
    ...SYMBOLS.flatMap((symbol) =>
      reads(
        'admin',
        '/v1',
        ofSymbol.map((path) => `symbols/${symbol}${path}`),
      ),
    ),
    ...reads('abcd', '/v1', [...ofMember, 'deliveries']),
    ...reads('drop', '/v1', ['clearing/records?after_seq=0']),
    ...reads('tape', '/v1', ['routes']),
    ...reads('officer', '/v1/admin', [...ofOperators, 'orders?status=all', 'trades', 'invoices', 'audit', 'runs']),
    ...reads(
      'officer',
      '/v1/admin',
      SYMBOLS.map((symbol) => `symbols/${symbol}/queue`),
    ),
  ]
}
