import { isUtf8 } from 'node:buffer'
import type { FastifyInstance, FastifyRequest } from 'fastify'
import { Rejection } from '../../../engine/index.js'
import { parseJson, Refused } from '../../wire/index.js'

export const MAX_BODY_BYTES = 1024 * 1024
const MAX_KEY_LENGTH = 255
const JSON_TYPE = /^application\/(?:[\w.-]+\+)?json\s*(?:;|$)/i

/** Bodies stay bytes until a route reads them, so that an unknown route is 404 whatever was sent to it. */
export function keepBodiesRaw(app: FastifyInstance): void {
  app.removeAllContentTypeParsers()
  for (const type of ['application/json', '*']) {
    app.addContentTypeParser(type, { parseAs: 'buffer' }, (_request, body, done) => done(null, body))
  }
}

/** An empty body is no body, whatever its content type. */
export function readBody({ body, headers }: FastifyRequest): unknown {
  if (!Buffer.isBuffer(body) || body.length === 0) return undefined
  if (!JSON_TYPE.test(headers['content-type'] ?? '')) throw notJson()
  if (!isUtf8(body)) throw new Rejection('invalid_request', 'the body must be JSON in UTF-8')
  return parseJson(body.toString())
}

export function notJson(): Refused {
  return new Refused(
    'unsupported_media_type',
    "the body must be JSON and say so; with curl, add -H 'Content-Type: application/json'",
  )
}

export function readIdempotencyKey({ headers }: FastifyRequest): string | undefined {
  const key = headers['idempotency-key']
  if (key === undefined || (typeof key === 'string' && key !== '' && key.length <= MAX_KEY_LENGTH)) return key
  throw new Rejection(
    'invalid_request',
    `Idempotency-Key must have 1 to ${MAX_KEY_LENGTH} characters`,
    'Idempotency-Key',
  )
}
