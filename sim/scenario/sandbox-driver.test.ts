import t from 'tap'
import { startVenue } from '../../cli/start-venue.js'
import { unwrap } from '../../client/rest.js'
import { Sandbox } from '../sandbox/sandbox.js'
import { failsWhenWrong, passesAll } from './driver-suite.js'
import { parseScenarios } from './reading/read-scenarios.js'
import { runScenario } from './runner.js'
import { SandboxDriver } from './sandbox-driver.js'

t.setTimeout(300_000)
const venue = await startVenue({ empty: false, clock: '60x' })
t.teardown(() => venue.close())
const sandbox = await Sandbox.connect(`${venue.url}/`, venue.adminToken)

async function withDriver(work: (driver: SandboxDriver) => Promise<unknown>): Promise<void> {
  const driver = new SandboxDriver(sandbox)
  await work(driver).finally(() => driver.close())
}

t.test('scenarios pass against a server', (t) => withDriver((driver) => passesAll(t, driver)))
t.test('a wrong expectation fails there too', (t) => withDriver((driver) => failsWhenWrong(t, driver)))

t.test('a later run uses the ports and officers of an earlier one', async (t) => {
  const text = 'scenario\nstart 09:00\nsymbol XYZ\napprove XYZ ann\nprint XYZ 1 @1\norder a A buy 1 XYZ @1'
  const run = () =>
    withDriver(async (driver) => {
      for (const scenario of parseScenarios(text, 'story')) t.equal(await runScenario(scenario, driver), undefined)
    })
  const counts = async () => [
    (await unwrap(sandbox.admin.GET('/v1/admin/ports'))).data.length,
    (await unwrap(sandbox.admin.GET('/v1/admin/operators'))).data.length,
  ]
  await run()
  const before = await counts()
  await run()
  t.strictSame(await counts(), before)
})

t.test("a token that is not an admin's is refused at once", async (t) => {
  await t.rejects(Sandbox.connect(venue.url, await sandbox.officerToken('olga')), { message: /role is admin/ })
  await t.rejects(Sandbox.connect(venue.url, 'wrong'), { message: /token/ })
})

t.test('so is a production venue', async (t) => {
  const { url, adminToken, close } = await startVenue({ production: true })
  t.teardown(close)
  await t.rejects(Sandbox.connect(url, adminToken), { message: /is a production venue/ })
})
