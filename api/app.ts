import Fastify, { type FastifyInstance } from 'fastify'
import { registerDocuments } from './routes/http/documents.js'
import { refuseBadHttp, refuseBadUrl, registerErrors } from './routes/http/errors.js'
import { registerOperations } from './routes/http/operations.js'
import { keepBodiesRaw, MAX_BODY_BYTES } from './routes/http/request.js'
import type { Log } from './sequencer/log.js'
import type { Venue } from './sequencer/venue.js'
import { type StreamOptions, streamPlugin } from './stream/plugin.js'

const REQUEST_TIMEOUT_MS = 60_000

export interface AppOptions {
  /** The origins whose pages may call with a key. */
  readonly allowOrigins?: readonly string[]
  readonly stream?: Omit<StreamOptions, 'venue'>
  /** Takes the faults of the server itself, which otherwise go to standard error. */
  readonly log?: Log
}

/** The venue's HTTP and WebSocket interface, not yet listening. */
export async function buildApp(venue: Venue, options: AppOptions = {}): Promise<FastifyInstance> {
  const log = options.log ?? console.error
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
  registerOperations(app, venue)
  registerDocuments(app)
  await app.register(streamPlugin, { log, ...options.stream, venue })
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
