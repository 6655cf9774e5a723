import { createServer, type Server } from 'node:http'
import Fastify, { type FastifyInstance, type FastifyServerFactoryHandler } from 'fastify'
import { Doorkeeper } from './auth/doorkeeper.js'
import { SignInCode } from './auth/sign-in-code.js'
import { Site, type SiteOptions } from './auth/site.js'
import type { ClusterSeams } from './cluster/seams.js'
import { Exposition, type Sockets } from './metrics/exposition.js'
import { Meter } from './metrics/meter.js'
import { DeadManSwitches } from './routes/dead-man-switches.js'
import { createHandlers } from './routes/handlers.js'
import { Connections } from './routes/http/connections.js'
import { CONSOLE_FOLDER, registerConsole } from './routes/http/console.js'
import { registerDocuments } from './routes/http/documents.js'
import { refuseBadHttp, refuseBadUrl, registerErrors } from './routes/http/errors.js'
import { InFlight } from './routes/http/in-flight.js'
import { Intake } from './routes/http/intake.js'
import { HTTP_LIMITS, type HttpLimits } from './routes/http/limits.js'
import { registerOperations } from './routes/http/operations.js'
import { leaveBodiesToRoutes } from './routes/http/request.js'
import type { HttpContext } from './routes/http/route.js'
import { SecureServer } from './routes/http/secure-server.js'
import { RateLimits } from './routes/rate-limits.js'
import type { SimulatorControl } from './routes/simulator-control.js'
import { type Log, warningsTo } from './sequencer/log.js'
import type { Venue } from './sequencer/venue.js'
import { SYSTEM_CLOCK, type WallClock } from './sequencer/wall-clock.js'
import { type StreamOptions, streamPlugin } from './stream/plugin.js'

/** Longer than a load balancer's usual minute, so that it is never the venue that closes first. */
const KEEP_ALIVE_MS = 72_000
const NO_SOCKETS: Sockets = { connections: () => ({ total: 0, anonymous: 0 }), connectionsOf: () => 0 }

export interface AppOptions {
  /** The origins whose pages may call with a key. */
  readonly allowOrigins?: readonly string[]
  readonly site?: SiteOptions
  /** In PEM. */
  readonly tls?: { readonly cert: Buffer; readonly key: Buffer }
  readonly limits?: Partial<HttpLimits>
  readonly stream?: Omit<StreamOptions, 'venue' | 'rateLimits' | 'doorkeeper' | 'meter' | 'relay'>
  /** What rate limits, sessions and dead-man switches count on. */
  readonly wall?: WallClock
  /** Without it, the simulator's routes answer 404. */
  readonly simulator?: SimulatorControl
  readonly cluster?: ClusterSeams
  readonly signInCode?: SignInCode
  readonly consoleFolder?: string
  /** Without it, warnings and errors go to standard error. */
  readonly log?: Log
  /** Whether every request is logged. It is asked apart from the log's level, so that it costs nothing when it is not. */
  readonly logsRequests?: boolean
}

/** The venue's HTTP and WebSocket interface, not yet listening. */
export async function buildApp(venue: Venue, options: AppOptions = {}): Promise<FastifyInstance> {
  const { wall = SYSTEM_CLOCK, simulator, cluster, consoleFolder = CONSOLE_FOLDER } = options
  const limits = { ...HTTP_LIMITS, ...options.limits }
  const app = Fastify({
    serverFactory: (handler) => serverFor(handler, limits, options.tls),
    // The venue refuses by itself when it shuts down, and with a problem document.
    return503OnClosing: false,
    routerOptions: { ignoreTrailingSlash: true },
    // No route gives Fastify a schema, so its compilers need not be loaded.
    schemaController: { compilersFactory: { buildValidator: noCompiler, buildSerializer: noCompiler } },
    frameworkErrors: refuseBadUrl,
    clientErrorHandler(error, socket): void {
      if (context.connections.owesAnswer(socket)) socket.destroy()
      else refuseBadHttp(error, socket, limits)
    },
  })
  const context: HttpContext = contextOf(app.server, venue, limits, options)
  const { log, doorkeeper, rateLimits, meter } = context
  const switches = new DeadManSwitches(venue, wall, log)
  let switchboard = NO_SOCKETS
  const sockets = () => switchboard
  const exposition = new Exposition(context, sockets)
  const signInCode = options.signInCode ?? new SignInCode(wall)

  leaveBodiesToRoutes(app)
  guardConnections(app, context)
  registerErrors(app, context, consoleFolder)
  if (options.allowOrigins?.length) await allowOrigins(app, options.allowOrigins)
  cluster?.attach(app, switches)
  const parts = { switches, simulator, doorkeeper, signInCode, wall, log, meter, sockets, exposition }
  registerOperations(app, context, createHandlers(parts))
  registerDocuments(app)
  registerConsole(app, consoleFolder)
  const onSwitchboard: StreamOptions['onSwitchboard'] = (lines) => {
    switchboard = lines
    options.stream?.onSwitchboard?.(lines)
  }
  const shared = { venue, rateLimits, doorkeeper, meter, relay: cluster?.relay, onSwitchboard }
  await app.register(streamPlugin, { log, ...options.stream, ...shared })

  app.addHook('onReady', async () => {
    exposition.start()
    // In a cluster they run on whichever node leads.
    if (!cluster) switches.start()
  })
  // A venue that is closing takes no renewals, so it must not miss them.
  app.addHook('preClose', async () => switches.stop())
  app.addHook('onClose', async () => {
    switches.stop()
    exposition.stop()
  })
  return app
}

function noCompiler(): never {
  throw new Error('Schemas belong in openapi.yaml')
}

function serverFor(handler: FastifyServerFactoryHandler, limits: HttpLimits, tls: AppOptions['tls']): Server {
  const options = {
    maxHeaderSize: limits.headBytes,
    // These two bound a request's arrival. A long clock jump may take longer to answer.
    headersTimeout: limits.headMs,
    requestTimeout: limits.requestMs,
    connectionsCheckingInterval: Math.ceil(limits.headMs / 10),
    keepAliveTimeout: KEEP_ALIVE_MS,
  }
  if (!tls) return createServer(options, handler)
  return new SecureServer({ ...options, ...tls, handshakeTimeout: limits.headMs }, handler)
}

function contextOf(server: Server, venue: Venue, limits: HttpLimits, options: AppOptions): HttpContext {
  const { log = warningsTo(console.error), wall = SYSTEM_CLOCK, cluster } = options
  const site = new Site(options.site)
  return {
    venue,
    doorkeeper: new Doorkeeper(venue, site, wall, log),
    connections: new Connections(server, site, limits),
    inFlight: new InFlight(limits),
    intake: new Intake(),
    rateLimits: new RateLimits(wall, venue.views.market().production),
    limits,
    meter: new Meter(),
    log,
    logsRequests: options.logsRequests ?? false,
    allowsOrigins: Boolean(options.allowOrigins?.length),
    passOn: cluster?.passOn,
  }
}

/** Comes before every route, the socket's upgrade and the console's files included. */
function guardConnections(app: FastifyInstance, { connections, doorkeeper }: HttpContext): void {
  app.addHook('onRequest', ({ raw }, reply, done) => {
    const connection = connections.of(raw)
    if (connection.excess) {
      reply.header('connection', 'close')
      throw connection.excess
    }
    const { host } = raw.headers
    if (host !== connection.host) doorkeeper.site.checkHost(host)
    connection.host = host
    done()
  })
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
