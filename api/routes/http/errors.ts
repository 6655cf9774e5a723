import type { Duplex } from 'node:stream'
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { LedgerError } from '../../../prisma/ledger/ledger.js'
import { type Log, traceOf } from '../../sequencer/log.js'
import { problemToWire, type Refusal } from '../../wire/index.js'
import { failure, refusalOf } from '../answer.js'
import { notJson } from './request.js'
import { PROBLEM_TYPE, sendFailure } from './response.js'

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'] as const

const INTERNAL_ERROR: Refusal = {
  code: 'internal_error',
  detail: "the venue could not make its answer, and its operator's log says why; read before you send a command again",
}

/** Makes every error a problem document. */
export function registerErrors(app: FastifyInstance, log: Log): void {
  app.setErrorHandler((error, request, reply) => {
    const refusal = refusalOf(error) ?? httpRefusalOf(error, request)
    // The route's pattern and not the URL, in which a careless caller may have put a key.
    if (!refusal || error instanceof LedgerError)
      log(`${request.method} ${request.routeOptions.url} failed: ${traceOf(error)}`)
    refuse(reply, refusal ?? INTERNAL_ERROR)
  })

  app.setNotFoundHandler(({ method, url }, reply) => {
    const [path = url] = url.split('?')
    const allowed = METHODS.filter((other) => app.findRoute({ method: other, url: path })).join(', ')
    if (allowed === '')
      return refuse(reply, { code: 'not_found', detail: `there is no route ${path}; /docs lists them` })
    reply.header('allow', allowed)
    refuse(reply, { code: 'method_not_allowed', detail: `${path} takes ${allowed}, not ${method}` })
  })
}

function refuse(reply: FastifyReply, refusal: Refusal): void {
  reply.send(sendFailure(reply, failure(refusal)))
}

/** Fastify's own refusals, made while it reads a request. */
function httpRefusalOf(error: unknown, request: FastifyRequest): Refusal | undefined {
  if (!(error instanceof Error && 'statusCode' in error) || Number(error.statusCode) >= 500) return undefined
  if (error.statusCode === 415) return notJson()
  if (error.statusCode === 413) {
    return {
      code: 'payload_too_large',
      detail: `the body is over ${request.routeOptions.bodyLimit} bytes; send it in smaller parts`,
    }
  }
  return { code: 'invalid_request', detail: error.message }
}

export function refuseBadUrl(_error: unknown, _request: FastifyRequest, reply: FastifyReply): void {
  refuse(reply, {
    code: 'invalid_request',
    detail: 'the URL is malformed or too long; percent-encode its parameters as UTF-8',
  })
}

/** For what the HTTP parser refuses, before there is a request. */
export function refuseBadHttp(error: { readonly code?: string }, socket: Duplex): void {
  const problem = problemToWire(
    error.code === 'HPE_HEADER_OVERFLOW'
      ? { code: 'payload_too_large', detail: 'the URL and headers are too long' }
      : { code: 'invalid_request', detail: 'the request is not valid HTTP/1.1, or did not arrive in time' },
  )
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
