import t from 'tap'
import { openTestVenue, submit } from './test-venue.js'
import { settle } from './test-wall-clock.js'
import { VenueState } from './venue-state.js'

t.test('no snapshot holds a time that the journal does not', async (t) => {
  const snapshotInterval = { records: 1, bytes: Number.POSITIVE_INFINITY }
  const { venue, journal, snapshots, wall } = await openTestVenue({ clock: 1, snapshotInterval })
  const timeOf = async (position) => new VenueState(await snapshots.load(position)).engine.now
  await settle()
  // So that the first of the two batches below is not the one that is being saved when the second is sealed.
  snapshots.gate.hold()
  await submit(venue, 'buy')
  journal.gate.hold()
  const answers = [submit(venue, 'buy')]
  await settle()
  snapshots.gate.open()
  answers.push(submit(venue, 'buy'))
  await wall.pass(5)
  answers.push(venue.read(() => 0))
  journal.gate.open()
  await Promise.all(answers)
  await settle()
  const [newest] = await snapshots.positions()
  t.equal(await timeOf(newest), journal.records().at(-1).time)

  await submit(venue, 'buy')
  await settle()
  t.equal(await timeOf(journal.position), journal.records().at(-1).time, 'the next batch has the one that was due')
  await venue.close()
})
