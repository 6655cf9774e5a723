import type { Message, TestClient } from './test-client.js'

/** Money is in millionths of a dollar. */
interface Execution {
  readonly member: string
  readonly clearingFirm: string
  readonly account: unknown
  readonly symbol: string
  readonly buys: boolean
  readonly qty: bigint
  readonly price: bigint
  readonly fee: bigint
}

export interface Sums {
  qty: bigint
  exact: bigint
}

const DROP_FEE_A_SHARE = 30n

export function micros(decimal: unknown): bigint {
  const [whole = '', part = ''] = String(decimal).split('.')
  return BigInt(whole + part.padEnd(6, '0'))
}

/** A firm's back office, which knows nothing but its clearing trade drop. It shares no code with the venue's books. */
export class DropConsumer {
  lastSeq = 0
  readonly records: Message[] = []
  /** By month and the kind of an invoice's line. */
  readonly charges = new Map<string, Map<string, Sums>>()
  readonly standing = new Map<unknown, Execution>()
  private client: TestClient | undefined

  constructor(readonly mpid: string) {}

  /** Does not wait for the replay, so that a disconnection can fall in the middle of it. */
  async resume(connect: () => Promise<TestClient>): Promise<void> {
    if (this.client) return
    this.client = await connect()
    await this.client.subscribe('clearing', { after_seq: this.lastSeq })
  }

  /** Keeps what has arrived, and loses what is on its way. */
  disconnect(): void {
    for (const record of this.client?.on('clearing') ?? []) this.take(record)
    this.client?.socket.terminate()
    this.client = undefined
  }

  async finish(): Promise<void> {
    await this.client?.call('sync')
    this.disconnect()
  }

  private take(record: Message): void {
    if (record.seq !== ++this.lastSeq) throw new Error(`${this.mpid} got ${record.seq} in place of ${this.lastSeq}`)
    this.records.push(record)
    const before = this.standing.get(record.execution_id)
    if ((record.action === 'new') !== (before === undefined)) throw new Error(`unexpected ${JSON.stringify(record)}`)
    const after = record.action === 'cancel' ? undefined : executionOf(record)
    if (after) this.standing.set(record.execution_id, after)
    else this.standing.delete(record.execution_id)

    // Trading hours are on the same date in UTC as in New York.
    const month = String(record.time).slice(0, 7)
    const qty = (after?.qty ?? 0n) - (before?.qty ?? 0n)
    this.charge(month, 'clearing_drop', qty, qty * DROP_FEE_A_SHARE)
    const kind = String(record.trade_date).startsWith(month) ? String(record.liquidity) : 'adjustment'
    if (record.member === this.mpid) this.charge(month, kind, qty, (after?.fee ?? 0n) - (before?.fee ?? 0n))
  }

  private charge(month: string, kind: string, qty: bigint, exact: bigint): void {
    const lines = this.charges.get(month) ?? new Map<string, Sums>()
    const sums = lines.get(kind) ?? { qty: 0n, exact: 0n }
    this.charges.set(month, lines.set(kind, { qty: sums.qty + qty, exact: sums.exact + exact }))
  }
}

function executionOf(record: Message): Execution {
  return {
    member: String(record.member),
    clearingFirm: String(record.clearing_firm),
    account: record.account,
    symbol: String(record.symbol),
    buys: record.side === 'buy',
    qty: BigInt(Number(record.qty)),
    price: micros(record.price),
    fee: micros(record.fee),
  }
}
