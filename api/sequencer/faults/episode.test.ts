import t from 'tap'
import { REAL_LEDGER_EVERY, runEpisode } from './episode.js'

t.setTimeout(600_000)

const SEEDS = 75
/** A change to the venue changes every story, so the rarest troubles are given more seeds to come in. */
const MOST_SEEDS = 1_000

const sightings = new Map()
const stories = new Map()

t.test(`${SEEDS} seeds keep every promise`, async (t) => {
  for (let seed = 1; seed <= SEEDS; seed++) stories.set(seed, await runEpisode(seed, { sightings }))
  t.equal(stories.size, SEEDS)
})

t.test('the seeds meet every kind of trouble and of business', async (t) => {
  const expected = [
    ...['INSERT INTO parts', 'INSERT INTO archives', 'DELETE FROM parts'].map((step) => `crash at journal ${step}`),
    ...['snapshot', 'archive'].flatMap((store) =>
      ['writev', 'sync', 'rename'].map((step) => `crash at ${store} ${step}`),
    ),
    'crash at ledger COMMIT',
    ...['before a write', 'after a write', 'between writes'].map((when) => `crash ${when}`),
    ...['journal', 'snapshot', 'archive', 'ledger'].flatMap((store) => [`slow ${store}`, `full disk at ${store}`]),
    ...['failure', 'false failure'].map((kind) => `${kind} at journal`),
    ...['last record', 'any record', 'snapshot'].map((what) => `${what} damaged`),
    ...['ledger deleted', 'torn batch dropped', 'snapshot given up', 'start failed', 'shutdown of a stopped venue'],
    ...['unacknowledged command lost', 'answer repeated', 'answer recovered from its receipt', 'outcome_unknown'],
    ...['trade', 'delivery_closed', 'route_closed', 'halt_lifted', 'auction', 'bust', 'day'].map(
      (type) => `event ${type}`,
    ),
    ...['book', 'trades', 'auction', 'orders', 'clearing', 'routes', 'events'].map(
      (channel) => `message on ${channel}`,
    ),
  ]
  const unseen = () => expected.filter((what) => !sightings.has(what))
  for (let seed = SEEDS + 1; seed <= MOST_SEEDS && unseen().length > 0; seed++) await runEpisode(seed, { sightings })
  t.same(unseen(), [])
})

t.test('a seed repeats exactly, with either ledger', async (t) => {
  for (const seed of [1, 2, 3, 4, 5, 6, REAL_LEDGER_EVERY]) t.same(await runEpisode(seed), stories.get(seed))
})
