import type { Duplex } from 'node:stream'
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { type Log, traceOf } from '../../sequencer/log.js'
import { METHODS } from '../../wire/contract.js'
import { problemToWire, type Refusal, Refused } from '../../wire/index.js'
import { failure, isLedgerFault, refusalOf } from '../answer.js'
import { asksForPage, sendConsolePage } from './console.js'
import type { HttpLimits } from './limits.js'
import { type Outgoing, outgoingFailure, PROBLEM_TYPE } from './response.js'
import type { HttpContext } from './route.js'

const INTERNAL_ERROR: Refusal = {
  code: 'internal_error',
  detail: "the venue could not make its answer, and its operator's log says why; read before you send a command again",
}

/** `route` is a pattern and not the URL, in which a careless caller may have put a key. */
export function outgoingError(error: unknown, route: string, log: Log): Outgoing {
  const refusal = refusalOf(error) ?? httpRefusalOf(error)
  if (!refusal || isLedgerFault(error)) log(`${route} failed: ${traceOf(error)}`, { level: 'error' })
  return outgoingFailure(failure(refusal ?? INTERNAL_ERROR), error instanceof Refused ? error.retryAfterSeconds : 1)
}

/** Fastify's own refusals. */
function httpRefusalOf(error: unknown): Refusal | undefined {
  const isRefusal = error instanceof Error && 'statusCode' in error && Number(error.statusCode) < 500
  return isRefusal ? { code: 'invalid_request', detail: error.message } : undefined
}

/** Makes a problem document of every error outside the contract's operations, which see to their own. */
export function registerErrors(app: FastifyInstance, { log, meter }: HttpContext, consoleFolder: string): void {
  app.setErrorHandler((error, { method, routeOptions, raw }, reply) => {
    // Node has let go of a connection that asked for an upgrade, and would never close it.
    if (raw.headers.upgrade !== undefined) reply.raw.once('finish', () => raw.socket.destroySoon())
    const outgoing = outgoingError(error, `${method} ${routeOptions.url}`, log)
    meter.refused(outgoing.status)
    send(reply, outgoing)
  })

  app.setNotFoundHandler(async (request, reply) => {
    const [path = ''] = request.url.split('?')
    const allowed = METHODS.filter((method) => app.findRoute({ method, url: path })).join(', ')
    if (allowed !== '') {
      reply.header('allow', allowed)
      throw new Refused('method_not_allowed', `${path} takes ${allowed}, not ${request.method}`)
    }
    if (asksForPage(request, path)) return sendConsolePage(reply, consoleFolder)
    throw new Refused('not_found', `there is no route ${path}; /docs lists them`)
  })
}

function send(reply: FastifyReply, { status, headers, body }: Outgoing): void {
  for (let at = 0; at < headers.length; at += 2) reply.header(String(headers[at]), headers[at + 1])
  reply.code(status).send(body)
}

export function refuseBadUrl(_error: unknown, _request: FastifyRequest, reply: FastifyReply): void {
  const detail = 'the URL is malformed or too long; percent-encode its parameters as UTF-8'
  send(reply, outgoingFailure(failure({ code: 'invalid_request', detail })))
}

/** For what the HTTP parser refuses, before there is a request. */
export function refuseBadHttp(error: { readonly code?: string }, socket: Duplex, limits: HttpLimits): void {
  const problem = problemToWire(parserRefusal(error.code, limits))
  const body = JSON.stringify(problem)
  const head = [
    `HTTP/1.1 ${problem.status} ${problem.title}`,
    `Content-Type: ${PROBLEM_TYPE}`,
    `Content-Length: ${body.length}`,
    'Connection: close',
  ]
  if (socket.writable) socket.write(`${head.join('\r\n')}\r\n\r\n${body}`)
  socket.destroy()
}

function parserRefusal(code: string | undefined, { headBytes, headMs, requestMs }: HttpLimits): Refusal {
  if (code === 'HPE_HEADER_OVERFLOW')
    return { code: 'payload_too_large', detail: `the URL and headers are over ${headBytes} bytes` }
  if (code !== 'ERR_HTTP_REQUEST_TIMEOUT')
    return { code: 'invalid_request', detail: 'the request is not valid HTTP/1.1' }
  const detail = `headers must arrive within ${headMs} ms, and a whole request within ${requestMs} ms; nothing was done`
  return { code: 'request_timeout', detail }
}
