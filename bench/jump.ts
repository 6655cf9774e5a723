import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { newKey } from '../api/auth/keys.js'
import { addTrader, call, MAIN, spawnServer } from '../cli/serve/test-process.js'
import { expectSame, type Measured } from './measure.js'

const SYMBOLS = Array.from({ length: 2_000 }, (_, position) => `S${position}`)
const AT_ONCE = 20
const ORDERS_EACH = 50

/** `/healthz` answers a second while the clock jumps ten years, through 2,000 opening auctions, against the same at rest. */
export async function jump(): Promise<Measured> {
  const data = await mkdtemp(join(tmpdir(), 'curbstone-bench-'))
  const token = newKey()
  const flags = ['--data', data, '--port', '0', '--empty', '--clock', 'manual', '--at', '2013-06-03 09:00']
  const venue = spawnServer([MAIN, 'serve', ...flags], { CURBSTONE_ADMIN_TOKEN: token })
  try {
    const { url } = await venue.listening
    await enterOrders(url, token)
    const atRest = await pollHealth(url, new Promise((resolve) => setTimeout(resolve, 2_000)))
    const jumped = call(`${url}/v1/admin/clock`, token, { to: '2023-06-05T14:00:00Z' })
    const { perSecond, seconds, longestWaitMs } = await pollHealth(url, jumped)
    expectSame('the answer to the jump', (await jumped).status, 200)
    return {
      ours: perSecond,
      baseline: atRest.perSecond,
      notes: { seconds_for_the_jump: seconds, longest_wait_ms: longestWaitMs },
    }
  } finally {
    await venue.stop()
    await rm(data, { recursive: true })
  }
}

async function enterOrders(url: string, token: string): Promise<void> {
  const key = await addTrader(url, token, 'XYZ', '50.00')
  for (let start = 0; start < SYMBOLS.length; start += AT_ONCE) {
    const symbols = SYMBOLS.slice(start, start + AT_ONCE)
    await Promise.all(
      symbols.map((symbol) =>
        call(`${url}/v1/admin/symbols`, token, { symbol, listed: true, previous_close: '50.00' }),
      ),
    )
    const orders = symbols.flatMap((symbol) =>
      Array.from({ length: ORDERS_EACH }, (_, position) => ({
        symbol,
        side: position % 2 ? 'buy' : 'sell',
        qty: 100,
        limit_price: '50.00',
        time_in_force: 'opg',
      })),
    )
    const { body } = await call<{ data: { status?: string }[] }>(`${url}/v1/orders/batch`, key, { orders })
    expectSame('orders accepted', body.data.filter(({ status }) => status === 'new').length, orders.length)
  }
}

/** Asks again as soon as it has an answer, until `until` settles. */
async function pollHealth(url: string, until: Promise<unknown>) {
  let isOver = false
  const end = () => {
    isOver = true
  }
  until.then(end, end)
  const startMs = performance.now()
  let answers = 0
  let longestWaitMs = 0
  for (; !isOver; answers++) {
    const askedMs = performance.now()
    const response = await fetch(`${url}/healthz`)
    await response.text()
    expectSame('/healthz', response.status, 200)
    longestWaitMs = Math.max(longestWaitMs, performance.now() - askedMs)
  }
  const seconds = (performance.now() - startMs) / 1_000
  return { perSecond: answers / seconds, seconds, longestWaitMs }
}
