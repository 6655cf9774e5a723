import type { Readable } from 'node:stream'
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { authorize, type Credential, checkAccessDeclared, needsKey, readCredential } from '../../auth/access.js'
import type { Venue } from '../../sequencer/venue.js'
import { contract, type Operation } from '../../wire/contract.js'
import { checkBody, checkPath, checkQuery, type OperationId } from '../../wire/index.js'
import { Call, type Handlers } from '../call.js'
import type { RateLimits } from '../rate-limits.js'
import { readBody, readIdempotencyKey } from './request.js'
import { prefersCsv, sendAnswer, sendWritten } from './response.js'

declare module 'fastify' {
  interface FastifyRequest {
    credential: Credential | null
  }
}

/**
 * Serves each operation of the contract. Fastify is given no schemas: it would compile all of them at start-up, and
 * ours are compiled when they are first used.
 */
export function registerOperations(
  app: FastifyInstance,
  venue: Venue,
  handlers: Handlers,
  rateLimits: RateLimits,
): void {
  const hasHandler = (id: string): id is OperationId => Object.hasOwn(handlers, id)
  const { production } = venue.views.market()
  app.decorateRequest('credential', null)
  for (const [id, operation] of contract().operations) {
    checkAccessDeclared(operation)
    if (!hasHandler(id)) throw new Error(`${id} in openapi.yaml has no handler`)
    if (!(production && operation.sandboxOnly)) register(app, { venue, handlers, rateLimits }, id, operation)
  }
}

const lastCredentials = new WeakMap<object, { readonly header: string | undefined; readonly credential: Credential }>()

/** A connection nearly always sends the same key again, so it is hashed once. Whether it still works is asked each time. */
function credentialOf({ headers: { authorization: header }, socket }: FastifyRequest): Credential {
  const last = lastCredentials.get(socket)
  if (last && last.header === header) return last.credential
  const credential = readCredential(header)
  lastCredentials.set(socket, { header, credential })
  return credential
}

function register<Id extends OperationId>(
  app: FastifyInstance,
  { venue, handlers, rateLimits }: { venue: Venue; handlers: Handlers; rateLimits: RateLimits },
  id: Id,
  operation: Operation,
): void {
  const handle: Handlers[Id] = handlers[id]
  const offersCsv = operation.responses[200]?.content?.['text/csv'] !== undefined

  function admit(request: FastifyRequest, _reply: FastifyReply, done: () => void): void {
    if (needsKey(venue.views, operation)) {
      request.credential = credentialOf(request)
      const principal = authorize(venue.views, operation, request.credential)
      if (principal.kind === 'port') rateLimits.take(principal.port, id)
    }
    done()
  }

  async function serve(request: FastifyRequest, reply: FastifyReply): Promise<string | Readable> {
    const { credential } = request
    // Once more, since a key can be withdrawn while a slow body arrives.
    const caller = credential ? { credential, principal: authorize(venue.views, operation, credential) } : undefined
    const path = checkPath(id, request.params)
    const query = checkQuery(id, request.query)
    const body = checkBody(id, readBody(request))
    const wantsCsv = offersCsv && prefersCsv(reply)
    const answer = await handle(new Call(venue, id, caller, path, query, body, readIdempotencyKey(request), wantsCsv))
    return 'text' in answer ? sendWritten(reply, answer) : sendAnswer(reply, operation, answer, wantsCsv)
  }

  app.route({
    method: operation.method,
    url: operation.path.replace(/\{(\w+)\}/g, ':$1'),
    onRequest: admit,
    bodyLimit: operation.maxBodyBytes,
    handler: serve,
  })
}
