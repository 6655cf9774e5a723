import { join } from 'node:path'
import { call } from '../cli/serve/test-process.js'
import { SNAPSHOTS } from '../prisma/journal/layout.js'
import { SnapshotFiles } from '../prisma/journal/snapshot-files.js'
import { expectSame, type Measured } from './measure.js'
import { awaitLedger, withContenders } from './socket/contenders.js'
import { SocketLoad } from './socket/load.js'

const ORDERS = 1_000_000
const SPELL_MS = 2_000

/**
 * A million orders that all rest go in through the socket. More follow in an open loop, at a third of that rate, until
 * a whole snapshot has been taken and written. The longest that any of them waits, for any reason, counts as the hold-up.
 */
export function snapshots(): Promise<Measured> {
  return withContenders(async ({ url, adminToken, key, data }) => {
    const raised = await call(
      `${url}/v1/admin/settings`,
      adminToken,
      { max_open_orders_per_port: 2 * ORDERS },
      {},
      'PATCH',
    )
    expectSame("Raising the port's limit", raised.status, 200)
    const load = new SocketLoad({ url, key, allRest: true })
    const startMs = performance.now()
    await awaitLedger(url, adminToken, await load.run({ orders: ORDERS }))
    const entrySeconds = (performance.now() - startMs) / 1_000

    const store = new SnapshotFiles(join(data, SNAPSHOTS))
    const spell = async () => (await load.runAt(ORDERS / entrySeconds / 3, SPELL_MS)).max / 1e6
    // One that the million set off may still be being written, and is not the one to wait for.
    let longestSeconds = await spell()
    const [latest] = await store.positions()
    while ((await store.positions())[0] === latest) longestSeconds = Math.max(longestSeconds, await spell())
    const notes = { entry_seconds: entrySeconds, longest_wait_ms: longestSeconds * 1_000 }
    return { ours: ORDERS / longestSeconds, baseline: ORDERS / entrySeconds, notes }
  })
}
