import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import pg from 'pg'
import t from 'tap'
import { NEEDS_POSTGRES } from '../ledger/test-databases.js'
import { programsFolder } from './local-postgres.js'

t.test("the programs on the path come before Debian's, of which the newest are taken", async (t) => {
  const root = mkdtempSync(join(tmpdir(), 'curbstone-programs-'))
  t.teardown(() => rmSync(root, { recursive: true }))
  const install = (name, programs = ['initdb', 'postgres']) => {
    const folder = join(root, name, 'bin')
    mkdirSync(folder, { recursive: true })
    for (const program of programs) writeFileSync(join(folder, program), '')
    return folder
  }
  const [own, partial, newest] = [install('own'), install('partial', ['initdb']), install('debian/15')]
  install('debian/9.6')
  t.equal(programsFolder([partial, own].join(delimiter), join(root, 'debian')), own)
  t.equal(programsFolder(partial, join(root, 'debian')), newest)
  t.equal(programsFolder(partial, join(root, 'none')), undefined)
})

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
