import t from 'tap'
import { Engine, timeAt } from '../../engine/index.js'
import { MAX_GATHERED_BYTES } from './group-commit.js'
import { Receipts } from './receipts.js'
import { MAX_WAITING } from './sequencer.js'
import { MONDAY, openTestVenue, retryKey, START, submit, submitCommand } from './test-venue.js'
import { settle } from './test-wall-clock.js'

const codes = async (requests) => (await Promise.allSettled(requests)).map(({ reason }) => reason?.code ?? 'ok')

t.test('a new venue is founded in one batch, with its first operator', async (t) => {
  const { venue, journal } = await openTestVenue()
  t.equal(journal.position, 1)
  t.same(journal.kinds().slice(0, 3), ['found', 'add_operator', 'add_symbol'])
  t.match(venue.views.principal('admin'), { operator: { name: 'admin', role: 'admin' } })
  t.same(venue.clock(), { time: START, rate: 0 })
})

t.test('nothing is told before it is durable, and then all is told in order', async (t) => {
  const { venue, journal } = await openTestVenue()
  const told = []
  venue.observe({
    applied() {
      const seq = venue.feedSeq('book', 'XYZ')
      return () => told.push(`book ${seq}`)
    },
  })
  const note = (name) => (value) => told.push(`${name} ${value}`)
  journal.gate.hold()
  submit(venue, 'buy').then(note('order'))
  await settle()
  venue.read((views) => views.book('XYZ').bids[0][1]).then(note('read'))
  submit(venue, 'buy').then(note('order'))
  submit(venue, 'buy', { qty: 0 }).then(note('refused'))
  venue.execute(() => Promise.reject(new Error('by the route'))).catch(note('thrown'))
  submit(venue, 'buy').then(note('order'))
  await settle()
  t.same(told, [])

  journal.gate.open()
  journal.gate.hold()
  await settle()
  t.same(told, ['book 1', 'order 1', 'read 100'], 'the first batch')
  journal.gate.open()
  await settle()
  t.same(told.slice(3), ['book 2', 'order 2', 'refused invalid_qty', 'thrown Error: by the route', 'book 3', 'order 3'])
  t.equal(journal.position, 3, 'all that came during one write shares the next')
  t.same(journal.kinds(1), ['submit', 'submit', 'submit'])
})

t.test('an observer that fails harms nobody', async (t) => {
  const { venue, logged } = await openTestVenue()
  const fail = () => {
    throw new Error('bad frame')
  }
  const stops = [venue.observe({ applied: fail }), venue.observe({ applied: () => fail })]
  t.equal(await submit(venue, 'buy'), 1)
  for (const stop of stops) stop()
  t.equal(await submit(venue, 'buy'), 2)
  t.equal(logged.filter((line) => /observer failed.*bad frame/.test(line)).length, 2)
})

t.test('a turn is alone until it pauses, and cannot be used after its end', async (t) => {
  const { venue } = await openTestVenue()
  let kept
  const long = venue.execute(async (turn) => {
    kept = turn
    const next = () => turn.apply(submitCommand('buy')).value.orderId
    const ids = [next()]
    await settle()
    ids.push(next())
    await turn.pause()
    return [...ids, next()]
  })
  t.same(await Promise.all([long, submit(venue, 'buy'), submit(venue, 'buy')]), [[1, 2, 5], 3, 4])
  t.throws(() => kept.apply(submitCommand('buy')), /after it had ended/)
})

t.test('a repeat gets the first answer, whether that is durable yet or not', async (t) => {
  const { venue, journal } = await openTestVenue()
  const twice = (terms, key) => Promise.all([1, 2].map(() => submit(venue, 'buy', terms, retryKey(key))))
  t.same(await twice({}, 'a'), [1, 1])
  t.same(await twice({}, 'a'), [1, 1])
  t.same(await twice({ qty: 0 }, 'b'), ['invalid_qty', 'invalid_qty'])
  t.same(journal.kinds(1), ['submit', 'receipt', 'receipt'])
  t.equal(journal.position, 3, 'a receipt is in the batch of its command')
  await t.rejects(submit(venue, 'buy', {}, retryKey('a', 'other')), { code: 'idempotency_key_reused' })
  t.equal(await submit(venue, 'buy', {}, retryKey('a', 'same', 'port:2')), 2, 'keys are per owner')

  journal.gate.fail('disk full')
  const lost = [1, 2].map(() => submit(venue, 'buy', {}, retryKey('c')))
  t.same(await codes(lost), ['outcome_unknown', 'outcome_unknown'], 'a repeat never shows what was lost')
})

t.test('a repeat waits for a first request that has paused', async (t) => {
  const { venue } = await openTestVenue()
  let runs = 0
  const work = async (turn) => {
    const run = ++runs
    await turn.pause()
    await turn.pause()
    if (run === 1) throw new Error('no answer, so no receipt')
    return run
  }
  const requests = ['same', 'same', 'same', 'other'].map((digest) => venue.execute(work, retryKey('a', digest)))
  const outcomes = await Promise.allSettled(requests)
  t.match(outcomes, [
    { status: 'rejected' },
    { value: 2 },
    { value: 2 },
    { reason: { code: 'idempotency_key_reused' } },
  ])
  t.equal(runs, 2)
})

t.test('receipts last for the trading day, and a jump or reset keeps its own', async (t) => {
  const { venue } = await openTestVenue()
  const jump = (time) => venue.execute((turn) => turn.advanceTo(time))
  t.equal(await submit(venue, 'buy', {}, retryKey('a')), 1)
  await jump(timeAt(MONDAY, 23))
  t.equal(await submit(venue, 'buy', {}, retryKey('a')), 1)

  const aDayOn = async (turn) => {
    await turn.advanceTo(turn.views.market().time + 11 * 3_600_000_000)
    return turn.views.market().time
  }
  for (const _ of [1, 2]) t.equal(await venue.execute(aDayOn, retryKey('jump')), timeAt(MONDAY + 1, 10))
  t.equal(await submit(venue, 'buy', {}, retryKey('a')), 2)

  const reset = (turn) => turn.apply({ type: 'reset', by: 'admin', at: timeAt(MONDAY + 1, 10) }).value.runId
  for (const _ of [1, 2]) t.equal(await venue.execute(reset, retryKey('reset')), 2)
  t.equal(await submit(venue, 'buy', {}, retryKey('a')), 3, 'a new run on the same date forgets the old keys')
})

t.test('when receipts are full, the owner with the most loses its oldest', async (t) => {
  const receipts = new Receipts(0, 1_000)
  const keep = (retry) => receipts.keep(retry, JSON.stringify({ receipt: { ...retry, answer: 1 } }))
  keep(retryKey('quiet', 'same', 'port:2'))
  for (let key = 0; key < 100; key++) keep(retryKey(String(key)))
  t.ok(receipts.snapshot().join('').length <= 1_000)
  const found = [retryKey('quiet', 'same', 'port:2'), retryKey('0'), retryKey('99')].map((key) => !!receipts.find(key))
  t.same(found, [true, false, true])
})

t.test('a slow disk holds commands back, too many waiting are refused, and then all recovers', async (t) => {
  const { venue, journal } = await openTestVenue()
  journal.gate.hold()
  const waiting = [submit(venue, 'buy')]
  await settle()
  waiting.push(venue.execute(() => 'x'.repeat(MAX_GATHERED_BYTES), retryKey('large')))
  waiting.push(submit(venue, 'buy'))
  while (waiting.length < MAX_WAITING) waiting.push(venue.read(() => 0))
  await settle()
  t.equal(venue.views.order(2), undefined)
  t.same(await codes([submit(venue, 'buy'), venue.read(() => 0)]), ['unavailable', 'unavailable'])
  journal.gate.open()
  t.equal((await Promise.all(waiting))[2], 2)
  t.equal(await submit(venue, 'buy'), 3)
})

t.test('after a failed write nothing undurable is shown, and nothing more is taken', async (t) => {
  const { venue, journal, snapshots, logged } = await openTestVenue()
  venue.observe({ applied: () => () => t.fail('told of a lost command') })
  journal.gate.hold()
  const requests = [submit(venue, 'buy')]
  await settle()
  requests.push(
    submit(venue, 'sell'),
    venue.read(() => 0),
  )
  requests.push(venue.execute(async (turn) => settle().then(() => turn.apply(submitCommand('buy')))))
  requests.push(submit(venue, 'sell'))
  journal.gate.fail('SQLITE_FULL: database or disk is full')
  t.same(await codes(requests), ['outcome_unknown', 'outcome_unknown', 'unavailable', 'outcome_unknown', 'unavailable'])

  journal.gate.open()
  t.same(await codes([submit(venue, 'buy'), venue.read(() => 0)]), ['unavailable', 'unavailable'])
  t.match(venue.health(), { ready: false, reason: /journal could not be written.*disk is full/ })
  t.match(logged, [/disk is full/])
  await venue.close()
  t.same([journal.position, snapshots.stored.size], [1, 0])
})

t.test('a fault of the engine stops the venue, and its command is kept nowhere', async (t) => {
  const opened = await openTestVenue({ snapshotInterval: { records: 1, bytes: 1 } })
  const { venue, journal, snapshots } = opened
  await settle()
  const before = submit(venue, 'buy')
  const { apply } = Engine.prototype
  Engine.prototype.apply = function (...given) {
    apply.apply(this, given)
    throw new Error('halfway')
  }
  const during = submit(venue, 'buy', {}, retryKey('a'))
  Engine.prototype.apply = apply
  t.same(await codes([before, during, submit(venue, 'buy')]), ['ok', 'outcome_unknown', 'unavailable'])
  t.match(venue.health(), { ready: false, reason: /engine failed on a submit command \(halfway\)/ })
  await venue.close()
  t.same(journal.kinds(1), ['submit'])
  t.same(await snapshots.positions(), [1])
  t.equal(await submit((await openTestVenue(opened.remains())).venue, 'buy'), 2)
})

t.test('closing finishes what was taken, refuses the rest, and leaves a snapshot and no timer', async (t) => {
  const { venue, journal, snapshots, wall } = await openTestVenue({ clock: 1 })
  const paused = venue.execute(async (turn) => turn.pause().then(() => turn.apply(submitCommand('buy')).ok))
  const closed = venue.close()
  await t.rejects(submit(venue, 'buy'), { code: 'unavailable', message: /shutting down/ })
  t.equal(venue.health().ready, false)
  await closed
  t.equal(await paused, true)
  t.same(await snapshots.positions(), [journal.position])
  t.equal(wall.pendingTimers, 0)
})
