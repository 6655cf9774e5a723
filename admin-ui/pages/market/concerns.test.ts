import t from 'tap'
import { concernsOf } from './concerns.js'

const CALM = {
  market: { time: '2013-06-03T14:00:10Z', self_help: [] },
  halts: [],
  reopenings: [],
  symbols: [],
  reviews: [],
  routes: [],
  approvals: [],
  members: [],
}
const lines = (scene) =>
  concernsOf({ ...CALM, ...scene }).map(({ tone, subject, text }) => `${tone} ${subject}: ${text}`)
const listing = (symbol: string, fields) => ({
  symbol,
  limit_state: 'none',
  quote_state: 'normal',
  short_sale_restricted: false,
  ...fields,
})
const auction = (symbol: string, scheduled_at: string | null) => ({ symbol, auction_type: 'halt', scheduled_at })

t.test('the gravest comes first, and what is in order is left out', async (t) => {
  const started_at = '2013-06-03T14:00:00Z'
  const found = lines({
    halts: [
      { id: '1', symbol: 'NEW', reason: 'ipo', source: 'venue', started_at },
      { id: '2', symbol: 'XYZ', reason: 'news', source: 'operator', started_at },
      { id: '3', symbol: null, reason: 'circuit_breaker', source: 'venue', started_at, breaker_level: 1 },
    ],
    symbols: [
      listing('LOW', { limit_state: 'limit_down', lower_band: '9.50', short_sale_restricted: true }),
      listing('REST', { halt_reason: 'luld_pause' }),
    ],
    reopenings: [auction('REST', '2013-06-03T14:05:00Z'), auction('XYZ', null)],
    routes: [{ created_at: started_at }, { created_at: '2013-06-03T14:00:09Z' }],
    approvals: [{ symbol: 'DONE', approved: true }],
    members: [{ mpid: 'FINE', killed: false }],
  })
  t.same(found, [
    'bad Market: Level 1 breaker since 10:00:00',
    'bad XYZ: News halt since 10:00:00',
    'bad REST: LULD pause, reopens in',
    'warn Routes: 1 route unanswered',
    'warn LOW: Limit down at 9.50',
    'info NEW: Awaits its IPO',
    'neutral LOW: Short sales restricted',
  ])
})

t.test('breakers without levels are a concern in production only', async (t) => {
  const unarmed = (production: boolean) => lines({ market: { ...CALM.market, production, level_1: null } })
  t.same(unarmed(true), ['warn Breakers: No levels: past closes are missing'])
  t.same(unarmed(false), [])
})

t.test('a market that reopens all at once is one concern', async (t) => {
  const all = Array.from({ length: 3_000 }, (_, index) => auction(`S${index}`, '2013-06-03T14:05:00Z'))
  t.same(lines({ reopenings: [...all, auction('LATE', '2013-06-03T14:10:00Z')] }), [
    'info 3,000 symbols: Halt auction in',
    'info LATE: Halt auction in',
  ])
})

t.test('a halt from an earlier day is not taken for one of this morning', async (t) => {
  const halts = [{ id: '1', symbol: 'XYZ', reason: 'news', source: 'operator', started_at: '2013-05-31T13:45:00Z' }]
  t.same(lines({ halts }), ['bad XYZ: News halt since 2013-05-31'])
})
