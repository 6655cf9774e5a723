import t from 'tap'
import { bareEngine, must, TRADER } from '../../bench/bare-engine.js'
import { DOLLAR, dayFromDate, timeAt } from '../index.js'

t.test(
  "a change of clearing firm in the next month moves the drop's fee by the ports of the trade's month",
  async (t) => {
    const engine = bareEngine(timeAt(dayFromDate(2013, 5, 31), 15))
    const by = 'system'
    for (const mpid of ['OLD', 'NEW', 'LATE']) must(engine, { type: 'add_member', by, mpid })
    const addDropPort = (member) =>
      must(engine, { type: 'add_port', by, member, kind: 'clearing_drop', keyHash: member })
    addDropPort('OLD')
    addDropPort('NEW')
    must(engine, { type: 'update_member', by, mpid: 'AAAA', clearingFirm: 'OLD' })
    must(engine, { type: 'add_symbol', by, symbol: 'XYZ', previousClose: 20 * DOLLAR })
    must(engine, { type: 'cross', port: TRADER, cross: { symbol: 'XYZ', qty: 10_000, price: 20 * DOLLAR } })
    const past = { trade: engine.views.trade(1), orders: [engine.views.order(1), engine.views.order(2)] }

    must(engine, { type: 'set_clock', by, rate: 0 }, timeAt(dayFromDate(2013, 6, 3), 9))
    addDropPort('LATE')
    must(engine, {
      type: 'correct',
      by,
      tradeId: 1,
      past,
      buy: { clearingFirm: 'NEW' },
      sell: { clearingFirm: 'LATE' },
    })
    const dropFee = (mpid) => engine.views.invoice(mpid).lines.map(({ kind, qty, exact }) => [kind, qty, exact])
    // $0.00003 a share: OLD gets both sides back, NEW pays for one, and LATE had no port in May.
    t.same(dropFee('OLD'), [['clearing_drop', -20_000, -600_000]])
    t.same(dropFee('NEW'), [['clearing_drop', 10_000, 300_000]])
    t.same(dropFee('LATE'), [['clearing_drop', 0, 0]])
  },
)
