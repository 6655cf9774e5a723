import { join } from 'node:path'
import { setImmediate as nextLoop } from 'node:timers/promises'
import t from 'tap'
import { LedgerError } from '../../prisma/ledger/ledger.js'
import { openLedgerInThread } from '../../prisma/ledger/open-ledger.js'
import { submit, submitCommand } from '../sequencer/test-venue.js'
import { VenueError } from '../sequencer/venue.js'
import { breaksIn } from './test-client.js'
import { openServer, roundTrip } from './test-server.js'

t.test('nothing is told before it is on disk, and a subscription begins between two held commands', async (t) => {
  const { venue, gate, beat, connect } = await openServer(t)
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
  beat()
  beat()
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
  const { venue, connect } = await openServer(t, { limits: { backlogBytes: 64 * 1024 } })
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
  const { venue, connect } = await openServer(t, { limits: { backlogBytes: 64 * 1024 } })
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
  const { venue, logged, connect } = await openServer(t, { limits: { replayPage: 2 } })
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
  const { venue, beat, connect } = await openServer(t)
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
  beat()
  t.equal(await cancelReason(), 'disconnect')
})

t.test('a node that starts afresh knows the symbols of the state that it is given afterwards', async (t) => {
  const { venue, lines, connect } = await openServer(t)
  lines.startAfresh('the state is being replaced')
  // A state that is rebuilt from the journal is not heard by observers.
  lines.applied = () => undefined
  await venue.execute((turn) => turn.apply({ type: 'add_symbol', by: 'system', symbol: 'NEW' }))
  delete lines.applied
  const client = await connect()
  t.match(await client.ask('subscribe', { channel: 'book', symbols: ['NEW'] }), { type: 'result' })
})

t.test("where the ledger is kept goes to the operator's log, and not to a reader", async (t) => {
  const { venue, logged, connect } = await openServer(t)
  await submit(venue, 'buy')
  const memberEvents = () => Promise.reject(new LedgerError('The ledger postgres://venue@db.internal cannot be read'))
  Object.defineProperty(venue.history.ledger, 'reads', { value: { memberEvents } })
  const client = await connect('trader')
  const answer = await client.ask('subscribe', { channel: 'orders', after_seq: 0 })
  t.match(answer, { code: 'unavailable' })
  t.notMatch(JSON.stringify(answer), /db\.internal/)
  t.match(logged, [/db\.internal/])
})

t.test('a replay that a shutdown overtakes is refused, and is no fault for the log', async (t) => {
  const { venue, logged, connect } = await openServer(t)
  await submit(venue, 'buy')
  const closed = await openLedgerInThread(join(t.testdir(), 'ledger.sqlite'))
  await closed.close()
  Object.defineProperty(venue.history.ledger, 'reads', { value: closed.reads })
  const client = await connect('trader')
  t.match(await client.ask('subscribe', { channel: 'orders', after_seq: 0 }), { code: 'unavailable' })
  t.same(logged, [])
})
