import { setImmediate as nextLoop } from 'node:timers/promises'
import t from 'tap'
import { HOUR, SECOND } from '../../engine/index.js'
import { MAX_WAITING } from './sequencer.js'
import { openTestVenue, START, submit } from './test-venue.js'
import { settle } from './test-wall-clock.js'
import { MS_PER_LOOP } from './turns.js'

/** The most by which `count` rose within one turn of the event loop, until `work` ended. */
async function mostInOneLoop(count, work) {
  let isDone = false
  const ended = work.finally(() => {
    isDone = true
  })
  let most = 0
  for (let before = count(); !isDone; before = count()) {
    await nextLoop()
    most = Math.max(most, count() - before)
  }
  await ended
  return most
}

t.test('a timer that falls due while the queue is full still runs, with no request to wake it', async (t) => {
  const { venue, journal, wall } = await openTestVenue({ clock: 1 })
  journal.gate.hold()
  const waiting = [submit(venue, 'buy', { timeInForce: 'gtd', expireAt: START + SECOND })]
  while (waiting.length < MAX_WAITING) waiting.push(venue.read(() => 0))
  await t.rejects(submit(venue, 'buy'), { code: 'unavailable', message: /20000 requests waiting/ })
  await wall.pass(1_500)
  journal.gate.open()
  await Promise.all(waiting)
  await settle()
  t.equal(venue.views.order(1).cancelReason, 'expired')
  t.equal(venue.gauges().waiting, 0)
})

t.test('slow requests that have queued up are served a few at a time', async (t) => {
  const { venue, wall } = await openTestVenue()
  let served = 0
  const slow = () => {
    served++
    wall.skip(MS_PER_LOOP / 2)
  }
  const queued = [venue.execute(() => settle()), ...Array.from({ length: 100 }, () => venue.execute(slow))]
  t.equal(await mostInOneLoop(() => served, Promise.all(queued)), 2)
})

t.test('so are slow reads, and none waits for a long job that begins meanwhile', async (t) => {
  const { venue, wall } = await openTestVenue({ clock: 1 })
  await submit(venue, 'buy', { timeInForce: 'gtd', expireAt: START + SECOND })
  wall.skip(2_000)
  let served = 0
  const slow = () => {
    served++
    wall.skip(MS_PER_LOOP / 2)
  }
  const reads = Promise.all(Array.from({ length: 100 }, () => venue.read(slow)))
  const job = venue.execute(() => reads.then(() => 'ended'))
  t.ok((await mostInOneLoop(() => served, reads)) <= 2)
  t.equal(await job, 'ended')
})

t.test('a jump over many expiries lets the event loop turn between its pieces', async (t) => {
  const { venue } = await openTestVenue()
  const orders = 5_000
  await Promise.all(Array.from({ length: orders }, () => submit(venue, 'buy')))
  const before = venue.views.lastSeq()
  const jump = venue.execute((turn) => turn.advanceTo(START + 24 * HOUR))
  const first = venue.views.lastSeq() - before
  const most = await mostInOneLoop(() => venue.views.lastSeq(), jump)
  t.ok(venue.views.lastSeq() - before > orders)
  t.ok(Math.max(first, most) <= 1_100)
})

t.test('and so does one that is made of many short moves', async (t) => {
  const { venue, wall } = await openTestVenue()
  let moves = 0
  const job = venue.execute(async (turn) => {
    while (moves < 100) {
      await turn.advanceTo(START + ++moves * SECOND)
      wall.skip(MS_PER_LOOP / 2)
    }
  })
  t.ok((await mostInOneLoop(() => moves, job)) <= 4)
})

t.test('a drain waits for a slow disk without spinning', async (t) => {
  const { venue, journal } = await openTestVenue()
  journal.gate.hold()
  const first = submit(venue, 'buy')
  const long = venue.execute(() => first)
  const closed = venue.close()
  await settle()
  await settle()
  const immediates = process.getActiveResourcesInfo().filter((kind) => kind === 'Immediate')
  t.same(immediates, [])
  journal.gate.open()
  await closed
  t.equal(await long, 1)
})
