import { setImmediate as nextLoop } from 'node:timers/promises'
import t from 'tap'
import { CENT, DOLLAR } from '../../engine/index.js'
import { accepted } from '../sequencer/accepted.js'
import { START, submit, submitCommand } from '../sequencer/test-venue.js'
import { VenueError } from '../sequencer/venue.js'
import { bookChecksum, levelsToWire } from '../wire/index.js'
import { breaksIn } from './test-client.js'
import { openServer, roundTrip } from './test-server.js'

const SYMBOLS = Array.from({ length: 11_000 }, (_, n) =>
  [...n.toString(26).padStart(4, '0')].map((digit) => String.fromCharCode(65 + Number.parseInt(digit, 26))).join(''),
)
const server = await openServer(t)
const { venue } = server
await venue.execute((turn) => {
  for (const symbol of SYMBOLS) accepted(turn.apply({ type: 'add_symbol', by: 'system', symbol }))
})

/** Calls `step` in each turn of the event loop until `work` is done, and gives the most that `count` rose in one. */
async function meanwhile(work, step, count = () => 0) {
  let isDone = false
  let most = 0
  const steps = []
  work.finally(() => {
    isDone = true
  })
  for (let turn = 0; !isDone; turn++) {
    const before = count()
    steps.push(step(turn))
    await nextLoop()
    most = Math.max(most, count() - before)
  }
  await Promise.all([work, ...steps])
  return most
}

/** The symbols whose book, as kept from the messages, is not the venue's. */
function wrongBooks(messages, symbols) {
  const books = new Map()
  for (const { type, symbol, bids } of messages) {
    if (type === 'snapshot') books.set(symbol, new Map())
    if (!books.has(symbol)) return [`${symbol} had an update before its snapshot`]
    for (const [price, qty] of bids) books.get(symbol).set(price, qty)
  }
  return symbols.filter((symbol) => {
    const kept = [...(books.get(symbol) ?? [['missing', 1]])].filter(([, qty]) => qty > 0).sort(([a], [b]) => b - a)
    return String(kept) !== String(levelsToWire(venue.views.book(symbol).bids))
  })
}

const orderIn = (turn) => submit(venue, 'buy', { symbol: SYMBOLS.at(-1 - ((turn * 997) % SYMBOLS.length)) })

t.test('the snapshots of 11,000 symbols come in pieces, while trading goes on', async (t) => {
  const client = await server.connect()
  const last = SYMBOLS.at(-1)
  await client.subscribe('book', { symbols: [last] })
  const numbered = t.capture(venue, 'feedSeq', venue.feedSeq)
  const subscribed = Promise.all([client.subscribe('book', { symbols: ['*'] }), client.news()])
  const step = (turn) => {
    if (turn % 50 === 0) server.beat(2)
    return Promise.all([orderIn(turn), submit(venue, 'buy', { symbol: last })])
  }
  const most = await meanwhile(subscribed, step, () => numbered.calls.length)
  t.ok(most > 100 && most < 500, `at most ${most} messages were made in one turn`)
  await client.news()
  const messages = client.on('book')
  t.equal(messages.filter(({ type }) => type === 'snapshot').length, SYMBOLS.length + 2)
  t.same(breaksIn(messages), [], 'a symbol that it already read has no gap either')
  t.same(wrongBooks(messages, SYMBOLS), [])
  client.socket.terminate()
})

t.test('a channel without snapshots begins for all symbols with its result', async (t) => {
  const client = await server.connect()
  await client.subscribe('trades', { symbols: ['*'] })
  await submit(venue, 'sell', { symbol: SYMBOLS.at(-1) })
  t.match(await client.news(), [{ type: 'trade', symbol: SYMBOLS.at(-1) }])
  client.socket.terminate()
})

t.test('a deep book is written out in pieces, and what happens meanwhile follows it', async (t) => {
  await venue.execute((turn) => {
    for (let level = 0; level < 9_000; level++) {
      accepted(turn.apply(submitCommand('buy', { limitPrice: DOLLAR + level * CENT, modifiers: ['post_only'] })))
    }
  })
  const quiet = await server.connect()
  await quiet.subscribe('book', { symbols: ['XYZ'] })
  const book = venue.views.book('XYZ')
  t.hasStrict(await quiet.news(), [{ type: 'snapshot', bids: levelsToWire(book.bids), checksum: bookChecksum(book) }])

  const client = await server.connect()
  const symbols = [SYMBOLS[0], 'XYZ', SYMBOLS[1]]
  const subscribed = Promise.all([client, quiet].flatMap((each) => [each.subscribe('book', { symbols }), each.news()]))
  await meanwhile(subscribed, (turn) => submit(venue, 'buy', { limitPrice: DOLLAR + turn * CENT }))
  for (const each of [client, quiet]) {
    await each.news()
    t.same([breaksIn(each.on('book')), wrongBooks(each.on('book'), symbols)], [[], []])
    each.socket.terminate()
  }
})

t.test('if the venue fails between two pieces, the connection is closed and not left half subscribed', async (t) => {
  const client = await server.connect()
  const { read } = venue
  let reads = 0
  t.capture(venue, 'read', (view) =>
    ++reads > 2 ? Promise.reject(new VenueError('unavailable', 'too busy')) : read.call(venue, view),
  )
  await client.subscribe('quotes', { symbols: ['*'] })
  t.match(await client.closed, { code: 1013, reason: /subscribe again/ })
  t.equal(client.heard.filter(({ channel }) => !channel).length, 1, 'its request has one answer')
})

t.test('a reset between two pieces leaves every book right', async (t) => {
  const client = await server.connect()
  await client.subscribe('book', { symbols: ['*'] })
  await venue.execute((turn) => accepted(turn.apply({ type: 'reset', by: 'system', at: START, fresh: false })))
  t.ok(client.on('book').length < SYMBOLS.length)
  await meanwhile(client.news(), orderIn)
  await client.news()
  t.same([breaksIn(client.on('book')), wrongBooks(client.on('book'), SYMBOLS)], [[], []])
})

t.test('symbols that a reset removed while nobody read are in no later heartbeat', async (t) => {
  for (const transport of server.transports) transport.destroy()
  while (server.lines.connections().total > 0) await nextLoop()
  await venue.execute((turn) => accepted(turn.apply({ type: 'reset', by: 'system', at: START, fresh: true })))
  const client = await server.connect()
  await client.subscribe('book', { symbols: ['*'] })
  server.beat(2)
  await roundTrip(client)
  t.strictSame(client.heard.at(-1).subscriptions, [])
})
