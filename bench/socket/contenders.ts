import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { newKey } from '../../api/auth/keys.js'
import { addTrader, call, MAIN, spawnServer } from '../../cli/serve/test-process.js'

const BARE_SERVER = fileURLToPath(new URL('./bare-server.js', import.meta.url))

export interface Contenders {
  /** `curbstone serve` on a new folder, with XYZ and one member. */
  readonly url: string
  readonly adminToken: string
  readonly key: string
  readonly data: string
  readonly bareUrl: string
}

/** Runs `contest` with the venue and a bare server, each in a process of its own. */
export async function withContenders<T>(contest: (both: Contenders) => Promise<T>, script = BARE_SERVER): Promise<T> {
  const data = await mkdtemp(join(tmpdir(), 'curbstone-bench-'))
  const adminToken = newKey()
  const venue = spawnServer([MAIN, 'serve', '--data', data, '--port', '0', '--empty'], {
    CURBSTONE_ADMIN_TOKEN: adminToken,
  })
  const bare = spawnServer([script])
  try {
    const { url } = await venue.listening
    const key = await addTrader(url, adminToken, 'XYZ', '18.86')
    return await contest({ url, adminToken, key, data, bareUrl: (await bare.listening).url })
  } finally {
    await Promise.all([venue.stop(), bare.stop()])
    await rm(data, { recursive: true })
  }
}

/** A round's time runs until the ledger has its last order, so a ledger that falls behind lowers the figure. */
export async function awaitLedger(url: string, adminToken: string, orders: number): Promise<void> {
  const newest = `${url}/v1/admin/orders?status=all&direction=desc&limit=1`
  for (;;) {
    const { status, body } = await call<{ data: { id: string }[]; detail?: string }>(newest, adminToken)
    if (status === 200 && body.data[0]?.id === String(orders)) return
    // A read waits only so long for a ledger that is behind.
    if (status !== 503 || !body.detail?.includes('not caught up')) {
      throw new Error(`After ${orders} orders the ledger answered ${status} ${JSON.stringify(body)}`)
    }
  }
}

/** `work` resolves with how many things it did. */
export async function perSecond(work: () => Promise<number>, finish?: () => Promise<void>): Promise<number> {
  const startMs = performance.now()
  const done = await work()
  await finish?.()
  return (done * 1_000) / (performance.now() - startMs)
}
