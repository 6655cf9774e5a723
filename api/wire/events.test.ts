import t from 'tap'
import { Engine, parseNewYorkTime } from '../../engine/index.js'
import { eventToWire } from './events.js'

const HASH = 'the-hash-of-a-key'
const by = 'Dana'

t.test("events go out in the API's names and forms, and never with the hash of a key", async (t) => {
  const engine = new Engine()
  const order = { symbol: 'XYZ', qty: 100, limitPrice: 20_000_000 }
  const commands = [
    { type: 'found', production: false, clock: 0 },
    { type: 'add_member', by, mpid: 'AAAA', orderDelivery: true },
    { type: 'add_port', by, member: 'AAAA', kind: 'order_entry', keyHash: `${HASH}-1` },
    { type: 'add_operator', by, name: by, role: 'admin', tokenHash: `${HASH}-2` },
    { type: 'add_symbol', by, symbol: 'XYZ', listed: true, previousClose: 20_000_000 },
    { type: 'submit', port: 1, order: { ...order, side: 'buy' } },
    { type: 'submit', port: 1, order: { ...order, side: 'sell' } },
    { type: 'correct', by, tradeId: 1, qty: 50, buy: { clearingFirm: 'AAAA', account: 'fund' } },
    { type: 'halt', by, symbol: 'XYZ' },
    { type: 'lift_halt', by, haltId: 1 },
  ]
  const events = commands.flatMap((command) => {
    const outcome = engine.apply(command, parseNewYorkTime('2013-06-03 10:00'))
    t.ok(outcome.ok, command.type)
    return outcome.events.map(eventToWire)
  })
  const json = JSON.stringify(events)
  t.notMatch(json, HASH)
  t.notMatch(json, /"\w*[a-z][A-Z]\w*":/, 'no name is in camel case')
  const details = (action) => events.find((event) => event.action === action).details
  t.strictSame(details('add_symbol'), { symbol: 'XYZ', listed: true, previous_close: '20.00' })
  t.strictSame(details('correct'), { trade_id: '1', qty: 50, buy: { clearing_firm: 'AAAA', account: 'fund' } })
})
