import t from 'tap'
import { openTestVenue, START } from '../../api/sequencer/test-venue.js'
import { TestWallClock } from '../../api/sequencer/test-wall-clock.js'
import { DOLLAR, formatClock, HOUR, MINUTE, SECOND } from '../../engine/index.js'
import { simulate } from './simulation.js'
import { StoppingWall } from './stopping-wall.js'

const OPERATOR = { by: 'admin' }
const ledger = {
  position: 0,
  reads: { trades: async () => [] },
  async apply(batches) {
    this.position = batches.at(-1).position
  },
  close: async () => {},
}

/** The real sequencer with a running simulator, on a wall clock that the test moves. */
async function open(t, rate) {
  const world = new TestWallClock(START)
  const wall = new StoppingWall(world)
  const { venue: plain, logged } = await openTestVenue({ wall, ledger: { ...ledger } })
  const { venue, control, close } = await simulate(plain, {
    wall,
    log: (line) => logged.push(line),
    dropConnections: () => 0,
  })
  t.teardown(() => {
    close()
    return plain.close()
  })
  const events = []
  venue.observe({ applied: (command) => void events.push(...command.events) })
  await venue.execute((turn) => {
    control.update(turn, { running: true, seed: 5 }, OPERATOR)
    turn.apply({ type: 'set_clock', ...OPERATOR, rate })
  })
  return { world, venue, control, events, logged }
}

t.test('the events are the same, times included, on a prompt machine and on one that is late', async (t) => {
  for (const rate of [1, 60]) {
    const end = START + 6 * rate * SECOND
    const story = async (lateMs) => {
      const { world, venue, events, logged } = await open(t, rate)
      for (let round = 0; venue.clock().time <= end; round++) {
        world.skip(lateMs * (round % 4))
        await venue.read((views) => views.market())
        await world.pass(37)
      }
      t.same(logged, [])
      return events.filter(({ time }) => time <= end)
    }
    const prompt = await story(0)
    t.ok(prompt.filter(({ type, time }) => type === 'trade' && time > START).length > 3)
    t.ok(JSON.stringify(prompt) === JSON.stringify(await story(611.3)), `at ${rate}x`)
  }
})

t.test('the clock keeps its rate, and runs on when the simulator is stopped', async (t) => {
  const { world, venue, control } = await open(t, 60)
  const isNear = (expected) => Math.abs(venue.clock().time - START - expected) < SECOND
  await world.pass(3_000)
  t.ok(isNear(3 * MINUTE), formatClock(venue.clock().time))
  await venue.execute((turn) => control.update(turn, { running: false }, OPERATOR))
  await world.pass(3_000)
  t.ok(isNear(6 * MINUTE), formatClock(venue.clock().time))
})

t.test("a fast clock still gives a user's Order Delivery program its real half second", async (t) => {
  const { world, venue } = await open(t, 600)
  await venue.execute(({ apply }) => {
    const order = { symbol: 'XYZ', qty: 100, limitPrice: 10 * DOLLAR }
    apply({ type: 'submit', port: 1, order: { ...order, side: 'buy', modifiers: ['order_delivery'] } })
    apply({ type: 'submit', port: 2, order: { ...order, side: 'sell' } })
  })
  await world.pass(490)
  t.equal(venue.views.deliveries('ABCD').length, 1)
  await world.pass(20)
  t.equal(venue.views.deliveries('ABCD').length, 0)
})

t.test('a running clock skips the closed hours, and a manual one stays where it is put', async (t) => {
  for (const [rate, phase] of [
    [1, 'pre_market'],
    [0, 'closed'],
  ]) {
    const { world, venue } = await open(t, rate)
    await venue.execute((turn) => turn.advanceTo(START + 8 * HOUR))
    await world.pass(10)
    t.equal(await venue.read((views) => views.market().phase), phase)
  }
})

t.test('the real clock moves the market too', async (t) => {
  const { world, events } = await open(t, 'real')
  await world.pass(10_000)
  t.ok(events.some(({ type, time }) => type === 'trade' && time > START + 5 * SECOND))
})
