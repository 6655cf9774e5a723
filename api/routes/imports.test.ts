import t from 'tap'
import { startVenue } from '../../cli/start-venue.js'
import { openFloor } from './testing/floor.js'

const { admin, anybody, a, newRun, everything } = await openFloor(t, await startVenue())
t.beforeEach(() => newRun())

const take = (kind, ...rows) => admin.ok('importRows', { kind, rows })

t.test('each kind of row is added, or updates what is there', async (t) => {
  t.strictSame(await take('symbols', { symbol: 'abr$d', previous_close: 25 }, { symbol: 'XYZ', tier: 2 }), {
    added: 1,
    updated: 1,
  })
  t.equal((await a.order('buy 100 ABR$D 25.00')).status, 'new')
  t.hasStrict(await anybody.ok('getSymbol', { symbol: 'XYZ' }), { tier: 2, previous_close: '20.00' })
  await take('members', { mpid: 'clnt', clearing_firm: 'FIRM' }, { mpid: 'FIRM' })
  t.equal((await admin.ok('getMember', { mpid: 'CLNT' })).clearing_firm, 'FIRM', 'a later row can be the firm')
  await take('index', { index: 'SP500', date: '2013-05-31', value: 1000.004 })
  t.equal((await anybody.ok('getMarket')).level_1, '930.00')
  await take('fees', { kind: 'cross', amount: '0.002' })
  t.hasStrict((await anybody.ok('listFees')).data.at(-1), { kind: 'cross', amount: '0.002', in_force: true })
  const [entry] = (await admin.ok('listAudit', { direction: 'desc' })).data
  t.strictSame(entry.details, { kind: 'fees', added: 1, updated: 0 })
})

t.test('one bad row is named, and nothing is taken', async (t) => {
  const before = await everything()
  const faults = [
    ['symbols', { symbol: 'A' }, { symbol: 'B', previous_close: 'n/a' }, 'rows[1].previous_close'],
    ['symbols', { symbol: 'A' }, { symbol: 'a' }, 'rows[1].symbol'],
    ['symbols', { symbol: 'A' }, { mpid: 'B' }, 'rows[1].mpid'],
    ['symbols', { symbol: 'A' }, { symbol: 'B', note: 'lost' }, 'rows[1].note'],
    ['members', { mpid: 'A' }, { mpid: 'B', clearing_firm: 'NONE' }, 'rows[1].clearing_firm'],
    ['index', { index: 'djia', date: '2013-05-31', value: 1 }, 7, 'rows[1]'],
    ['fees', { kind: 'cross', amount: 0 }, { kind: 'removed', amount: 0.004 }, 'rows[1].amount'],
  ]
  for (const [kind, good, bad, field] of faults) {
    t.equal((await admin.refused('importRows', { kind, rows: [good, bad] })).field, field)
  }
  t.strictSame(await everything(), before)
})

t.test('an import may be far larger than other requests', async (t) => {
  const rows = Array.from({ length: 5_000 }, (_, row) => ({ symbol: `S${row}`, name: 'x'.repeat(200) }))
  t.ok(JSON.stringify(rows).length > 2 ** 20)
  t.strictSame(await admin.ok('importRows', { kind: 'symbols', rows }), { added: 5_000, updated: 0 })
  t.match(await admin.refused('importRows', { kind: 'symbols', rows: Array(50_001).fill({}) }), {
    detail: /at most 50000/,
  })
})
