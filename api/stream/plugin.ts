import type { IncomingMessage } from 'node:http'
import websocket from '@fastify/websocket'
import type { FastifyInstance } from 'fastify'
import type { WebSocketServer } from 'ws'
import type { Doorkeeper } from '../auth/doorkeeper.js'
import type { StreamRelay } from '../cluster/seams.js'
import type { Meter } from '../metrics/meter.js'
import type { RateLimits } from '../routes/rate-limits.js'
import { type Log, traceOf } from '../sequencer/log.js'
import type { Venue } from '../sequencer/venue.js'
import { Refused } from '../wire/index.js'
import { STREAM_LIMITS, type StreamLimits, socketOptions } from './limits.js'
import type { Visitor } from './sign-in.js'
import { Switchboard } from './switchboard.js'
import { webSocketUpgradesOf } from './upgrades.js'

const PATH = '/v1/stream'
/** How long a shutdown waits for clients to read their last messages and agree to close. */
const GOODBYE_MS = 1000

export interface StreamOptions {
  readonly venue: Venue
  /** The same that REST draws on. */
  readonly rateLimits: RateLimits
  readonly doorkeeper: Doorkeeper
  readonly meter: Meter
  /** Only in a cluster. */
  readonly relay?: StreamRelay
  /** Takes the faults of the stream itself, which otherwise go to standard error. */
  readonly log?: Log
  readonly limits?: Partial<StreamLimits>
  /** Calls `beat` each second of wall time, until the function returned is called. Tests bring their own. */
  readonly everySecond?: (beat: () => void) => () => void
  /** Called once, with the means to count connections, and to cut members' in a drill. */
  readonly onSwitchboard?: (lines: Pick<Switchboard, 'drop' | 'connections' | 'connectionsOf'>) => void
}

function onTheWallClock(beat: () => void): () => void {
  const timer = setInterval(beat, 1000).unref()
  return () => clearInterval(timer)
}

/** `GET /v1/stream`, as asyncapi.yaml describes it. */
export async function streamPlugin(app: FastifyInstance, options: StreamOptions): Promise<void> {
  const { venue, rateLimits, doorkeeper, meter, relay, everySecond = onTheWallClock, log = console.error } = options
  const limits = { ...STREAM_LIMITS, ...options.limits }
  const logFault = (error: unknown) => log(`The stream failed: ${traceOf(error)}`, { level: 'error' })
  const switchboard = new Switchboard({ venue, limits, rateLimits, meter, relay, logFault })
  options.onSwitchboard?.(switchboard)
  const stopBeating = everySecond(() => switchboard.beat())

  await app.register(websocket, {
    options: { server: webSocketUpgradesOf(app.server, PATH), ...socketOptions(limits) },
    // A broken frame is the client's fault, and `ws` is already closing with the code that says so.
    errorHandler: () => {},
    async preClose() {
      stopBeating()
      await switchboard.close()
      await closeSockets(app.websocketServer)
    },
  })

  app.route({
    method: 'GET',
    url: PATH,
    // The handler follows at once, so what is checked here still holds there: the key, and the room.
    preHandler({ raw, url }, _reply, done) {
      switchboard.admit(visitorOf(raw, doorkeeper))
      if (url.includes('?'))
        throw new Refused('invalid_request', `${PATH} takes no query; send a key in an auth request`)
      done()
    },
    handler() {
      throw new Refused('invalid_request', `${PATH} is a WebSocket; /asyncapi.yaml describes it`)
    },
    wsHandler(socket, { raw }) {
      switchboard.connect(socket, raw.socket, visitorOf(raw, doorkeeper))
    },
  })
}

/** Refuses a malformed key, and the console's cookie from another origin. */
function visitorOf(request: IncomingMessage, doorkeeper: Doorkeeper): Visitor {
  return {
    address: doorkeeper.site.addressOf(request),
    credential: doorkeeper.credentialOf(request),
    identify: (credential) => doorkeeper.identify(credential, request),
    hasExpired: (credential) => doorkeeper.hasExpired(credential),
  }
}

function closeSockets(server: WebSocketServer): Promise<void> {
  const deadline = setTimeout(() => {
    for (const socket of server.clients) socket.terminate()
  }, GOODBYE_MS)
  return new Promise<void>((resolve) => server.close(() => resolve())).finally(() => clearTimeout(deadline))
}
