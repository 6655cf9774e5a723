import { once } from 'node:events'
import type { Socket } from 'node:net'
import type { Test } from 'tap'
import { type AppOptions, buildApp } from '../app.js'
import { hashKey } from '../auth/keys.js'
import { accepted } from '../sequencer/accepted.js'
import { openTestVenue, type TestVenueOptions } from '../sequencer/test-venue.js'
import type { StreamLimits } from './limits.js'
import type { StreamOptions } from './plugin.js'
import { TestClient } from './test-client.js'

type Lines = Parameters<NonNullable<StreamOptions['onSwitchboard']>>[0]

interface ServerOptions extends Pick<AppOptions, 'tls'>, Pick<TestVenueOptions, 'ledger'> {
  readonly limits?: Partial<StreamLimits>
}

/**
 * The real sequencer, engine and server, on a journal whose writes the test can hold. The keys `trader` and `second`
 * are ports 3 and 4, of ABCD, and `dana` is an operator's token.
 */
export async function openServer(t: Test, { limits, tls, ledger }: ServerOptions = {}) {
  const { venue, journal, wall } = await openTestVenue({ ledger })
  await venue.execute((turn) => {
    const by = 'system'
    for (const key of ['trader', 'second']) {
      accepted(turn.apply({ type: 'add_port', by, member: 'ABCD', kind: 'order_entry', keyHash: hashKey(key) }))
    }
    accepted(turn.apply({ type: 'add_operator', by, name: 'Dana', role: 'operator', tokenHash: hashKey('dana') }))
  })
  const logged: string[] = []
  const given: { beat?: () => void; lines?: Lines } = {}
  const stream: AppOptions['stream'] = {
    // This one runs on the real clock, which must not decide a test.
    limits: { closingSeconds: 3_600, ...limits },
    log: (line) => logged.push(line),
    everySecond(beat) {
      given.beat = beat
      return () => {}
    },
    onSwitchboard(lines) {
      given.lines = lines
    },
  }
  const app = await buildApp(venue, { stream, tls, wall, log: () => {} })
  /** The venue's ends of the connections, in the order in which they were made. */
  const transports: Socket[] = []
  app.server.on('connection', (socket) => transports.push(socket))
  const url = (await app.listen({ host: '127.0.0.1', port: 0 })).replace(/^https?/, tls ? 'https' : 'http')
  t.teardown(async () => {
    for (const transport of transports) transport.destroy()
    await app.close()
    await venue.close()
  })
  return {
    url,
    venue,
    journal,
    wall,
    gate: journal.gate,
    logged,
    transports,
    lines: given.lines,
    /** Lets seconds of wall time pass. */
    beat(seconds = 1) {
      for (let second = 0; second < seconds; second++) given.beat?.()
    },
    connect: (key?: string) => TestClient.connect(url, key),
  }
}

/** Resolves once the venue has read all that the client sent, and the client all that it was sent before that. */
export async function roundTrip({ socket }: Pick<TestClient, 'socket'>): Promise<void> {
  socket.ping()
  await once(socket, 'pong')
}
