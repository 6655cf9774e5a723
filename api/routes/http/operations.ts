import type { FastifyInstance } from 'fastify'
import { checkAccessDeclared } from '../../auth/access.js'
import type { Venue } from '../../sequencer/venue.js'
import { contract, type Operation } from '../../wire/contract.js'
import type { OperationId } from '../../wire/index.js'
import type { Handlers } from '../call.js'
import { type HttpContext, Route } from './route.js'
import { Visit } from './visit.js'

declare module 'fastify' {
  interface FastifyContextConfig {
    operation?: Operation
  }
}

export function operationsOf({ views }: Venue): Operation[] {
  const { production } = views.market()
  return [...contract().operations.values()].filter(({ sandboxOnly }) => !(production && sandboxOnly))
}

/**
 * Serves each operation of the contract. Fastify is given no schemas: it would compile all of them at start-up, and
 * ours are compiled when they are first used.
 */
export function registerOperations(app: FastifyInstance, context: HttpContext, handlers: Handlers): void {
  const hasHandler = (id: string): id is OperationId => Object.hasOwn(handlers, id)
  for (const operation of operationsOf(context.venue)) {
    const { id } = operation
    checkAccessDeclared(operation)
    if (!hasHandler(id)) throw new Error(`${id} in openapi.yaml has no handler`)
    register(app, context, handlers, id, operation)
  }
}

function register<Id extends OperationId>(
  app: FastifyInstance,
  context: HttpContext,
  handlers: Handlers,
  id: Id,
  operation: Operation,
): void {
  const route = new Route<Id>(context, id, operation, handlers[id])
  app.route({
    method: operation.method,
    url: operation.path.replace(/\{(\w+)\}/g, ':$1'),
    config: { operation },
    handler: (request, reply) => new Visit(route, request, reply).begin(),
  })
}
