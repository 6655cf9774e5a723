import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { AppOptions } from '../api/app.js'
import { warningsTo } from '../api/sequencer/log.js'
import { type Server, startServer } from './serve/server.js'
import { parseAt, parseClock, parseSeed } from './serve/settings.js'
import type { StartedVenue, StartOptions } from './start-options.js'

/** Starts a whole venue in this process: by default an empty sandbox on a free port, with a manual clock. */
export async function startVenue(
  options: StartOptions & Pick<AppOptions, 'stream' | 'limits'> = {},
): Promise<StartedVenue> {
  const at = options.at === undefined ? undefined : parseAt(options.at, 'at')
  const clock = options.clock === undefined ? undefined : parseClock(String(options.clock), 'clock')
  const seed = options.seed === undefined ? undefined : parseSeed(String(options.seed), 'seed')
  const data = options.data ?? (await mkdtemp(join(tmpdir(), 'curbstone-')))
  const removeTemporary = async () => options.data ?? rm(data, { recursive: true, force: true })
  let server: Server
  try {
    server = await startServer({
      data,
      at,
      clock,
      defaultClock: 0,
      host: options.host ?? '127.0.0.1',
      port: options.port ?? 0,
      empty: options.empty ?? true,
      simulator: options.simulator ?? (seed !== undefined || options.empty === false),
      seed,
      production: options.production ?? false,
      adminToken: options.adminToken,
      allowOrigins: options.allowOrigins ?? [],
      stream: options.stream,
      limits: options.limits,
      log: warningsTo(options.log ?? console.error),
    })
  } catch (error) {
    await removeTemporary()
    throw error
  }
  return {
    url: server.url,
    adminToken: server.adminToken ?? '',
    async close() {
      await server.close()
      await removeTemporary()
    },
  }
}
