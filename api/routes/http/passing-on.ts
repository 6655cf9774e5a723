// A command that a follower has admitted, on its way to the leader and back. Both are plain JSON.
import type { IncomingMessage, OutgoingHttpHeaders } from 'node:http'
import type { FastifyInstance } from 'fastify'
import { ANOTHER_NODE, type Site } from '../../auth/site.js'
import type { Operation } from '../../wire/contract.js'

export interface PassedRequest {
  readonly method: Operation['method']
  readonly url: string
  readonly headers: Readonly<Record<string, string>>
  /** In base64. */
  readonly body: string
}

export interface PassedAnswer {
  readonly status: number
  readonly headers: Readonly<Record<string, string>>
  /** In base64. */
  readonly body: string
}

/** Gives nothing for a request that this node serves itself. */
export type PassOn = (operation: Operation, request: () => PassedRequest) => Promise<PassedAnswer> | undefined

const ASKED = [
  'authorization',
  'cookie',
  'content-type',
  'accept',
  'idempotency-key',
  'origin',
  'referer',
  'sec-fetch-site',
]
const ANSWERED = [
  'content-type',
  'set-cookie',
  'retry-after',
  'www-authenticate',
  'next-cursor',
  'cache-control',
  'x-content-type-options',
]

/** To the leader the follower is a proxy, which says who called and how. */
export function passedRequest(
  site: Site,
  { method }: Operation,
  request: IncomingMessage,
  body: Buffer,
): PassedRequest {
  const headers = {
    ...only(ASKED, request.headers),
    'x-forwarded-for': site.addressOf(request),
    'x-forwarded-proto': site.isSecure(request) ? 'https' : 'http',
    'x-forwarded-host': site.urlOf(request)?.host ?? '',
  }
  return { method, url: request.url ?? '', headers, body: body.toString('base64') }
}

export async function servePassedOn(app: FastifyInstance, request: PassedRequest): Promise<PassedAnswer> {
  const { method, url, headers, body } = request
  const payload = Buffer.from(body, 'base64')
  const answer = await app.inject({ method, url, headers, payload, remoteAddress: ANOTHER_NODE })
  return {
    status: answer.statusCode,
    headers: only(ANSWERED, answer.headers),
    body: answer.rawPayload.toString('base64'),
  }
}

function only(names: readonly string[], headers: OutgoingHttpHeaders): Record<string, string> {
  return Object.fromEntries(
    names.flatMap((name) => (headers[name] === undefined ? [] : [[name, String(headers[name])]])),
  )
}
