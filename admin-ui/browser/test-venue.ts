import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { MAIN, type ServerProcess, spawnServer } from '../../cli/serve/test-process.js'
import { createRestClient, type RestClient, type Schemas, unwrap } from '../../client/index.js'

const ADMIN_TOKEN = 'token-of-the-browser-tests'

/** `curbstone serve` in a process of its own, on a manual clock, with shorthands for setting a scene through the API. */
export class TestVenue {
  readonly adminToken = ADMIN_TOKEN
  readonly admin: RestClient

  private constructor(
    readonly url: string,
    /** What the first start printed. */
    readonly welcome: string,
    private readonly folder: string,
    private server: ServerProcess,
  ) {
    this.admin = this.client(ADMIN_TOKEN)
  }

  static async start(...flags: string[]): Promise<TestVenue> {
    const folder = mkdtempSync(join(tmpdir(), 'curbstone-browser-'))
    const server = serve(folder, '0', flags)
    const { url, stdout } = await server.listening
    return new TestVenue(url, stdout, folder, server)
  }

  client(key?: string): RestClient {
    return createRestClient({ url: this.url, key })
  }

  async addSymbol(body: Schemas['NewSymbol']): Promise<void> {
    await unwrap(this.admin.POST('/v1/admin/symbols', { body }))
  }

  async addPort(member: string | undefined, kind: Schemas['PortKind']): Promise<RestClient> {
    return this.client((await unwrap(this.admin.POST('/v1/admin/ports', { body: { member, kind } }))).key)
  }

  /** A member, and the client of its order entry port. */
  async addTrader(body: Schemas['NewMember']): Promise<RestClient> {
    await unwrap(this.admin.POST('/v1/admin/members', { body }))
    return this.addPort(body.mpid, 'order_entry')
  }

  /** Resolves with the new operator's token. */
  async addOperator(name: string, role: Schemas['Role']): Promise<string> {
    const { token } = await unwrap(this.admin.POST('/v1/admin/operators', { body: { name, role } }))
    if (!token) throw new Error(`${name} got no token`)
    return token
  }

  async advance(ms: number): Promise<void> {
    await unwrap(this.admin.POST('/v1/admin/clock', { body: { advance_ms: ms } }))
  }

  async lastAudited(action: string): Promise<Schemas['AuditEntry'] | undefined> {
    const query = { action, direction: 'desc', limit: 1 } as const
    return (await unwrap(this.admin.GET('/v1/admin/audit', { params: { query } }))).data[0]
  }

  async crash(): Promise<void> {
    await this.server.stop('SIGKILL')
  }

  /** On the same folder and port. */
  async restart(): Promise<void> {
    this.server = serve(this.folder, new URL(this.url).port, [])
    await this.server.listening
  }

  async close(): Promise<void> {
    await this.crash()
    rmSync(this.folder, { recursive: true, force: true })
  }
}

export function submit(trader: RestClient, body: Schemas['OrderRequest']): Promise<Schemas['OrderResult']> {
  return unwrap(trader.POST('/v1/orders', { body }))
}

/** Rests an offer of 100 shares and takes it. Resolves with the buyer's fill. */
export async function trade(
  seller: RestClient,
  buyer: RestClient,
  symbol: string,
  price: string,
): Promise<Schemas['Fill']> {
  await submit(seller, { symbol, side: 'sell', qty: 100, limit_price: price })
  const [fill] = (await submit(buyer, { symbol, side: 'buy', qty: 100, limit_price: price })).fills
  if (!fill) throw new Error(`${symbol} did not trade at ${price}`)
  return fill
}

function serve(folder: string, port: string, flags: readonly string[]): ServerProcess {
  const args = [MAIN, 'serve', '--data', folder, '--port', port, '--clock', 'manual', ...flags]
  return spawnServer(args, { CURBSTONE_ADMIN_TOKEN: ADMIN_TOKEN })
}

/** The code with which the venue refuses an order, or `accepted`. */
export async function fateOf(trader: RestClient, body: Schemas['OrderRequest']): Promise<string> {
  return (await trader.POST('/v1/orders', { body })).error?.code ?? 'accepted'
}
