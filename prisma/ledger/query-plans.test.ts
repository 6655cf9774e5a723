import t from 'tap'
import { DOLLAR, monthOf, timeAt } from '../../engine/index.js'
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
const month = monthOf(day)
const clearing = { recipient: member, afterSeq: 0, limit: 10 }
const BY_ID = 'INTEGER PRIMARY KEY (rowid>? AND rowid<?)'
const seeking = (column) => `(${column}=? AND id>? AND id<?)`

const PAGED = [
  ['runs', {}, BY_ID],
  ['orders', {}, BY_ID],
  ['orders', { status: 'open' }, BY_ID],
  ['orders', { member, status: 'closed', day }, seeking('member')],
  ['orders', { member, symbol }, seeking('member')],
  ['orders', { symbol }, seeking('symbol')],
  ['orders', { clientOrderId: 'a' }, '(bucket=? AND clientOrderId=? AND id>? AND id<?)'],
  ['orders', { member, symbol, clientOrderId: 'a' }, '(bucket=? AND clientOrderId=? AND id>? AND id<?)'],
  ['trades', { day }, BY_ID],
  ['trades', { symbol }, seeking('symbol')],
  ['trades', { member, symbol }, seeking('buyMember')],
  ['fills', { member, day }, seeking('sellMember')],
  ['fills', { member, orderId: 1 }, '(member=? AND lastSeq>?)'],
  ['fills', { member, month, liquidity: 'added', account: 'house' }, seeking('buyMember')],
  ['positions', {}, seeking('runId')],
  ['positions', { member, symbol }, '(runId=? AND member=? AND id>? AND id<?)'],
  ['positions', { member, account: null }, '(runId=? AND member=? AND id>? AND id<?)'],
  ['positions', { member, symbol, account: 'house' }, '(runId=? AND member=? AND account=? AND symbol=? AND'],
  ['invoices', {}, seeking('runId')],
  ['invoices', { member }, '(runId=? AND member=? AND id>? AND id<?)'],
  ['invoices', { month }, '(runId=? AND month=? AND id>? AND id<?)'],
  ['invoices', { member, month }, '(runId=? AND member=? AND month=?)'],
  ['feeRows', {}, seeking('runId')],
  ['notices', {}, seeking('runId')],
  ['multiSymbolEvents', {}, seeking('runId')],
  ['prints', { symbol }, seeking('symbol')],
  ['pastTrades', { symbol, from: timeAt(day, 9), to: timeAt(day, 11) }, seeking('symbol')],
  ['bars', { symbol, interval: '5m', from: 1, to: timeAt(day, 11) }, 'interval=? AND time>? AND time<?)'],
  ['reviews', { party: member, status: 'open' }, seeking('runId')],
  ['reviews', { tradeId: 1 }, seeking('tradeId')],
  ['halts', { symbol }, seeking('runId')],
  ['auctions', {}, seeking('runId')],
  ['auctions', { symbol }, `(runId=? AND symbol=? AND id>? AND id<?)`],
  ['bands', { symbol, day }, `(runId=? AND symbol=? AND id>? AND id<?)`],
  ['reopenings', { day }, seeking('runId')],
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
  ['clearingRecords', [clearing], '(recipient=? AND lastSeq>? AND lastSeq<?)'],
  ['clearingRecords', [{ ...clearing, runId: 1 }], '(recipient=? AND runId=? AND lastSeq>? AND lastSeq<?)'],
  ['clearingRecords', [{ ...clearing, runId: 1, day }], '(recipient=? AND day=? AND lastSeq>? AND lastSeq<?)'],
  ['clientOrderIds', [[1, 2]], 'INTEGER PRIMARY KEY (rowid=?)'],
  ['invoice', [1, member, month], '(runId=? AND member=? AND month=?)'],
  ['pastTrade', [1], 'INTEGER PRIMARY KEY (rowid=?)'],
]

t.test('every read seeks by its narrowest index, and none scans or sorts', async (t) => {
  for (const [name, args, index] of READS) {
    plans = []
    await ledger.read((reads) => reads[name](...args))
    // The only scans allowed are of the subquery that Prisma wraps an aggregate in, and of a list of ids asked for.
    const unindexed = plans.filter((step) => /^SCAN (?!sub$|asked )|TEMP B-TREE|AUTOMATIC/.test(step))
    const seeks = plans.some((step) => step.includes(index))
    t.ok(seeks && unindexed.length === 0, `${name} ${JSON.stringify(args)} seeks by ${index}`, { plans })
  }
})
