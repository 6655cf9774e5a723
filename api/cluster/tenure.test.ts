import { setImmediate as nextLoop } from 'node:timers/promises'
import t from 'tap'
import { Candidacy } from './candidacy.js'
import { SharedTrip } from './shared-trip.js'
import { Tenure } from './tenure.js'
import { MemoryLease } from './test-lease.js'
import { LAPSE_POLLS, MISSED_ROLL_CALLS, RELUCTANCE } from './timing.js'
import { Visitors } from './visitors.js'

t.test('a holder is never confirmed once another has taken the lease, even one that has given it up', async (t) => {
  const lease = new MemoryLease()
  const seen = lease.record
  const old = await lease.takeFor(t, 'a')
  t.equal(await Tenure.take(lease, seen, 'b'), undefined)
  await t.resolves(old.confirm())
  await (await lease.takeFor(t, 'b')).giveUp()
  t.equal(lease.record.holder, undefined)
  await t.rejects(old.confirm(), /has taken the lease/)

  await lease.takeFor(t, 'a')
  await t.rejects(old.confirm(), /has taken the lease/, 'nor by a later claim under its own name')
  await old.giveUp()
  t.equal(lease.record.holder.node, 'a', "and it does not give up another's")
})

t.test('a renewal whose answer was lost confirms nothing, and loses nothing', async (t) => {
  const lease = new MemoryLease()
  const tenure = await lease.takeFor(t, 'a')
  lease.losesAnswers = true
  await t.rejects(tenure.confirm(), /timeout/)
  lease.losesAnswers = false
  await t.resolves(tenure.confirm())
  t.equal(tenure.lostTo, undefined)
})

t.test('those who come during a trip share the next one', async (t) => {
  const ends = []
  const trips = new SharedTrip(() => new Promise((resolve) => ends.push(resolve)))
  const early = [trips.join(), trips.join()]
  await nextLoop()
  const late = [trips.join(), trips.join()]
  await nextLoop()
  t.equal(ends.length, 1)
  ends[0]('first')
  await nextLoop()
  ends[1]('second')
  t.same(await Promise.all([...early, ...late]), ['first', 'first', 'second', 'second'])
})

t.test('a lease lapses after so many looks in a row', async (t) => {
  const candidacy = new Candidacy()
  const looksUntilRun = (record, isReluctant) => {
    let looks = 0
    while (!candidacy.mayRun(record, isReluctant)) looks++
    return looks
  }
  const holder = { claim: 'x', node: 'a', position: 0 }
  t.equal(looksUntilRun({ revision: 1, holder }, false), LAPSE_POLLS)
  candidacy.startOver()
  t.equal(looksUntilRun({ revision: 1, holder }, false), LAPSE_POLLS, 'counted again after JetStream was away')
  t.equal(looksUntilRun({ revision: 2, holder: undefined }, false), 0)
  t.equal(looksUntilRun({ revision: 3, holder: undefined }, true), RELUCTANCE * LAPSE_POLLS)
})

t.test("followers' connections have numbers of their own, and are lost with their follower", async (t) => {
  let last = 100
  const canceled = []
  const lines = { enroll: () => ++last, cancelOrdersOf: async (number) => canceled.push(number) }
  const visitors = new Visitors(lines, () => undefined)
  const ids = [visitors.join('a'), visitors.join('b')]
  const [a, b] = ids.map((id) => visitors.find(id))
  t.same([a.numberFor(1), b.numberFor(1), a.numberFor(2), a.numberFor(1)], [101, 102, 103, 101])
  await a.keepOnly([2])
  t.same(canceled, [101])
  t.same([a.takeInTurn(2), a.takeInTurn(1)], [true, false], 'a call that was overtaken is not taken')

  for (let beat = 0; beat <= MISSED_ROLL_CALLS; beat++) {
    b.takeInTurn(beat + 1)
    visitors.beat()
  }
  t.same(canceled, [101, 103])
  t.same(
    ids.map((id) => visitors.find(id)),
    [undefined, b],
  )
})
