import t from 'tap'
import { startVenue } from '../cli/start-venue.js'
import { createRestClient, ProblemError, unwrap } from './rest.js'

t.test('the client calls a venue, and throws its refusals', async (t) => {
  const venue = await startVenue()
  t.teardown(() => venue.close())
  const admin = createRestClient({ url: venue.url, key: venue.adminToken })
  const anybody = createRestClient({ url: venue.url })

  await unwrap(admin.POST('/v1/admin/symbols', { body: { symbol: 'ABR$D', previous_close: 25.1 } }))
  const symbol = await unwrap(anybody.GET('/v1/symbols/{symbol}', { params: { path: { symbol: 'ABR$D' } } }))
  t.equal(symbol.previous_close, '25.10')

  const error = await unwrap(anybody.GET('/v1/admin/members')).catch((thrown) => thrown)
  t.type(error, ProblemError)
  t.hasStrict(error.problem, { status: 401, code: 'unauthorized' })
})
