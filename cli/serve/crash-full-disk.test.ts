import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import t from 'tap'
import { Dice } from '../../engine/model/flow/dice.js'
import { OrderLoad } from '../soak/order-load.js'
import { RestCaller } from '../soak/rest-caller.js'
import { Scene } from '../soak/scene.js'
import { call, MAIN, spawnServer } from './test-process.js'

t.setTimeout(600_000)

const data = mkdtempSync(join(tmpdir(), 'curbstone-full-'))
const rest = new RestCaller('the-token-of-the-full-disk-test-0123456789')
let server

function spawn(maxFileBytes) {
  const flags = ['--data', data, '--port', '0', '--empty', '--clock', 'manual']
  server = spawnServer([MAIN, 'serve', ...flags], { CURBSTONE_ADMIN_TOKEN: rest.adminToken }, { maxFileBytes })
  return server
}

t.teardown(async () => {
  await server?.stop('SIGKILL')
  rmSync(data, { recursive: true })
})

// A limit on the size of files makes the system refuse writes as a full disk does, and needs no rights.
const options = { skip: process.platform === 'win32' && 'Windows has no limit on the size of files' }

t.test('a venue that runs out of room stops, says why, and is whole once there is room', options, async (t) => {
  rest.url = (await spawn(1024 * 1024).listening).url
  const scene = await Scene.furnish(rest)
  const load = await OrderLoad.join(rest, new Dice(1))
  const open = await scene.set()
  await load.run(0, () => undefined)
  t.ok(load.sent - load.unanswered > 50, 'it traded until then')
  t.match(await call(`${rest.url}/readyz`, ''), { status: 503 })
  t.match(await call(`${rest.url}/v1/symbols/XYZ/book`, rest.adminToken), {
    status: 503,
    body: { code: 'unavailable', detail: /journal could not be written/ },
  })
  t.match((await server.stop()).stderr, /journal could not be written.*nothing that was acknowledged is lost/)

  const refused = await spawn(512).ended
  t.match(refused, { status: 2, stderr: /^curbstone: [^\n]+\n$/ }, 'without room it does not start')

  rest.url = (await spawn().listening).url
  await load.checkNothingLost()
  t.same(await scene.open(), open)
  await load.repeat()
  await load.audit()
  t.has(await server.stop(), { status: 0 })
})
