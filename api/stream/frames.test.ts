import { once } from 'node:events'
import fc from 'fast-check'
import t from 'tap'
import { Receiver } from 'ws'
import { toBytes } from './frames.js'
import { FIELDS_OF } from './request.js'
import { openServer } from './test-server.js'

const seed = Number(process.env.SEED ?? 1)
const RUNS = Number(process.env.RUNS ?? 400)
const ORDER = { symbol: 'XYZ', side: 'buy', qty: 100, limit_price: '9.00' }
const GOOD = [
  { op: 'auth', key: 'trader', cancel_on_disconnect: false },
  { op: 'subscribe', channel: 'book', symbols: ['XYZ'] },
  { op: 'subscribe', channel: 'status', symbols: ['*'] },
  { op: 'subscribe', channel: 'orders' },
  { op: 'unsubscribe', channel: 'book', symbols: ['XYZ'] },
  { op: 'unsubscribe', channel: 'orders' },
  { op: 'sync' },
  { op: 'submit', data: ORDER },
  { op: 'submit', data: { ...ORDER, side: 'sell', modifiers: ['post_only'], display_qty: 0, account: 'a' } },
  { op: 'replace', data: { order_id: '1', qty: 200, limit_price: '9.01' } },
  { op: 'cancel', data: { client_order_id: 'a' } },
  { op: 'respond', data: { delivery_id: '1', qty: 100 } },
  { op: 'quote', data: { quotes: [{ symbol: 'XYZ', bid: '8.00', bid_qty: 100 }] } },
]
const NAMES = [
  ...new Set(['op', 'id', ...Object.values(FIELDS_OF).flat(), ...GOOD.flatMap(({ data = {} }) => Object.keys(data))]),
  ...['type', 'time_in_force', 'expire_at', 'peg', 'min_qty', 'stp', '__proto__', 'constructor', 'toString'],
]
const EDGES = [
  null,
  true,
  0,
  -1,
  0.5,
  2 ** 53,
  1e308,
  '',
  '*',
  '\0',
  '\ud800',
  'XYZ',
  'x'.repeat(300),
  [],
  ['*'],
  [[]],
  {},
]

const value = fc.oneof(fc.constantFrom(...EDGES), fc.jsonValue({ maxDepth: 2 }), fc.string({ unit: 'binary' }))
const change = fc.record({
  inData: fc.boolean(),
  name: fc.constantFrom(...NAMES),
  to: fc.option(value, { nil: undefined }),
})

/** A good request with a few fields changed, added or taken out. */
const bentRequest = fc.tuple(fc.constantFrom(...GOOD), fc.array(change, { maxLength: 2 })).map(([good, changes]) => {
  let request = good
  for (const { inData, name, to } of changes) {
    request = inData ? { ...request, data: { ...request.data, [name]: to } } : { ...request, [name]: to }
  }
  return Buffer.from(JSON.stringify(request))
})

/** The same with some of its bytes replaced by others, or by none. */
const tornRequest = fc
  .tuple(bentRequest, fc.nat(), fc.nat(4), fc.uint8Array({ maxLength: 3 }))
  .map(([bytes, place, length, others]) => {
    const at = place % bytes.length
    return Buffer.concat([bytes.subarray(0, at), others, bytes.subarray(at + length)])
  })

const anyRequest = fc.oneof(
  { weight: 4, arbitrary: bentRequest },
  { weight: 2, arbitrary: tornRequest },
  { weight: 1, arbitrary: fc.json().map((text) => Buffer.from(text)) },
)

// A socket's close is heard, so a key that is wrong by chance must not cause one.
const server = await openServer(t, { limits: { failedSignIns: Number.POSITIVE_INFINITY } })
const { venue, journal } = server

t.test('whatever is framed, ws reads back', async (t) => {
  const sized = fc.constantFrom(0, 125, 126, 127, 65_535, 65_536).map((size) => 'x'.repeat(size))
  const frame = fc.tuple(fc.oneof(sized, fc.constant('')), fc.string({ unit: 'binary', maxLength: 2 }))
  const frames = fc.array(frame.map((parts) => parts.join('')))
  const readsBack = fc.property(frames, (sent) => {
    const heard = []
    new Receiver().on('message', (data) => heard.push(String(data))).write(toBytes(sent))
    return JSON.stringify(heard) === JSON.stringify(sent)
  })
  t.doesNotThrow(() => fc.assert(readsBack, { seed }))
})

t.test('any request gets one answer, and a refusal changes nothing', async (t) => {
  const client = await server.connect('trader')
  const outcomes = new Set()
  const commands = (after) => journal.kinds(after).filter((kind) => kind !== 'receipt')
  const subscriptions = async () => {
    server.beat(2)
    const [frame] = await once(client.socket, 'message')
    return JSON.stringify(JSON.parse(frame).subscriptions)
  }
  const isAnswered = fc.asyncProperty(anyRequest, async (request) => {
    const before = { position: journal.position, seq: venue.views.lastSeq(), subscriptions: await subscriptions() }
    const answer = await client.sendText(request)
    // `sync` fails if its own answer is not the next.
    await client.call('sync')
    outcomes.add(answer.code ?? answer.type)
    if (answer.type === 'result') return
    if (answer.code === 'internal_error') throw new Error(server.logged.join('\n'))
    if (commands(before.position).length > 0 || venue.views.lastSeq() !== before.seq) throw new Error('it traded')
    if ((await subscriptions()) !== before.subscriptions) throw new Error('it changed a subscription')
  })
  await fc.assert(isAnswered, { seed, numRuns: RUNS })
  t.same(server.logged, [])
  t.ok(outcomes.has('result') && outcomes.size > 4, [...outcomes].join(' '))
})

t.test('any requests sent together are answered once each', async (t) => {
  const areAnswered = fc.asyncProperty(
    fc.boolean(),
    fc.array(anyRequest, { maxLength: 30 }),
    async (hasKey, requests) => {
      const client = await server.connect(hasKey ? 'trader' : undefined)
      for (const request of requests) client.sendText(request)
      await client.call('sync')
      client.socket.terminate()
    },
  )
  await fc.assert(areAnswered, { seed, numRuns: RUNS / 10 })
  t.same(server.logged, [])
})

t.test('any bytes in place of frames end only their own connection, and leave nothing behind', async (t) => {
  const bystander = await server.connect('second')
  const header = fc.tuple(fc.constantFrom(0x00, 0x01, 0x80, 0x81, 0x82, 0x88, 0x89, 0x8a, 0x83, 0xc1), fc.nat(255))
  const rawFrame = fc
    .tuple(header, fc.uint8Array({ maxLength: 140, size: 'max' }), fc.boolean())
    .map(([[first, second], rest, fits]) => {
      const size = Math.min(rest.length - 4, 125)
      return Buffer.from(
        fits && size >= 0 ? [first, 0x80 | size, ...rest.subarray(0, size + 4)] : [first, second, ...rest],
      )
    })
  const before = { position: journal.position, total: server.lines.connections().total }
  const isSurvived = fc.asyncProperty(fc.array(rawFrame, { minLength: 1, maxLength: 5 }), async (frames) => {
    const client = await server.connect('trader')
    client.socket.on('error', () => {})
    client.socket._socket.end(Buffer.concat(frames))
    await client.closed
    await bystander.call('sync')
  })
  await fc.assert(isSurvived, { seed, numRuns: RUNS / 4 })
  while (server.lines.connections().total > before.total) await bystander.call('sync')
  t.same([server.logged, journal.position], [[], before.position])
})
