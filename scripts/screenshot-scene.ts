// An eventful last hour in the simulated market, so that no page of the console is empty in its picture.
import type { TestVenue } from '../admin-ui/browser/test-venue.js'
import { type Schemas, unwrap } from '../client/index.js'

/** The simulator takes every step of an advance this long, and skips a longer one. */
const STEP_MINUTES = 2

/** A date on which bands last until the close. The scene ends in the closing auction's last minutes. */
export const SCENE_FLAGS = ['--seed', '3', '--at', '2014-06-02 14:46']

export async function stageScene(venue: TestVenue): Promise<void> {
  const pass = async (minutes: number) => {
    for (let passed = 0; passed < minutes; passed += STEP_MINUTES) await venue.advance(STEP_MINUTES * 60_000)
  }
  const drill = (name: string, body: Schemas['DrillRequest']) =>
    unwrap(venue.admin.POST('/v1/admin/simulator/drills/{name}', { params: { path: { name } }, body }))

  await pass(24)
  await drill('limit_down', { symbol: 'ACME' })
  await pass(10)
  await drill('busted_trade', { symbol: 'XYZ' })
  await pass(34)
  await stopSomeSymbols(venue)
  await openReview(venue)
  await pass(2)
}

/** The drills that do this would move on to the next day, since their stories outlast the close. */
async function stopSomeSymbols({ admin }: TestVenue): Promise<void> {
  const halt = (body: Schemas['NewHalt']) => unwrap(admin.POST('/v1/admin/halts', { body }))
  await halt({ symbol: 'KSTL', reason: 'regulatory', note: 'At the request of its primary market' })
  const { id } = await halt({ symbol: 'WDGT', reason: 'news', note: 'Merger talks' })
  await unwrap(admin.DELETE('/v1/admin/halts/{id}', { params: { path: { id } }, body: { note: 'The news is out' } }))
  const issue = { symbol: 'NEWA', name: 'Alder Robotics', listed: true, issue_price: '18.00' }
  await unwrap(admin.POST('/v1/admin/symbols', { body: issue }))
}

async function openReview({ admin }: TestVenue): Promise<void> {
  const query = { symbol: 'HLCN', direction: 'desc', limit: 20 } as const
  const { data: trades } = await unwrap(admin.GET('/v1/admin/trades', { params: { query } }))
  const trade = trades.find(({ kind }) => kind === 'continuous')
  if (!trade) throw new Error('HLCN has not traded')
  await unwrap(admin.POST('/v1/admin/reviews', { body: { trade_id: trade.id, note: 'The buyer called about it' } }))
}
