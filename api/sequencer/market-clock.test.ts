import t from 'tap'
import { dayFromDate, HOUR, MILLISECOND, orderStatus, SECOND, timeAt } from '../../engine/index.js'
import { HEARTBEAT_MS } from './alarm.js'
import { MAX_GATHERED_BYTES } from './group-commit.js'
import { MONDAY, openTestVenue, retryKey, START, submit, submitCommand } from './test-venue.js'
import { settle, TestWallClock } from './test-wall-clock.js'

const shown = (venue) => venue.read((views) => views.market().time)
const operate = (venue, command) => venue.execute((turn) => turn.apply({ by: 'admin', ...command }).ok)
const until = (time) => ({ timeInForce: 'gtd', expireAt: time })
const eventsOf = (journal, after) => journal.records(after).flatMap(({ events = [] }) => events)

t.test('reads show the present time, and cost no write', async (t) => {
  const { venue, journal, wall } = await openTestVenue({ clock: 60 })
  for (const second of [1, 2]) {
    await wall.pass(1_000)
    t.equal(await shown(venue), START + second * 60 * SECOND)
  }
  t.equal(journal.position, 1)
})

t.test('a manual clock stands still, and a change of rate goes on from where the clock was', async (t) => {
  const { venue, journal, wall } = await openTestVenue()
  await wall.pass(60_000)
  t.same([await shown(venue), journal.position], [START, 1])
  for (const rate of [10, 0.5, 0]) {
    await operate(venue, { type: 'set_clock', rate })
    await wall.pass(1_000)
  }
  t.same(venue.clock(), { time: START + 10.5 * SECOND, rate: 0 })
})

t.test('a running clock wakes an idle venue when a timer falls due', async (t) => {
  const { venue, wall } = await openTestVenue({ clock: 10 })
  await submit(venue, 'buy', until(START + 5 * SECOND))
  await wall.pass(499)
  t.equal(orderStatus(venue.views.order(1)), 'new')
  await wall.pass(1)
  t.equal(orderStatus(venue.views.order(1)), 'expired')

  await submit(venue, 'buy', until(START + HOUR))
  await venue.execute((turn) => turn.advanceTo(START + HOUR - SECOND))
  await wall.pass(100)
  t.equal(orderStatus(venue.views.order(2)), 'expired', 'also after a jump')
})

t.test('what is due runs before a request or a read, as a tick of its own', async (t) => {
  const { venue, journal, wall } = await openTestVenue({ clock: 1 })
  await submit(venue, 'buy', until(START + SECOND))
  wall.skip(2_000)
  const seen = venue.read((views) => orderStatus(views.order(1)))
  t.same(await Promise.all([seen, submit(venue, 'sell', { qty: 0 })]), ['expired', 'invalid_qty'])
  t.same(journal.kinds(2), ['tick'])
})

t.test('a fast clock slows to 1x while a delivery is open', async (t) => {
  const { venue, wall } = await openTestVenue({ clock: 600 })
  await submit(venue, 'sell', { modifiers: ['order_delivery'] })
  await submit(venue, 'buy')
  await wall.pass(499)
  t.same(venue.clock(), { time: START + 499 * MILLISECOND, rate: 600 })
  t.equal(venue.views.deliveries().length, 1)
  await wall.pass(1_001)
  t.equal(await shown(venue), START + 500 * MILLISECOND + 600 * SECOND)
})

t.test('a delivery that a timer opens gets its whole time, however far a fast clock had run past it', async (t) => {
  const { venue, wall } = await openTestVenue({ clock: 600 })
  const open = timeAt(MONDAY + 1, 9, 30)
  await venue.execute((turn) => turn.advanceTo(open - SECOND))
  await submit(venue, 'sell', { modifiers: ['order_delivery'] })
  await submit(venue, 'buy', { timeInForce: 'rho' })
  wall.skip(100)
  t.equal(venue.clock().time, open)
  t.same(await venue.read((views) => [views.market().time, views.deliveries().length]), [open, 1])
})

t.test("a sandbox's clock stands still while it is down", async (t) => {
  const { venue, wall, remains } = await openTestVenue({ clock: 1 })
  await wall.pass(2 * HEARTBEAT_MS + 500)
  const later = () => new TestWallClock(START + 9 * HOUR)
  const crashed = await openTestVenue({ ...remains(), wall: later() })
  t.equal(await shown(crashed.venue), START + 6 * SECOND, 'after a crash, at the last heartbeat')
  await crashed.wall.pass(1_000)
  t.equal(await shown(crashed.venue), START + 7 * SECOND, 'and runs on')
  await venue.close()
  t.equal(await shown((await openTestVenue({ ...remains(), wall: later() })).venue), START + 6.5 * SECOND)
})

t.test('the real clock never goes back, and writes no heartbeat', async (t) => {
  const { venue, journal, wall } = await openTestVenue({ clock: 'real' })
  await wall.pass(10_000)
  t.equal(await shown(venue), START + 10 * SECOND)
  wall.start -= 5 * SECOND
  await wall.pass(1_000)
  t.equal(await shown(venue), START + 10 * SECOND)
  await wall.pass(5_000)
  t.same([await shown(venue), journal.position], [START + 11 * SECOND, 1])
})

t.test('on the real clock, lost connections are canceled first, then overdue timers fire in order', async (t) => {
  const { venue, remains } = await openTestVenue({ clock: 'real' })
  await submit(venue, 'buy', until(START + 2 * HOUR))
  await submit(venue, 'buy', until(START + HOUR))
  await venue.execute((turn) => turn.apply({ ...submitCommand('buy', until(START + SECOND)), connection: 7 }))
  const { journal, wall } = await openTestVenue({ ...remains(), wall: new TestWallClock(START + 3 * HOUR) })
  await wall.pass(0)
  const ends = eventsOf(journal, 4).filter(({ type }) => type === 'order')
  t.same(
    ends.map(({ orderId, cancelReason, time }) => [orderId, cancelReason, time - START]),
    [
      [3, 'disconnect', 0],
      [2, 'expired', HOUR],
      [1, 'expired', 2 * HOUR],
    ],
  )
})

t.test('a reset moves the clock to the new run, and a real clock becomes 1x', async (t) => {
  const { venue, wall } = await openTestVenue({ clock: 'real' })
  const at = timeAt(dayFromDate(2010, 5, 6), 14, 30)
  await operate(venue, { type: 'reset', at })
  await wall.pass(2_000)
  t.same(venue.clock(), { time: at + 2 * SECOND, rate: 1 })
})

t.test('a long jump lets reads in, keeps commands out, and waits for the disk', async (t) => {
  const { venue, journal, remains } = await openTestVenue()
  const end = timeAt(MONDAY + 52 * 7, 10)
  journal.gate.hold()
  submit(venue, 'buy')
  await settle()
  venue.execute(() => 'x'.repeat(MAX_GATHERED_BYTES - 50_000), retryKey('nearly a full batch'))
  const jump = venue.execute((turn) => turn.advanceTo(end))
  const command = venue.execute((turn) => turn.views.market().time)
  await settle()
  const read = shown(venue)
  for (let time = 0; time !== venue.clock().time; await settle()) time = venue.clock().time
  const stalledAt = venue.clock().time
  t.ok(stalledAt > START && stalledAt < end, 'the disk holds it back')
  journal.gate.open()
  t.ok((await read) > START && (await read) <= stalledAt)
  await jump
  t.equal(await command, end)
  const { venue: recovered, logged } = await openTestVenue(remains())
  t.same([await shown(recovered), logged], [end, []])
})

t.test('the end of a jump is journaled though nothing happened', async (t) => {
  const { venue, remains } = await openTestVenue()
  await venue.execute((turn) => turn.advanceTo(START + 1))
  t.equal(await shown((await openTestVenue(remains())).venue), START + 1)
})
