import { readFileSync } from 'node:fs'
import { load } from 'js-yaml'
import t from 'tap'
import ts from 'typescript'
import { surfaceOfContracts } from './contracts.js'
import { surfaceOfExports } from './exports.js'
import { breaksBetween } from './surface.js'

const documentOf = (file) => load(readFileSync(new URL(`../../../${file}`, import.meta.url), 'utf8'))
const [REST, STREAM] = [documentOf('openapi.yaml'), documentOf('asyncapi.yaml')]
// Three routes are enough, and are read many times over.
REST.paths = Object.fromEntries(['/v1/orders', '/v1/tape', '/v1/rules'].map((path) => [path, REST.paths[path]]))

function contractsAfter(change) {
  const [rest, stream] = structuredClone([REST, STREAM])
  const { paths, components } = rest
  change({
    ...components.schemas,
    named: components.schemas,
    parameters: components.parameters,
    paths,
    orders: paths['/v1/orders'],
    stream,
    messages: stream.components.messages,
  })
  return surfaceOfContracts({ 'openapi.yaml': JSON.stringify(rest), 'asyncapi.yaml': JSON.stringify(stream) })
}
const contracts = contractsAfter(() => {})
const drop = (list, item) => list.splice(list.indexOf(item), 1)

t.test('each kind of break in a contract is caught', async (t) => {
  const breaks = {
    'DELETE /v1/orders is gone': (c) => delete c.orders.delete,
    'POST /v1/orders 200 is gone': (c) => delete c.orders.post.responses[200],
    'had operationId submitOrder': (c) => Object.assign(c.orders.post, { operationId: 'send' }),
    'POST /v1/orders no longer has bulk_quoting': (c) => c.orders.post['x-access'].pop(),
    'GET /v1/rules now takes only admin': (c) => Object.assign(c.paths['/v1/rules'].get, { 'x-access': ['admin'] }),
    'had sandboxOnly unset': (c) => Object.assign(c.orders.post, { 'x-sandbox-only': true }),
    'had maxBodyBytes': (c) => Object.assign(c.orders.post, { 'x-max-body-bytes': 100 }),
    'query status is gone': (c) => c.orders.get.parameters.shift(),
    'query status is now required': (c) => Object.assign(c.orders.get.parameters[0], { required: true }),
    'query limit had default 1000': (c) => Object.assign(c.parameters.Limit.schema, { default: 10 }),
    'query limit had maximum 1000': (c) => Object.assign(c.parameters.Limit.schema, { maximum: 999 }),
    'body.qty had minimum 1': (c) => Object.assign(c.Qty, { minimum: 100 }),
    'body.account had pattern unset': (c) => Object.assign(c.Account, { pattern: '^a' }),
    'body.account is gone': (c) => delete c.OrderRequest.properties.account,
    'body.account is now required': (c) => c.OrderRequest.required.push('account'),
    'body.desk is new, and required': ({ OrderRequest: { required, properties } }) =>
      required.push('desk') && Object.assign(properties, { desk: {} }),
    'body.limit_price was number or string': (c) => Object.assign(c.PriceInput, { type: 'string' }),
    'body.side no longer has "sell_short"': (c) => drop(c.Side.enum, 'sell_short'),
    'body.messages[]<"quote"> is gone': (c) => c.TapeMessage.oneOf.shift(),
    '201.lot is gone': (c) => delete c.Order.properties.lot,
    '201.status may now be missing': (c) => drop(c.Order.required, 'status'),
    '201.fills[].price was string, and is now null or string': (c) =>
      Object.assign(c.Price, { type: ['string', 'null'] }),
    'schema Readiness is gone': (c) => delete c.named.Readiness,
    'message sync is gone': ({ stream }) =>
      stream.operations.control.messages.pop() && delete stream.channels.stream.messages.sync,
    'message auth.key is now required': (c) => c.messages.auth.payload.required.push('key'),
    'message error.detail is gone': (c) => delete c.messages.error.payload.properties.detail,
    'message submit.data.peg is gone': (c) => delete c.OrderRequest.properties.peg,
  }
  for (const [expected, change] of Object.entries(breaks)) {
    t.match(breaksBetween(contracts, contractsAfter(change)).join('\n'), expected, expected)
  }
})

t.test('additions to a contract pass, and so do looser limits and new words', async (t) => {
  const added = contractsAfter((c) => {
    c.paths['/v1/more'] = c.orders
    c.orders.post['x-access'].push('tape')
    c.orders.post.summary = 'Other words'
    c.orders.get.parameters.push({ name: 'desk', in: 'query', schema: { type: 'string' } })
    c.OrderRequest.properties.desk = { type: 'object', required: ['name'], properties: { name: {} } }
    drop(c.OrderRequest.required, 'side')
    c.Order.properties.desk = { type: 'string' }
    c.Order.required.push('desk')
    c.Side.enum.push('buy_to_cover')
    c.parameters.Limit.schema.maximum = 5000
    c.TapeMessage.oneOf.unshift({ type: 'object', required: ['type'], properties: { type: { enum: ['news'] } } })
    c.stream.channels.stream.messages.news = { payload: { type: 'object' } }
    c.orders.get.responses[200].content['application/json'].schema = { allOf: [c.OrderList] }
  })
  t.strictSame(breaksBetween(contracts, added), [])
})

const SOURCE = `
interface Options { url: string; retries?: number; onState?: (state: State) => void }
export type State = 'live' | 'closed'
export type Command = { type: 'submit'; qty: number } | { type: 'cancel'; id: number }
export interface Order { id: string; fills: { price: string }[] }
export declare class Stream { private link: number; constructor(options: Options); submit(qty: number): Order }
export declare function formatPrice(price: number): string
export const CENT = 10000
`

function exportsOf(source) {
  const host = {
    ...ts.createCompilerHost({}),
    getSourceFile: (name) =>
      ts.createSourceFile(name, name === '/entry.ts' ? source : 'interface Array<T> {}', ts.ScriptTarget.ES2023, true),
  }
  return surfaceOfExports(
    ts.createProgram(['/entry.ts', '/globals.d.ts'], { strict: true, noLib: true, types: [] }, host),
    { pkg: '/entry.ts' },
  )
}

const breaksAfter = (from, to) => breaksBetween(exportsOf(SOURCE), exportsOf(SOURCE.replaceAll(from, to)))

t.test('each kind of break in the exports is caught', async (t) => {
  const breaks = [
    ['export const CENT', 'const CENT', 'pkg CENT is gone'],
    ['10000', '100', 'pkg CENT no longer has 10000'],
    ['export interface Order', 'interface Order', 'pkg type Order is gone'],
    ['formatPrice', 'showPrice', 'pkg formatPrice is gone'],
    ['price: number', 'price: bigint', 'formatPrice() argument 1 was number, and is now bigint'],
    ['price: number', 'price: number, digits: number', 'argument 2 is new, and required'],
    ['): string', '): string | undefined', 'result was string, and is now string or undefined'],
    ['submit(', 'private submit(', 'type Stream.submit is gone'],
    ['constructor', 'private constructor', 'Stream new() is gone'],
    ['retries?:', 'retries:', 'argument 1.retries is now required'],
    ['id: string', 'id?: string', 'submit() result.id may now be missing'],
    ['price: string', 'price: number', 'result.fills[].price was string, and is now number'],
    ['state: State', 'state: State | null', 'onState() argument 1 was string, and is now null or string'],
    [" | 'closed'", '', 'type State no longer has "closed"'],
    ['id: number', 'id: number; port: number', 'Command<"cancel">.port is new, and required'],
  ]
  for (const [from, to, expected] of breaks) t.match(breaksAfter(from, to).join('\n'), expected, expected)
})

t.test('additions to the exports pass, and so do changes that users cannot see', async (t) => {
  const additions = [
    ['export const', 'export const DOLLAR = 1000000; export const'],
    ['price: number', 'price: number | string, digits?: number'],
    ['url: string', 'url?: string | string[]; key?: string'],
    ['id: string', 'id: string; status: string'],
    ['private link: number', 'private socket: string; close(): void'],
    ["'live'", "'connecting' | 'live'"],
    ["{ type: 'submit'", "{ type: 'halt'; symbol: string } | { type: 'submit'"],
    ['Options', 'Settings'],
  ]
  for (const [from, to] of additions) t.strictSame(breaksAfter(from, to), [], to)
})
