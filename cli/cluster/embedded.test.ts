import { createRequire } from 'node:module'
import t from 'tap'
import { startVenue } from '../start-venue.js'

const loadedClients = () =>
  Object.keys(createRequire(import.meta.url).cache).filter((file) => /node_modules.(@nats-io|pg).+/.test(file))

t.test('an embedded venue loads no NATS or PostgreSQL client', async (t) => {
  const venue = await startVenue()
  t.teardown(() => venue.close())
  t.match(await (await fetch(`${venue.url}/readyz`)).json(), { role: 'single', node: null, lag: 0 })
  t.same(loadedClients(), [])
  await import('./join.js')
  t.not(loadedClients().length, 0, 'which would show')
})
