import { once } from 'node:events'
import { setImmediate as nextLoop } from 'node:timers/promises'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import t from 'tap'
import { WebSocket } from 'ws'
import { CENT, DOLLAR } from '../../engine/index.js'
import { accepted } from '../sequencer/accepted.js'
import { submit } from '../sequencer/test-venue.js'
import { settle } from '../sequencer/test-wall-clock.js'
import { STREAM_LIMITS } from './limits.js'
import { openServer } from './test-server.js'

const MIB = 1024 * 1024
const backlogBytes = MIB / 4
const BOOK = { channel: 'book', symbols: ['XYZ'] }

setFlagsFromString('--expose-gc')
const collect = runInNewContext('gc')

async function bytesInUse() {
  collect()
  await settle()
  collect()
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
}

/** A real socket that keeps only the count of its messages, and of the breaks in their numbers. */
async function subscriber(server, key, subscription, { stopsAtOnce = false } = {}) {
  const headers = key ? { authorization: `Bearer ${key}` } : {}
  const socket = new WebSocket(`${server.url}/v1/stream`, { headers })
  await once(socket, 'open')
  const reader = { socket, transport: server.transports.at(-1), messages: 0, breaks: 0, closed: once(socket, 'close') }
  let latest = subscription.after_seq
  socket.on('message', (frame) => {
    const { channel, type, seq } = JSON.parse(frame)
    if (type === 'result') socket.emit('answer')
    if (!channel) return
    if (latest !== undefined && seq !== latest + 1) reader.breaks++
    if (type !== 'snapshot') reader.messages++
    latest = seq
  })
  const ask = (request) => {
    socket.send(JSON.stringify(request))
    return once(socket, 'answer')
  }
  await ask({ op: 'subscribe', ...subscription })
  if (stopsAtOnce) socket.pause()
  return Object.assign(reader, { sync: () => ask({ op: 'sync' }) })
}

/** Moves one order to and fro, so that the engine does not grow. Each move is one message on `book`. */
async function openFlow({ venue }) {
  const orderId = await submit(venue, 'buy', { limitPrice: 8 * DOLLAR })
  const flow = {
    moves: 0,
    more: () =>
      venue.execute((turn) => {
        for (let move = 0; move < 200; move++) {
          const limitPrice = 9 * DOLLAR + (flow.moves++ % 2) * CENT
          accepted(turn.apply({ type: 'replace', port: 1, orderId, limitPrice }))
        }
      }),
  }
  return flow
}

async function expectTooSlow(t, reader, reason) {
  reader.socket.resume()
  const [code, why] = await reader.closed
  t.match({ code, why: String(why), breaks: reader.breaks }, { code: 4008, why: reason, breaks: 0 })
  t.ok(reader.messages > 0, 'after an unbroken run of messages')
}

t.test('readers that stop are closed with 4008, while memory stays flat and the others miss nothing', async (t) => {
  const server = await openServer(t, { limits: { backlogBytes } })
  const flow = await openFlow(server)
  const kinds = [
    [undefined, BOOK],
    ['trader', { channel: 'orders' }],
  ]
  const [slow, quick] = [[], []]
  for (const [key, subscription] of kinds) {
    slow.push(await subscriber(server, key, subscription, { stopsAtOnce: true }))
    quick.push(await subscriber(server, key, subscription))
  }
  let mostUnread = 0
  const trade = async () => {
    await flow.more()
    await Promise.all(quick.map((reader) => reader.sync()))
    mostUnread = Math.max(mostUnread, ...slow.map(({ transport }) => transport.writableLength))
    // This journal is in memory, and is not what is measured.
    server.journal.batches.fill(server.journal.batches[0])
  }
  // The system's socket buffers fill first.
  while (slow.some(({ transport }) => transport.writableLength <= backlogBytes)) await trade()
  const before = await bytesInUse()
  const sentBefore = quick[1].transport.bytesWritten
  while (quick[1].transport.bytesWritten - sentBefore < 12 * MIB) await trade()
  const grown = (await bytesInUse()) - before
  t.ok(grown < 3 * MIB, `12 MiB of messages later, memory has grown by ${grown} bytes`)
  t.ok(mostUnread < 2 * MIB, `at most ${mostUnread} bytes were kept for a reader`)
  t.same([quick[0].messages, quick[0].breaks], [flow.moves, 0])
  t.same([quick[1].messages, quick[1].breaks], [server.venue.views.memberSeq('ABCD') - 1, 0])
  for (const reader of slow) await expectTooSlow(t, reader, /too slow: over 262144 bytes unread/)
})

t.test('a reader that stops in a replay costs one page, and is closed by the flow or by time', async (t) => {
  const server = await openServer(t, { limits: { backlogBytes } })
  const flow = await openFlow(server)
  const EVENTS = { channel: 'events', after_seq: 0 }
  const quick = await subscriber(server, 'dana', EVENTS)
  while (quick.transport.bytesWritten < 12 * MIB) await flow.more().then(quick.sync)
  const stalled = async () => {
    const reader = await subscriber(server, 'dana', EVENTS, { stopsAtOnce: true })
    while (reader.transport.writableLength === 0) await nextLoop()
    await settle()
    t.ok(reader.transport.writableLength < MIB, 'the replay waits for it')
    return reader
  }

  const patient = await stalled()
  server.beat(STREAM_LIMITS.backlogSeconds - 1)
  patient.socket.resume()
  await patient.sync()
  t.same(
    [patient.messages, patient.breaks],
    [server.venue.views.lastSeq(), 0],
    'a pause within the limits loses nothing',
  )
  patient.socket.terminate()

  const asleep = await stalled()
  server.beat(STREAM_LIMITS.backlogSeconds + 1)
  await expectTooSlow(t, asleep, /unread for 30 seconds/)

  const overtaken = await stalled()
  for (let round = 0; round < 10; round++) await flow.more().then(quick.sync)
  server.beat(2)
  await expectTooSlow(t, overtaken, /bytes unread/)
  t.same([quick.messages, quick.breaks], [server.venue.views.lastSeq(), 0])
})

t.test('when all backlogs together are too much, the furthest behind are cut', async (t) => {
  const server = await openServer(t, { limits: { allHeldBytes: MIB } })
  const flow = await openFlow(server)
  const slow = await subscriber(server, 'trader', { channel: 'orders' }, { stopsAtOnce: true })
  const quick = await subscriber(server, undefined, BOOK)
  while (slow.transport.writableLength === 0) await flow.more().then(quick.sync)
  server.beat()
  t.notOk(slow.transport.destroyed)
  while (slow.transport.writableLength <= MIB) await flow.more().then(quick.sync)
  server.beat()
  t.ok(slow.transport.destroyed)
  await quick.sync()
  t.same([quick.messages, quick.breaks], [flow.moves, 0])
})

t.test('a broadcast to many is spread over turns, behind the answer, and all get all of it', async (t) => {
  const server = await openServer(t)
  const readers = []
  while (readers.length < 150) readers.push(await subscriber(server, undefined, BOOK))
  const trader = await server.connect('trader')
  const before = readers.map(({ transport }) => transport.bytesWritten)
  const toldWhenAnswered = new Promise((resolve) => {
    trader.socket.once('message', () => resolve(readers.filter((each, at) => each.transport.bytesWritten > before[at])))
  })
  await trader.submit('buy', 100, '9.00')
  t.ok((await toldWhenAnswered).length < readers.length)
  for (let order = 0; order < 20; order++) await trader.submit('buy', 100, '9.00')
  await Promise.all(readers.map((reader) => reader.sync()))
  t.same(new Set(readers.map(({ messages, breaks }) => `${messages} ${breaks}`)), new Set(['21 0']))
})
