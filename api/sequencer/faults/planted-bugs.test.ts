// A simulation that cannot fail proves nothing. Each test breaks one promise in the real code, and expects to be told.
import t from 'tap'
import { SnapshotFiles } from '../../../prisma/journal/snapshot-files.js'
import { SqliteJournal } from '../../../prisma/journal/sqlite-journal.js'
import { Connection } from '../../../prisma/sqlite/connection.js'
import { GroupCommit } from '../group-commit.js'
import { Recorder } from '../recorder.js'
import { runEpisode } from './episode.js'

t.setTimeout(600_000)

const MOST_SEEDS = 500

/** The report of the first seed that fails while a method is replaced. */
async function reportWith(owner, name, plant, options = {}) {
  const real = owner[name]
  owner[name] = plant(real)
  try {
    for (let seed = 1; seed <= MOST_SEEDS; seed++) await runEpisode(seed, options)
    return 'no seed failed'
  } catch (error) {
    return error.message
  } finally {
    owner[name] = real
  }
}

/** Lets through at once whatever `isHasty` picks. */
const withoutWaiting = (isHasty) => (real) =>
  function (release) {
    if (!isHasty(release)) return real.call(this, release)
    return typeof release === 'function' ? release() : release.release()
  }

t.test('answers that do not wait for the disk', async (t) => {
  const hasty = withoutWaiting((release) => typeof release.value?.run === 'number')
  const report = await reportWith(GroupCommit.prototype, 'whenDurable', hasty)
  t.match(report, /A client was told of event \d+, but the journal ends at/)
  t.match(report, /^Seed (\d+) failed.*\nTo see it again: npm run soak -- faults --first-seed \1 --seeds 1$/s)
})

t.test('reads that do not wait for the disk', async (t) => {
  const hasty = withoutWaiting((release) => typeof release.value === 'number')
  t.match(await reportWith(GroupCommit.prototype, 'whenDurable', hasty), /A client was told of event/)
})

t.test('feeds that do not wait for the disk', async (t) => {
  const hasty = withoutWaiting((release) => typeof release === 'function')
  t.match(await reportWith(GroupCommit.prototype, 'whenDurable', hasty), /A client was told of message/)
})

t.test('a failed write that is taken for a good one', async (t) => {
  const careless = (real) =>
    function (batch) {
      return real.call(this, batch).catch(() => undefined)
    }
  t.match(
    await reportWith(SqliteJournal.prototype, 'append', careless),
    /A client was told of|history has no message|hangs/,
  )
})

t.test('a receipt that is journaled a batch after its command', async (t) => {
  const late = (real) =>
    function (...given) {
      this.commits.whenDurable(() => real.apply(this, given))
    }
  t.match(await reportWith(Recorder.prototype, 'keepReceipt', late), /carried out again/)
})

t.test('a snapshot that forgets the numbers of the feeds', async (t) => {
  const forgetful = (real) =>
    function (snapshot) {
      return real.call(this, { ...snapshot, feeds: { ...snapshot.feeds, seqs: {} } })
    }
  t.match(await reportWith(SnapshotFiles.prototype, 'save', forgetful), /snapshot of .* is at|the seq of|came after/)
})

t.test('a ledger that leaves out the positions', async (t) => {
  const lossy = (real) =>
    function (sql, values) {
      return /^\s*INSERT INTO "Position"/.test(sql) ? Promise.resolve(0) : real.call(this, sql, values)
    }
  t.match(await reportWith(Connection.prototype, 'run', lossy, { realLedger: true }), /has bought should be/)
})
