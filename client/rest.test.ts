import t from 'tap'
import { WebSocket } from 'ws'
import { startVenue } from '../cli/start-venue.js'
import { createRestClient, ProblemError, unwrap } from './rest.js'
import { Stream } from './stream.js'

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

t.test(
  'with several nodes, it moves on from one that is down, refuses or is silent, and stays where it works',
  async (t) => {
    const venue = await startVenue()
    t.teardown(() => venue.close())
    const tried = []
    const fakes = {
      'http://down.test': () => Promise.reject(new TypeError('fetch failed')),
      'http://busy.test': async () => new Response('{}', { status: 503, headers: { 'retry-after': '1' } }),
      'http://frozen.test': ({ signal }) => new Promise((_, reject) => signal.addEventListener('abort', reject)),
    }
    const waits = []
    const admin = createRestClient({
      url: [...Object.keys(fakes), `${venue.url}/`],
      key: venue.adminToken,
      tryTimeoutMs: 20,
      wait: async (ms) => void waits.push(ms),
      async fetch(request) {
        const { origin } = new URL(request.url)
        tried.push([origin, request.headers.get('idempotency-key')])
        if (fakes[origin]) return fakes[origin](request)
        // The short time limit is for the frozen node alone.
        return fetch(new Request(request, { signal: null }))
      },
    })
    t.equal((await unwrap(admin.POST('/v1/admin/members', { body: { mpid: 'ABCD' } }))).mpid, 'ABCD')
    t.strictSame(
      tried,
      [...Object.keys(fakes), venue.url].map((origin) => [origin, tried[0][1]]),
    )
    t.ok(Math.max(...waits) <= 100, "one node's Retry-After does not hold up the next")
    t.equal((await unwrap(admin.GET('/v1/admin/members', { params: { query: { limit: 1 } } }))).data.length, 1)
    t.strictSame(tried.slice(4), [[venue.url, null]])
    t.throws(() => createRestClient({ url: [] }), /at least one node/)
  },
)

t.test('a stream turns to the next node', async (t) => {
  const venue = await startVenue()
  const dialed = []
  const stream = new Stream({
    url: ['http://down.test', venue.url],
    wait: async () => undefined,
    connect(url) {
      dialed.push(new URL(url).host)
      if (url.includes('down.test')) throw new Error('refused')
      return new WebSocket(url)
    },
  })
  t.teardown(() => venue.close())
  await stream.sync()
  stream.close()
  t.strictSame(dialed, ['down.test', new URL(venue.url).host])
})

t.test('a command that may have been carried out is never reported as not done', async (t) => {
  const lastWord = async (...statuses) => {
    const fetch = async () => Response.json({}, { status: statuses.shift() })
    const client = createRestClient({ url: 'http://venue.test', retries: 2, wait: async () => undefined, fetch })
    return (await client.DELETE('/v1/orders')).response.status
  }
  t.strictSame(
    [await lastWord(504, 503, 429), await lastWord(503, 429, 503), await lastWord(504, 503, 200)],
    [504, 503, 200],
  )
})
