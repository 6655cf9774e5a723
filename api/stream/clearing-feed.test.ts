import t from 'tap'
import { startVenue } from '../../cli/start-venue.js'
import { breaksIn, expectMessages } from './test-client.js'
import { TestSandbox } from './test-sandbox.js'

const sandbox = await TestSandbox.open(t, startVenue, { stream: { limits: { replayPage: 7 } } })
await sandbox.addSymbol('XYZ')
const MPIDS = ['OLD', 'NEW', 'BUYR', 'SELR']
const dropKeys = {}
for (const mpid of MPIDS) {
  await sandbox.admin('/members', { mpid, ...(mpid === 'BUYR' && { clearing_firm: 'OLD' }) })
  dropKeys[mpid] = await sandbox.addPort('clearing_drop', mpid)
}
const buyer = await sandbox.connect(await sandbox.addPort('order_entry', 'BUYR'))
const seller = await sandbox.connect(await sandbox.addPort('order_entry', 'SELR'))

async function drop(mpid, afterSeq) {
  const client = await sandbox.connect(dropKeys[mpid])
  await client.subscribe('clearing', { after_seq: afterSeq })
  return client
}

t.test('a trade, its move to another clearing firm and its bust on the next day reach whom they concern', async (t) => {
  const live = {}
  for (const mpid of MPIDS) live[mpid] = await drop(mpid)
  await buyer.submit('buy', 100, '10.00', { client_order_id: 'b-1', account: 'house' })
  const { fills } = await seller.submit('sell', 100, '10.00', { client_order_id: 's-1' })
  const trade = `/trades/${fills[0].trade_id}`
  await sandbox.admin(`${trade}/correction`, { buy: { clearing_firm: 'NEW' } })
  await sandbox.admin('/clock', { to: '2013-06-04T09:00:00-04:00' })
  await sandbox.admin(`${trade}/bust`, { ground: 'mutual_consent' })

  const bought = { member: 'BUYR', client_order_id: 'b-1', account: 'house', fee: '-0.20', trade_date: '2013-06-03' }
  const sold = { member: 'SELR', client_order_id: 's-1', account: null, fee: '0.30', contra_member: 'BUYR' }
  const wanted = {
    OLD: [
      { seq: 1, type: 'new', correction_number: 0, clearing_firm: 'OLD', ...bought },
      { seq: 2, type: 'cancel', correction_number: 1, clearing_firm: 'OLD', ...bought },
    ],
    NEW: [
      { seq: 1, type: 'new', correction_number: 1, clearing_firm: 'NEW', ...bought },
      { seq: 2, type: 'cancel', correction_number: 2, time: '2013-06-04T13:00:00.000000Z', ...bought },
    ],
    BUYR: [
      { seq: 1, type: 'new', clearing_firm: 'OLD', ...bought },
      { seq: 2, type: 'correction', clearing_firm: 'NEW', ...bought },
      { seq: 3, type: 'cancel', ...bought },
    ],
    SELR: [
      { seq: 1, type: 'new', contra_clearing_firm: 'OLD', ...sold },
      { seq: 2, type: 'correction', contra_clearing_firm: 'NEW', ...sold },
      { seq: 3, type: 'cancel', ...sold },
    ],
  }
  for (const mpid of MPIDS) {
    const heard = await live[mpid].news()
    expectMessages(t, heard, wanted[mpid])
    t.strictSame(await (await drop(mpid, 0)).news(), heard, 'a replay is what was sent live')
  }
})

t.test('a replay that begins amid trading goes live with no gap or repeat', async (t) => {
  const live = await drop('OLD', 0)
  const joiners = []
  for (let round = 0; round < 6; round++) {
    const orders = Array.from({ length: 20 }, (_, n) =>
      (n % 2 ? buyer : seller).submit(n % 2 ? 'buy' : 'sell', 100, '10.00'),
    )
    joiners.push(drop('OLD', round))
    await Promise.all(orders)
  }
  const all = await live.news()
  t.strictSame([all.length, breaksIn(all)], [62, []])
  for (const [round, joiner] of joiners.entries()) t.strictSame(await (await joiner).news(), all.slice(round))
  const ahead = await (await sandbox.connect(dropKeys.OLD)).ask('subscribe', { channel: 'clearing', after_seq: 63 })
  t.match(ahead, { code: 'invalid_request', field: 'after_seq' })
})
