import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import t from 'tap'
import { RestCaller } from '../soak/rest-caller.js'
import { StreamLine } from '../soak/stream-line.js'
import { MAIN, spawnServer } from './test-process.js'

t.setTimeout(600_000)

const SHIFTED = new URL('./test-shifted-clock.js', import.meta.url).href
const data = mkdtempSync(join(tmpdir(), 'curbstone-downtime-'))
const rest = new RestCaller('the-token-of-the-downtime-test-0123456789')
let server

/** On Monday, 1 June 2026, in New York. */
const at = (clock) => `2026-06-01T${clock}-04:00`
const instant = (time) => new Date(time).toISOString()

async function startAt(time) {
  const flags = ['--data', data, '--port', '0', '--empty', '--clock', 'real']
  const variables = { CURBSTONE_ADMIN_TOKEN: rest.adminToken, CURBSTONE_TEST_NOW: time }
  server = spawnServer(['--import', SHIFTED, MAIN, 'serve', ...flags], variables)
  rest.url = (await server.listening).url
}

t.teardown(async () => {
  await server.stop('SIGKILL')
  rmSync(data, { recursive: true })
})

t.test(
  'on the real clock, what fell due while the venue was down happens in order, each at its own time',
  async (t) => {
    await startAt(at('09:00:00'))
    await rest.post('admin/symbols', { symbol: 'XYZ', previous_close: '10.00', listed: true })
    await rest.post('admin/members', { mpid: 'ABCD', order_delivery: true })
    await rest.patch('admin/settings', { delivery_timeout_ms: 60_000 })
    const key = await rest.addPort('order_entry', 'ABCD')
    const order = async (side, limit_price, terms) =>
      (await rest.post('orders', { symbol: 'XYZ', side, qty: 100, limit_price, ...terms }, key)).id
    const ids = {
      day: await order('buy', '9.80'),
      noon: await order('buy', '9.90', { time_in_force: 'gtd', expire_at: at('12:00:00') }),
      early: await order('buy', '9.95', { time_in_force: 'gtd', expire_at: at('09:15:00') }),
      asked: await order('sell', '10.05', { modifiers: ['order_delivery'] }),
      taker: await order('buy', '10.05', { time_in_force: 'ioc' }),
    }
    for (const time_in_force of ['cls', 'opg']) {
      for (const side of ['buy', 'sell'])
        ids[`${time_in_force} ${side}`] = await order(side, '10.00', { time_in_force })
    }
    const [delivery] = await rest.list('admin/deliveries')
    await server.stop('SIGKILL')

    await startAt('2026-06-02T07:00:00-04:00')
    const heard = []
    const line = await StreamLine.open(rest.url, key, (message) => heard.push(message))
    await line.call('subscribe', { channel: 'orders', after_seq: 0 })
    await line.call('sync')
    const nameOf = ({ id }) => Object.keys(ids).find((name) => ids[name] === id)
    const ends = heard.filter(({ type, order }) => order.leaves_qty === 0 && (type === 'filled' || type === 'canceled'))
    t.same(
      ends
        .filter(({ order }) => order.id !== ids.taker)
        .map(({ time, order }) => [instant(time), nameOf(order), order.status]),
      [
        [instant(delivery.expires_at), 'asked', 'canceled'],
        [instant(at('09:15:00')), 'early', 'expired'],
        [instant(at('09:30:00')), 'opg buy', 'filled'],
        [instant(at('09:30:00')), 'opg sell', 'filled'],
        [instant(at('12:00:00')), 'noon', 'expired'],
        [instant(at('16:00:00')), 'cls buy', 'filled'],
        [instant(at('16:00:00')), 'cls sell', 'filled'],
        [instant(at('17:00:00')), 'day', 'expired'],
      ],
    )
    t.has(await rest.get('market'), { trading_date: '2026-06-02', phase: 'closed' })

    await server.stop('SIGKILL')
    await startAt(at('13:00:00'))
    t.ok(
      (await rest.get('market')).time >= '2026-06-02T04:00',
      "a system clock that was set back does not take the venue's with it",
    )
  },
)
