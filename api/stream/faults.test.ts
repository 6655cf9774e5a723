import { once } from 'node:events'
import { setImmediate as nextLoop } from 'node:timers/promises'
import t from 'tap'
import { buildApp } from '../app.js'
import { hashKey } from '../auth/keys.js'
import { openTestVenue, submit, submitCommand } from '../sequencer/test-venue.js'
import { VenueError } from '../sequencer/venue.js'
import { breaksIn, TestClient } from './test-client.js'

/** The real sequencer, engine and server, on a journal whose writes the test can hold. */
async function openServer(t, limits = {}) {
  const { venue, journal } = await openTestVenue()
  await venue.execute((turn) => {
    turn.apply({ type: 'add_port', by: 'system', member: 'ABCD', kind: 'order_entry', keyHash: hashKey('trader') })
    turn.apply({ type: 'add_operator', by: 'system', name: 'Dana', role: 'operator', tokenHash: hashKey('dana') })
  })
  const logged = []
  const timer = { beat: () => {} }
  const everySecond = (beat) => {
    timer.beat = beat
    return () => {}
  }
  const app = await buildApp(venue, { stream: { limits, everySecond, log: (line) => logged.push(line) } })
  const url = await app.listen({ host: '127.0.0.1', port: 0 })
  t.teardown(async () => {
    await app.close()
    await venue.close()
  })
  return { venue, gate: journal.gate, logged, timer, connect: (key?: string) => TestClient.connect(url, key) }
}

/** Resolves once the venue has read all that the client sent, and the client all that it was sent before that. */
async function roundTrip(client: TestClient) {
  client.socket.ping()
  await once(client.socket, 'pong')
}

t.test('nothing is told before it is on disk, and a subscription begins between two held commands', async (t) => {
  const { venue, gate, timer, connect } = await openServer(t)
  const [early, late] = [await connect('trader'), await connect()]
  await early.subscribe('book', { symbols: ['XYZ'] })
  await early.subscribe('orders')
  await early.news()
  const heard = early.heard.length

  gate.hold()
  const first = early.submit('buy', 100, '10.00')
  await roundTrip(early)
  const joined = late.subscribe('book', { symbols: ['XYZ'] })
  await roundTrip(late)
  const second = submit(venue, 'buy')
  await roundTrip(early)
  t.same([early.heard.length, late.heard.length], [heard, 0])
  timer.beat()
  timer.beat()
  await roundTrip(early)
  t.same(
    early.heard.at(-1).subscriptions.map(({ seq }) => seq),
    [0, 0],
    'not even by a heartbeat',
  )

  gate.open()
  await Promise.all([first, joined, second])
  const book = (await late.news()).filter(({ channel }) => channel)
  t.same(
    book.map(({ type, seq, bids }) => `${type} ${seq} ${bids}`),
    ['snapshot 1 10.00,100', 'update 2 10.00,200'],
  )
})

t.test('after a failed write, the command is never told and its outcome is unknown', async (t) => {
  const { gate, connect } = await openServer(t)
  const client = await connect('trader')
  await client.subscribe('orders')
  gate.fail('the disk is full')
  const data = { symbol: 'XYZ', side: 'buy', qty: 100, limit_price: '10.00' }
  t.match(await client.ask('submit', { data }), { code: 'outcome_unknown' })
  t.match(await client.ask('submit', { data }), { code: 'unavailable' })
  t.same(client.on('orders'), [])
})

t.test('a reader that stops is closed with 4008, never skipped, and slows nobody', async (t) => {
  const { venue, connect } = await openServer(t, { backlogBytes: 64 * 1024 })
  const [slow, quick, watcher] = [await connect('trader'), await connect('trader'), await connect()]
  await slow.call('auth', { cancel_on_disconnect: true })
  const { id } = await slow.submit('buy', 100, '9.00')
  await watcher.subscribe('trades', { symbols: ['*'] })
  for (const client of [slow, quick]) await client.subscribe('orders')
  slow.socket.pause()
  // The system's socket buffers fill first. The cancel on disconnect shows when the venue has given up.
  let trades = 0
  while (venue.views.order(Number(id)).cancelReason === null) {
    await Promise.all(Array.from({ length: 100 }, (_, n) => submit(venue, n % 2 ? 'buy' : 'sell')))
    trades += 50
    await quick.news()
  }
  slow.socket.resume()
  t.match(await slow.closed, { code: 4008, reason: /too slow/ })
  t.same([slow.on('orders')[0].seq, breaksIn(slow.heard)], [2, []])
  await Promise.all([quick.news(), watcher.news()])
  t.same([quick.on('orders').length, watcher.on('trades').length], [2 * trades + 1, trades])
})

t.test('one burst is no backlog, however large', async (t) => {
  const { venue, connect } = await openServer(t, { backlogBytes: 64 * 1024 })
  const client = await connect('trader')
  await client.subscribe('orders')
  client.socket.pause()
  // About 6 MB, which is more than the system's socket buffers take.
  await venue.execute((turn) => {
    for (let order = 0; order < 8000; order++) turn.apply(submitCommand('buy'))
  })
  await submit(venue, 'buy')
  await submit(venue, 'buy')
  client.socket.resume()
  t.equal((await Promise.race([client.news(), client.closed])).length, 8002)
})

t.test('sync waits for a replay, and a replay that fails says so', async (t) => {
  const { venue, logged, connect } = await openServer(t, { replayPage: 2 })
  const { history } = venue
  const events = history.events.bind(history)
  const client = await connect('dana')

  let release
  const held = new Promise((resolve) => {
    release = resolve
  })
  history.events = (afterSeq, limit) => (afterSeq < 4 ? Promise.resolve() : held).then(() => events(afterSeq, limit))
  await client.subscribe('events', { after_seq: 0 })
  const news = client.news()
  await submit(venue, 'buy')
  await roundTrip(client)
  t.equal(await Promise.race([news, nextLoop('waiting')]), 'waiting')
  release()
  const replayed = await news
  t.same([replayed.length, breaksIn(replayed)], [venue.views.lastSeq(), []])

  const other = await connect('dana')
  history.events = () => Promise.reject(new VenueError('resume_too_old', 'that position was deleted'))
  t.match(await other.ask('subscribe', { channel: 'events', after_seq: 0 }), { code: 'resume_too_old' })

  history.events = (afterSeq, limit) => events(afterSeq < 2 ? afterSeq : afterSeq + 1, limit)
  await other.subscribe('events', { after_seq: 0 })
  t.equal((await other.closed).code, 1011, 'a gap in history is never passed on')
  t.equal(other.on('events').length, 2)
  t.match(logged, [/history has no message 3/])
})

t.test('a cancel on disconnect that the venue had no room for is tried again', async (t) => {
  const { venue, timer, connect } = await openServer(t)
  const client = await connect('trader')
  await client.call('auth', { cancel_on_disconnect: true })
  const { id } = await client.submit('buy', 100, '9.00')
  await new Promise((resolve) => {
    venue.execute = () => {
      delete venue.execute
      resolve(nextLoop())
      return Promise.reject(new VenueError('unavailable', 'too many requests are waiting'))
    }
    client.socket.close()
  })
  const cancelReason = () => venue.execute(({ views }) => views.order(Number(id)).cancelReason)
  t.equal(await cancelReason(), null)
  timer.beat()
  t.equal(await cancelReason(), 'disconnect')
})
