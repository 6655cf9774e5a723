import t from 'tap'
import { DOLLAR, timeAt } from '../../engine/index.js'
import { Connection } from '../sqlite/connection.js'
import { LedgerFile } from '../sqlite/ledger-file.js'
import { scratchFile } from '../sqlite/scratch-file.js'
import { MONDAY, RecordedVenue } from './recorded-venue.js'

const venue = new RecordedVenue()
for (const side of ['buy', 'sell'] as const) venue.submit(1, { symbol: 'XYZ', side, qty: 100, limitPrice: 20 * DOLLAR })
const ledger = await LedgerFile.open(scratchFile())
t.teardown(() => ledger.close())
await ledger.apply(venue.commit())

const { all } = Connection.prototype
let plans: string[] = []
Connection.prototype.all = async function (sql, values) {
  plans.push(...(await all.call(this, `EXPLAIN QUERY PLAN ${sql}`, values)).map(({ detail }) => detail))
  return all.call(this, sql, values)
}

const [member, symbol, day] = ['AAAA', 'XYZ', MONDAY]
const BY_ID = 'INTEGER PRIMARY KEY (rowid>? AND rowid<?)'
const seeking = (column) => `(${column}=? AND id>? AND id<?)`

const PAGED = [
  ['runs', {}, BY_ID],
  ['orders', {}, BY_ID],
  ['orders', { status: 'open' }, BY_ID],
  ['orders', { member, status: 'closed', day }, seeking('member')],
  ['orders', { member, symbol }, seeking('member')],
  ['orders', { symbol }, seeking('symbol')],
  ['orders', { clientOrderId: 'a' }, seeking('clientOrderId')],
  ['orders', { member, symbol, clientOrderId: 'a' }, seeking('clientOrderId')],
  ['trades', { day }, BY_ID],
  ['trades', { symbol }, seeking('symbol')],
  ['trades', { member, symbol }, seeking('buyMember')],
  ['fills', { member, day }, seeking('sellMember')],
  ['fills', { member, orderId: 1 }, '(member=? AND lastSeq>?)'],
  ['prints', { symbol }, seeking('symbol')],
  ['pastTrades', { symbol, from: timeAt(day, 9), to: timeAt(day, 11) }, seeking('symbol')],
  ['bars', { symbol, interval: '5m', from: 1, to: timeAt(day, 11) }, 'interval=? AND time>? AND time<?)'],
  ['reviews', { party: member, status: 'open' }, seeking('runId')],
  ['reviews', { tradeId: 1 }, seeking('tradeId')],
  ['halts', { symbol }, seeking('runId')],
  ['auctions', {}, seeking('runId')],
  ['auctions', { symbol }, `(runId=? AND symbol=? AND id>? AND id<?)`],
  ['officialPrices', { day }, seeking('runId')],
  ['officialPrices', { symbol }, `(runId=? AND symbol=? AND id>? AND id<?)`],
  ['audit', { runId: undefined }, BY_ID],
  ['audit', { runId: undefined, by: 'system' }, seeking('by')],
  ['audit', { runId: undefined, action: 'halt' }, seeking('action')],
]

const READS = [
  ...PAGED.flatMap(([name, filter, index]) => [
    [name, [{ runId: 1, limit: 10, ...filter }], index],
    [name, [{ runId: 1, limit: 10, afterId: 3, newestFirst: true, ...filter }], index],
  ]),
  ['memberEvents', [member, 0, 10], '(member=? AND lastSeq>? AND lastSeq<?)'],
  ['orderEvents', [1], '(member=? AND lastSeq>?)'],
  ['routeEvents', [0, 10], 'INTEGER PRIMARY KEY (rowid>?)'],
  ['pastTrade', [1], 'INTEGER PRIMARY KEY (rowid=?)'],
]

t.test('every read seeks by its narrowest index, and none scans or sorts', async (t) => {
  for (const [name, args, index] of READS) {
    plans = []
    await ledger.read((reads) => reads[name](...args))
    // The one scan allowed is of the subquery that Prisma wraps an aggregate in.
    const unindexed = plans.filter((step) => /^SCAN (?!sub$)|TEMP B-TREE|AUTOMATIC/.test(step))
    const seeks = plans.some((step) => step.includes(index))
    t.ok(seeks && unindexed.length === 0, `${name} ${JSON.stringify(args)} seeks by ${index}`, { plans })
  }
})
