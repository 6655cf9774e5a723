import { contract, type Operation } from '../../wire/contract.js'
import type { OperationId, Problem, SuccessOf, Wire } from '../../wire/index.js'
import { checkSuccess, readProblem } from './answer-check.js'

/** Path parameters, query parameters and fields, all in one: the contract says which is which. */
export type Input = Readonly<Record<string, unknown>>
type Headers = Readonly<Record<string, string>>

/** The operations that have answered with a 2xx in this process. */
export const served = new Set<string>()

/** The holder of one key, or of none, in a test. Every answer is checked against the contract. */
export class Desk {
  constructor(
    /** A venue that is restarted changes its `url`. */
    private readonly venue: string | { readonly url: string },
    readonly key?: string,
    private readonly headers: Headers = {},
  ) {}

  get url(): string {
    return typeof this.venue === 'string' ? this.venue : this.venue.url
  }

  as(key: string | undefined): Desk {
    return new Desk(this.venue, key)
  }

  with(headers: Headers): Desk {
    return new Desk(this.venue, this.key, { ...this.headers, ...headers })
  }

  /** Throws unless the answer is a 2xx. */
  async ok<Id extends OperationId>(id: Id, input: Input = {}): Promise<SuccessOf<Id>> {
    const response = await this.send(id, input)
    if (!response.ok) throw new Error(`${id} was refused: ${await response.text()}`)
    served.add(id)
    return checkSuccess<Id>(operationOf(id), response.status, await response.json())
  }

  /** Throws unless the answer is a problem. */
  async refused(id: OperationId, input: Input = {}): Promise<Problem> {
    return readProblem(await this.send(id, input))
  }

  /** The lines of a CSV answer, header first. */
  async csv(id: OperationId, input: Input = {}): Promise<string[]> {
    const response = await this.with({ accept: 'text/csv' }).send(id, input)
    const text = await response.text()
    if (!response.headers.get('content-type')?.startsWith('text/csv')) throw new Error(`${id} gave no CSV: ${text}`)
    return text.split('\r\n').slice(0, -1)
  }

  send(id: OperationId, input: Input = {}): Promise<Response> {
    const operation = operationOf(id)
    const query = new URLSearchParams()
    const body: Record<string, unknown> = {}
    let { path } = operation
    for (const [name, value] of Object.entries(input)) {
      if (operation.pathSchema.properties?.[name]) path = path.replace(`{${name}}`, encodeURIComponent(String(value)))
      else if (operation.method === 'GET' || operation.querySchema.properties?.[name]) query.set(name, String(value))
      else body[name] = value
    }
    const text = Object.keys(body).length > 0 ? JSON.stringify(body) : undefined
    return this.raw(operation.method, query.size > 0 ? `${path}?${query}` : path, text)
  }

  raw(method: string, path: string, body?: string | Uint8Array): Promise<Response> {
    const headers = {
      ...(this.key === undefined ? {} : { authorization: `Bearer ${this.key}` }),
      ...(body === undefined ? {} : { 'content-type': 'application/json' }),
      ...this.headers,
    }
    return fetch(this.url + path, { method, headers, body, redirect: 'manual' })
  }

  /** As an admin: adds a member with an order entry port. */
  async trader(mpid: string, fields: Input = {}): Promise<Desk> {
    await this.ok('addMember', { mpid, ...fields })
    return this.port('order_entry', mpid)
  }

  async port(kind: Wire<'PortKind'>, member?: string): Promise<Desk> {
    return this.as((await this.ok('addPort', { kind, member })).key)
  }

  async operator(role: Wire<'Role'>, name: string = role): Promise<Desk> {
    return this.as((await this.ok('addOperator', { name, role })).token)
  }

  /** `buy 100 XYZ 20.00`, and any other fields. */
  order(words: string, fields: Input = {}): Promise<Wire<'OrderResult'>> {
    const [side, qty, symbol, price] = words.split(' ')
    return this.ok('submitOrder', { side, qty: Number(qty), symbol, limit_price: price, ...fields })
  }
}

function operationOf(id: OperationId): Operation {
  const operation = contract().operations.get(id)
  if (!operation) throw new Error(`openapi.yaml has no operation ${id}`)
  return operation
}
