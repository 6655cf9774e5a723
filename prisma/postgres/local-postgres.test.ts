import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { rmSync } from 'node:fs'
import pg from 'pg'
import t from 'tap'
import { NEEDS_POSTGRES } from '../ledger/test-databases.js'

t.test('a throwaway server ends with a process that is killed', NEEDS_POSTGRES, async (t) => {
  const script = `
    import { LocalPostgres } from '${new URL('./local-postgres.js', import.meta.url)}'
    const { url, folder } = await LocalPostgres.start()
    console.log(JSON.stringify({ url, folder }))`
  const owner = spawn(process.execPath, ['--input-type=module', '--eval', script], { stdio: ['ignore', 'pipe', 2] })
  const { url, folder } = JSON.parse(await once(owner.stdout, 'data'))
  t.teardown(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }))
  const client = new pg.Client(url).on('error', () => undefined)
  await client.connect()
  t.same((await client.query('SHOW listen_addresses')).rows, [{ listen_addresses: '127.0.0.1' }])
  const ended = t.rejects(client.query('SELECT pg_sleep(300)'))
  owner.kill('SIGKILL')
  await ended
})
