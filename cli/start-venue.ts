import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { AppOptions } from '../api/app.js'
import { type Server, startServer } from './serve/server.js'
import { parseAt, parseClock, parseSeed } from './serve/settings.js'

export interface StartOptions {
  /** The data folder. Without one, a temporary folder is used, and removed on `close`. */
  readonly data?: string
  /** When a new sandbox begins: New York time as in `2013-06-03 10:00`, which is the default, or RFC 3339. */
  readonly at?: string
  /** `manual`, `real`, or a rate such as `60x` or 60. A new sandbox's is `manual`; an old one keeps its own. */
  readonly clock?: string | number
  /** With `false`, a new sandbox is as `curbstone serve` makes it: the demo member and the simulator. */
  readonly empty?: boolean
  /** Whether there is a simulator. Unless it is given, there is one only with a `seed` or with `empty: false`. */
  readonly simulator?: boolean
  /** The simulator's seed in a new sandbox. */
  readonly seed?: number
  /** The first operator's token in a new folder. Without it, one is made up. */
  readonly adminToken?: string
  /** A free one, unless it is given. */
  readonly port?: number
  readonly host?: string
  readonly production?: boolean
  /** The origins whose pages may call with a key. */
  readonly allowOrigins?: readonly string[]
  readonly stream?: AppOptions['stream']
  /** Takes the lines meant for the operator, which otherwise go to standard error. */
  readonly log?: (message: string) => void
}

export interface StartedVenue {
  readonly url: string
  /** Empty if an existing folder's token was chosen by its owner and is not given again. */
  readonly adminToken: string
  close(): Promise<void>
}

/** Starts a whole venue in this process: by default an empty sandbox on a free port, with a manual clock. */
export async function startVenue(options: StartOptions = {}): Promise<StartedVenue> {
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
      log: options.log ?? console.error,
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
