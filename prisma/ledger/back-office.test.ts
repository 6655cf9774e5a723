import { isDeepStrictEqual } from 'node:util'
import t from 'tap'
import { DOLLAR, dayFromDate, dayOf, dropCopies, timeAt } from '../../engine/index.js'
import { RandomTrading } from './random-trading.js'
import { MEMBERS, RecordedVenue } from './recorded-venue.js'
import { onBothDatabases } from './test-databases.js'

const SEED = Number(process.env.SEED ?? 20130628)
const [JUNE, JULY] = [dayFromDate(2013, 6, 1), dayFromDate(2013, 7, 1)]
const FRIDAY = dayFromDate(2013, 6, 28)
const by = 'ann'

onBothDatabases(t, async (t, create) => {
  const database = await create(t)
  const ledger = await database.openStore()
  const venue = new RecordedVenue(timeAt(FRIDAY, 10))
  const trading = new RandomTrading(venue, SEED)

  async function read(name, ...args) {
    await ledger.apply(venue.commit())
    return ledger.read((reads) => reads[name](...args))
  }

  function same(t, found, wanted, what) {
    if (isDeepStrictEqual(found, wanted)) t.pass(what)
    else t.strictSame(found, wanted, `${what} (SEED=${SEED})`)
  }

  async function allPages(name, query, limit, cursorOf = ({ id }) => ({ afterId: id })) {
    const rows = []
    for (let page = await read(name, { ...query, limit }); ; ) {
      rows.push(...page)
      if (page.length < limit) return rows
      page = await read(name, { ...query, limit, ...cursorOf(page.at(-1)) })
    }
  }

  async function tradeFrom(time) {
    venue.advanceTo(time)
    for (let step = 0; step < 400; step++) {
      trading.step()
      if (step > 5 && trading.below(step < 200 ? 400 : 12) > 0) continue
      const latest = venue.events.findLast(({ type }) => type === 'trade')?.trade.id ?? 0
      const past = await read('pastTrade', latest - trading.below(30))
      const buy = { clearingFirm: MEMBERS[trading.below(MEMBERS.length)] }
      if (past && trading.below(4)) trading.amend(past)
      else if (past) venue.attempt({ type: 'correct', by, tradeId: past.trade.id, past, buy })
    }
  }

  venue.must({ type: 'update_member', by, mpid: 'AAAA', clearingFirm: 'CCCC' })
  await tradeFrom(timeAt(FRIDAY, 10))
  await tradeFrom(timeAt(JULY, 9, 15))
  venue.must({ type: 'reset', by, at: timeAt(FRIDAY, 10) })
  await tradeFrom(timeAt(FRIDAY, 10))

  const [records, trades, clientOrderIds] = [[], new Map(), new Map()]
  let currentRun = 0
  for (const event of venue.events) {
    if (event.type === 'run') currentRun = event.runId
    if (event.terms) clientOrderIds.set(event.orderId, event.terms.clientOrderId)
    if (!event.dropSeqs) continue
    trades.set(event.trade.id, { runId: currentRun, trade: event.trade })
    for (const [place, copy] of dropCopies(event).entries()) {
      const clientOrderId = clientOrderIds.get(copy.side.orderId)
      records.push({
        runId: currentRun,
        record: { ...copy, seq: event.dropSeqs[place], time: event.time, clientOrderId },
      })
    }
  }

  t.test('clearing records stay as they were made, in pages of any size, by run and by date', async (t) => {
    t.strictSame(new Set(records.map(({ record }) => record.action)), new Set(['new', 'correction', 'cancel']))
    const filters = [{}, { runId: 2 }, { day: FRIDAY }, { runId: 1, day: JULY }, { runId: 2, day: JULY }]
    for (const [place, filter] of filters.entries()) {
      for (const recipient of MEMBERS) {
        const wanted = records
          .filter(({ runId, record }) => record.recipient === recipient && runId === (filter.runId ?? runId))
          .map(({ record }) => record)
          .filter(({ time }) => dayOf(time) === (filter.day ?? dayOf(time)))
        const query = { recipient, afterSeq: 0, ...filter }
        const found = await allPages('clearingRecords', query, [37, 1000, 70][place % 3], ({ seq }) => ({
          afterSeq: seq,
        }))
        same(t, found, wanted, `${wanted.length} records of ${JSON.stringify(query)}`)
      }
    }
  })

  t.test('positions are the sums of the fills that stand', async (t) => {
    for (const runId of [1, 2]) {
      const wanted = new Map()
      for (const { trade } of [...trades.values()].filter((each) => each.runId === runId)) {
        for (const key of trade.status === 'busted' ? [] : ['buy', 'sell'].filter((key) => trade[key])) {
          const { member, account, fee } = trade[key]
          const name = `${member} ${account} ${trade.symbol}`
          const sums = { boughtQty: 0, soldQty: 0, netQty: 0, boughtValue: 0n, soldValue: 0n, fees: 0n }
          const position = wanted.get(name) ?? { member, account, symbol: trade.symbol, ...sums }
          position[key === 'buy' ? 'boughtQty' : 'soldQty'] += trade.qty
          position[key === 'buy' ? 'boughtValue' : 'soldValue'] += BigInt(trade.qty) * BigInt(trade.price)
          position.netQty = position.boughtQty - position.soldQty
          position.fees += BigInt(fee)
          wanted.set(name, position)
        }
      }
      const found = await allPages('positions', { runId }, 4)
      same(
        t,
        new Map(found.map(({ id, ...rest }) => [`${rest.member} ${rest.account} ${rest.symbol}`, rest])),
        wanted,
        'all',
      )
      const own = found.filter(({ member, account }) => member === 'BBBB' && account === null)
      t.equal(own.length, 2)
      same(t, await allPages('positions', { runId, member: 'BBBB', account: null }, 1), own, 'of one account')
    }
  })

  t.test("a closed invoice is as it was announced, and its month's fills can be told apart", async (t) => {
    const closed = venue.events
      .filter(({ type }) => type === 'invoice')
      .map(({ seq, invoice }) => ({ ...invoice, id: seq }))
    t.equal(closed.length, 6)
    same(t, await allPages('invoices', { runId: 1 }, 4), closed, 'all')
    same(t, await read('invoices', { runId: 1, month: JULY, limit: 9 }), closed.slice(3), 'of a month')
    same(t, await read('invoice', 1, 'BBBB', JUNE), closed[1], 'one')
    t.equal(await read('invoice', 2, 'BBBB', JUNE), undefined, 'an open one is not here')

    const query = { runId: 1, member: 'AAAA' }
    const all = await allPages('fills', query, 1000)
    const cases = [
      [{ month: JUNE, liquidity: 'added' }, ({ trade, side }) => trade.day < JULY && side.liquidity === 'added'],
      [{ month: JULY, account: null }, ({ trade, side }) => trade.day >= JULY && side.account === null],
      [{ account: 'house' }, ({ side }) => side.account === 'house'],
    ]
    for (const [filter, matches] of cases) {
      t.ok(all.some(matches) && !all.every(matches))
      same(t, await allPages('fills', { ...query, ...filter }, 7), all.filter(matches), JSON.stringify(filter))
    }
    t.strictSame(await read('fills', { ...query, month: JUNE, day: JULY, limit: 9 }), [])
  })

  t.test('a position is exact beyond 2^53 millionths of a dollar', async (t) => {
    const { runId } = venue.must({ type: 'reset', by, at: timeAt(FRIDAY, 10), fresh: true })
    venue.must({ type: 'add_symbol', by, symbol: 'DEAR' })
    const cross = { symbol: 'DEAR', qty: 1001, price: 990_000 * DOLLAR + 10_000, modifiers: ['benchmark'] }
    for (let n = 0; n < 21; n++) venue.must({ type: 'cross', port: 2, cross })
    const tradeId = venue.events.findLast(({ type }) => type === 'trade').trade.id
    venue.must({ type: 'bust', by, tradeId, ground: 'mutual_consent' })
    const value = 20n * 1001n * 990_000_010_000n
    t.ok(value > 2n ** 53n)
    t.hasStrict(await read('positions', { runId, limit: 9 }), [{ boughtValue: value, soldValue: value, netQty: 0 }])
  })

  t.test('limits, fee rows, notices and events in many symbols are kept, and no draft is', async (t) => {
    const { views } = venue.engine
    const page = { runId: views.market().runId, limit: 9 }
    venue.must({ type: 'set_limits', by, mpid: 'AAAA', limits: { maxOrderQty: 500, restrictedSymbols: ['DEAR'] } })
    venue.must({ type: 'kill_switch', by, mpid: 'BBBB', killed: true })
    venue.must({ type: 'update_port', by, portId: 1, rateLimit: 50 })
    venue.must({ type: 'arm_dead_man', port: 1, timeoutMs: 5000 })
    venue.must({ type: 'draft_notice', by, title: 'A hushed plan' })
    const change = { kind: 'fee', fee: { kind: 'added', amount: -2500, from: JULY } }
    const { draftId } = venue.must({ type: 'draft_notice', by, title: 'A higher rebate', change })
    venue.must({ type: 'publish_notice', by, draftId })
    const symbols = ['A', 'B', 'C', 'D', 'E']
    for (const symbol of symbols) venue.must({ type: 'add_symbol', by, symbol })
    venue.must({ type: 'declare_event', by, symbols, from: timeAt(FRIDAY, 9, 58), to: timeAt(FRIDAY, 10) })

    t.strictSame(await read('members'), views.members())
    t.hasStrict(await read('ports'), [
      { rateLimit: 50, deadManMs: 5000 },
      { rateLimit: null, deadManMs: 0 },
    ])
    t.strictSame(await read('notices', page), views.notices())
    const { inForce, ...row } = views.fees().at(-1)
    t.strictSame(await read('feeRows', page), [row])
    const { event } = venue.events.findLast(({ type }) => type === 'multi_symbol_event')
    t.strictSame([await read('multiSymbolEvents', page), await read('multiSymbolEvent', event.id)], [[event], event])
    const stored = await database.contents()
    t.strictSame([stored.includes('A higher rebate'), stored.includes('hushed')], [true, false])
  })
})
