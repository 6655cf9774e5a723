import { Readable } from 'node:stream'
import type { FastifyReply } from 'fastify'
import { isRecord, type Operation, type Schema } from '../../wire/contract.js'
import { rowsToCsv } from '../../wire/csv.js'
import { type Answer, type Failure, isFailure, type Written } from '../answer.js'

export const PROBLEM_TYPE = 'application/problem+json; charset=utf-8'

/** Sets the status and headers, and returns the body. Only the fields that the contract names get out. */
export function sendAnswer(reply: FastifyReply, operation: Operation, answer: Answer<unknown>, asCsv: boolean): string {
  if (isFailure(answer)) return sendFailure(reply, answer)
  const content = operation.responses[answer.status]?.content
  const schema = content?.['application/json']?.schema
  if (!schema || !isRecord(answer.body))
    throw new Error(`openapi.yaml does not describe this ${answer.status} of ${operation.id}`)
  reply.code(answer.status)
  if (asCsv) return sendCsv(reply, schema, answer.body)
  reply.type('application/json; charset=utf-8')
  return String(reply.serializeInput(answer.body, schema))
}

export function sendFailure(reply: FastifyReply, { status, body }: Failure): string {
  reply.code(status).type(PROBLEM_TYPE)
  if (status === 401) reply.header('www-authenticate', 'Bearer')
  if (status === 429 || status === 503) reply.header('retry-after', '1')
  return JSON.stringify(body)
}

export function sendWritten(reply: FastifyReply, { type, text, nextCursor }: Written): string | Readable {
  if (nextCursor) reply.header('next-cursor', nextCursor)
  reply.type(`${type}; charset=utf-8`)
  return typeof text === 'string' ? text : Readable.from(text, { objectMode: false })
}

export function prefersCsv(reply: FastifyReply): boolean {
  reply.header('vary', [reply.getHeader('vary') ?? [], 'Accept'].flat().join(', '))
  const accepted = (reply.request.headers.accept ?? '').toLowerCase().split(',')
  const weight = (type: string) => {
    const range = accepted.find((each) => each.trim().startsWith(type))
    return range === undefined ? 0 : Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1)
  }
  return weight('text/csv') > weight('application/json')
}

function sendCsv(reply: FastifyReply, listSchema: Schema, list: Record<string, unknown>): string {
  const rowSchema = listSchema.properties?.data?.items
  if (!rowSchema || !Array.isArray(list.data)) throw new Error('Only a list can be sent as text/csv')
  if (typeof list.next_cursor === 'string') reply.header('next-cursor', list.next_cursor)
  reply.type('text/csv; charset=utf-8')
  return rowsToCsv(rowSchema, list.data)
}
