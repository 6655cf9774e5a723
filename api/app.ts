import Fastify, { type FastifyInstance } from 'fastify'
import { DeadManSwitches } from './routes/dead-man-switches.js'
import { createHandlers } from './routes/handlers.js'
import { registerDocuments } from './routes/http/documents.js'
import { refuseBadHttp, refuseBadUrl, registerErrors } from './routes/http/errors.js'
import { registerOperations } from './routes/http/operations.js'
import { keepBodiesRaw, MAX_BODY_BYTES } from './routes/http/request.js'
import { RateLimits } from './routes/rate-limits.js'
import type { SimulatorControl } from './routes/simulator-control.js'
import type { Log } from './sequencer/log.js'
import type { Venue } from './sequencer/venue.js'
import { SYSTEM_CLOCK, type WallClock } from './sequencer/wall-clock.js'
import { type StreamOptions, streamPlugin } from './stream/plugin.js'

const REQUEST_TIMEOUT_MS = 60_000

export interface AppOptions {
  /** The origins whose pages may call with a key. */
  readonly allowOrigins?: readonly string[]
  readonly stream?: Omit<StreamOptions, 'venue' | 'rateLimits'>
  /** What rate limits and dead-man switches count on. */
  readonly wall?: WallClock
  /** Without it, the simulator's routes answer 404. */
  readonly simulator?: SimulatorControl
  /** Takes the faults of the server itself, which otherwise go to standard error. */
  readonly log?: Log
}

/** The venue's HTTP and WebSocket interface, not yet listening. */
export async function buildApp(venue: Venue, options: AppOptions = {}): Promise<FastifyInstance> {
  const { log = console.error, wall = SYSTEM_CLOCK } = options
  const rateLimits = new RateLimits(wall, venue.views.market().production)
  const switches = new DeadManSwitches(venue, wall, log)
  const app = Fastify({
    bodyLimit: MAX_BODY_BYTES,
    // How long a request may take to arrive. A long clock jump may take longer to answer.
    requestTimeout: REQUEST_TIMEOUT_MS,
    // The venue refuses by itself when it shuts down, and with a problem document.
    return503OnClosing: false,
    routerOptions: { ignoreTrailingSlash: true },
    frameworkErrors: refuseBadUrl,
    clientErrorHandler: refuseBadHttp,
  })
  keepBodiesRaw(app)
  registerErrors(app, log)
  if (options.allowOrigins?.length) await allowOrigins(app, options.allowOrigins)
  registerOperations(app, venue, createHandlers(switches, options.simulator), rateLimits)
  registerDocuments(app)
  await app.register(streamPlugin, { log, ...options.stream, venue, rateLimits })
  app.addHook('onReady', async () => switches.start())
  // A venue that is closing takes no renewals, so it must not miss them.
  app.addHook('preClose', async () => switches.stop())
  app.addHook('onClose', async () => switches.stop())
  return app
}

/** Without credentials: a page on another origin may call with a key, and never with a cookie. */
async function allowOrigins(app: FastifyInstance, origins: readonly string[]): Promise<void> {
  await app.register(import('@fastify/cors'), {
    origin: origins.includes('*') ? '*' : [...origins],
    methods: ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'],
    allowedHeaders: ['Authorization', 'Content-Type', 'Idempotency-Key'],
    exposedHeaders: ['Retry-After', 'Next-Cursor'],
    strictPreflight: false,
    maxAge: 600,
  })
}
