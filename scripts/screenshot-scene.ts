// An eventful morning in the simulated market, so that no page of the console is empty in its picture.
import type { TestVenue } from '../admin-ui/browser/test-venue.js'
import { type Schemas, unwrap } from '../client/index.js'

/** The simulator takes every step of an advance this long, and skips a longer one. */
const STEP_MINUTES = 2

export async function stageMorning(venue: TestVenue): Promise<void> {
  const pass = async (minutes: number) => {
    for (let passed = 0; passed < minutes; passed += STEP_MINUTES) await venue.advance(STEP_MINUTES * 60_000)
  }
  const drill = (name: string, body: Schemas['DrillRequest'] = {}) =>
    unwrap(venue.admin.POST('/v1/admin/simulator/drills/{name}', { params: { path: { name } }, body }))

  await pass(18)
  await drill('limit_down', { symbol: 'ACME' })
  await pass(40)
  await drill('busted_trade', { symbol: 'XYZ' })
  await drill('ipo')
  await drill('news_halt', { symbol: 'ACME' })
  await pass(4)
  const halt = { symbol: 'KSTL', reason: 'regulatory', note: 'At the request of its primary market' } as const
  await unwrap(venue.admin.POST('/v1/admin/halts', { body: halt }))
  await openReview(venue)
  await pass(2)
}

async function openReview({ admin }: TestVenue): Promise<void> {
  const query = { symbol: 'HLCN', direction: 'desc', limit: 20 } as const
  const { data: trades } = await unwrap(admin.GET('/v1/admin/trades', { params: { query } }))
  const trade = trades.find(({ kind }) => kind === 'continuous')
  if (!trade) throw new Error('HLCN has not traded')
  await unwrap(admin.POST('/v1/admin/reviews', { body: { trade_id: trade.id, note: 'The buyer called about it' } }))
}
