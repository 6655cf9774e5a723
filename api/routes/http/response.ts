import serializerFor from 'fast-json-stringify'
import { isRecord, type Operation, type Schema } from '../../wire/contract.js'
import { rowsToCsv } from '../../wire/csv.js'
import { type Answer, type Failure, isFailure, type Written } from '../answer.js'

export const PROBLEM_TYPE = 'application/problem+json; charset=utf-8'
const JSON_TYPE = 'application/json; charset=utf-8'
const CSV_TYPE = 'text/csv; charset=utf-8'

/** An answer as it goes out. */
export interface Outgoing {
  readonly status: number
  /** Names and values in turn, as Node takes them fastest. */
  readonly headers: string[]
  readonly body: string | Buffer | AsyncIterable<string>
}

export function outgoingFailure({ status, body }: Failure, retryAfterSeconds = 1): Outgoing {
  const headers = ['content-type', PROBLEM_TYPE]
  if (status === 401) headers.push('www-authenticate', 'Bearer')
  if (status === 429 || status === 503) headers.push('retry-after', String(retryAfterSeconds))
  return { status, headers, body: JSON.stringify(body) }
}

/** Writes out one operation's answers. Only the fields that the contract names get out. */
export class AnswerWriter {
  readonly offersCsv: boolean
  /** A cache keeps only reads, and only an operator's commands answer with secrets. */
  private readonly isPrivate: boolean
  /** By status. Each is compiled when it is first needed, which spares every start of a venue. */
  private readonly serializers = new Map<number, (body: unknown) => string>()

  constructor(private readonly operation: Operation) {
    this.offersCsv = operation.responses[200]?.content?.['text/csv'] !== undefined
    this.isPrivate = operation.method === 'GET' || operation.path.startsWith('/v1/admin/')
  }

  write(answer: Answer<unknown> | Written, asCsv: boolean): Outgoing {
    if ('text' in answer) return this.page(`${answer.type}; charset=utf-8`, answer.text, answer.nextCursor)
    if (isFailure(answer)) return outgoingFailure(answer)
    if (asCsv) return this.csv(this.schemaOf(answer.status), answer.body)
    const serialize = this.serializers.get(answer.status) ?? this.compile(answer.status)
    const headers = this.headers(JSON_TYPE)
    if (answer.cookie !== undefined) headers.push('set-cookie', answer.cookie)
    return { status: answer.status, headers, body: serialize(answer.body) }
  }

  private compile(status: number): (body: unknown) => string {
    const serialize = serializerFor(Object(this.schemaOf(status)))
    this.serializers.set(status, serialize)
    return serialize
  }

  private schemaOf(status: number): Schema {
    const schema = this.operation.responses[status]?.content?.['application/json']?.schema
    if (!schema) throw new Error(`openapi.yaml does not describe this ${status} of ${this.operation.id}`)
    return schema
  }

  private csv(listSchema: Schema, list: unknown): Outgoing {
    const rowSchema = listSchema.properties?.data?.items
    if (!rowSchema || !isRecord(list) || !Array.isArray(list.data))
      throw new Error('Only a list can be sent as text/csv')
    return this.page(CSV_TYPE, rowsToCsv(rowSchema, list.data), list.next_cursor)
  }

  private page(type: string, body: Outgoing['body'], nextCursor: unknown): Outgoing {
    const headers = this.headers(type)
    if (typeof nextCursor === 'string') headers.push('next-cursor', nextCursor)
    return { status: 200, headers, body }
  }

  private headers(type: string): string[] {
    const headers = ['content-type', type]
    if (this.isPrivate) headers.push('cache-control', 'no-store', 'x-content-type-options', 'nosniff')
    if (this.offersCsv) headers.push('vary', 'Accept')
    return headers
  }
}
