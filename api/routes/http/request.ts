import { isUtf8 } from 'node:buffer'
import type { IncomingHttpHeaders } from 'node:http'
import type { FastifyInstance } from 'fastify'
import { Rejection } from '../../../engine/index.js'
import { parseJson, Refused } from '../../wire/index.js'
import type { Connection } from './connections.js'

const MAX_KEY_LENGTH = 255
const JSON_TYPE = /^application\/(?:[\w.-]+\+)?json\s*(?:;|$)/i

/** A route reads its own body once it has let the caller in, so nobody else's is ever held in memory. */
export function leaveBodiesToRoutes(app: FastifyInstance): void {
  for (const method of ['POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']) {
    app.addHttpMethod(method, { hasBody: false, overrideExisting: true })
  }
}

/** An empty body is no body, whatever its content type. */
export function readBody(
  body: Buffer,
  { 'content-type': type = '' }: IncomingHttpHeaders,
  connection: Connection,
): unknown {
  if (body.length === 0) return undefined
  if (type !== connection.contentType && !JSON_TYPE.test(type)) throw notJson()
  connection.contentType = type
  const text = body.toString()
  // Decoding leaves a replacement character for whatever is not UTF-8.
  if (text.includes('\ufffd') && !isUtf8(body)) throw new Rejection('invalid_request', 'the body must be JSON in UTF-8')
  return parseJson(text)
}

/** A slash at the end is otherwise ignored, and `DELETE /v1/orders/$ID` with no id would cancel every order. */
export function checkNoEmptyId(url: string): void {
  if (/^[^?#]*\/(?:[?#]|$)/.test(url)) {
    throw new Rejection('invalid_request', 'the path ends in a slash; put the id after it, or leave the slash out')
  }
}

export function notJson(): Refused {
  return new Refused(
    'unsupported_media_type',
    "the body must be JSON and say so; with curl, add -H 'Content-Type: application/json'",
  )
}

export function tooLarge(limitBytes: number): Refused {
  return new Refused('payload_too_large', `the body is over ${limitBytes} bytes; send it in smaller parts`)
}

export function readIdempotencyKey(headers: IncomingHttpHeaders): string | undefined {
  const key = headers['idempotency-key']
  if (key === undefined || (typeof key === 'string' && key !== '' && key.length <= MAX_KEY_LENGTH)) return key
  throw new Rejection(
    'invalid_request',
    `Idempotency-Key must have 1 to ${MAX_KEY_LENGTH} characters`,
    'Idempotency-Key',
  )
}

export function prefersCsv({ accept = '' }: IncomingHttpHeaders): boolean {
  const accepted = accept.toLowerCase().split(',')
  const weight = (type: string) => {
    const range = accepted.find((each) => each.trim().startsWith(type))
    return range === undefined ? 0 : Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1)
  }
  return weight('text/csv') > weight('application/json')
}
