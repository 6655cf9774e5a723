import { spawnSync } from 'node:child_process'
import * as fs from 'node:fs'
import { basename, dirname, join } from 'node:path'
import t from 'tap'
import { retryKey, submit } from '../api/sequencer/test-venue.js'
import { writeManifest } from '../prisma/journal/backup-manifest.js'
import { fingerprint, flipByte, newPath, sql } from '../prisma/journal/test-files.js'
import { Connection } from '../prisma/sqlite/connection.js'
import { deleteArchives } from './archive/delete.js'
import { restoreBackup } from './backup/restore.js'
import { takeBackup } from './backup/take.js'
import { copyOf, curbstone, openFolder, stoppedFolder } from './backup/test-folder.js'
import { writeMoved } from './move/moved.js'
import { MAIN } from './serve/test-process.js'
import { verify } from './verify/run.js'

const data = await stoppedFolder(90)
fs.writeFileSync(join(data, 'credentials.json'), '{"admin_token": "a secret"}')
const { stateHash } = await verify({ data, ledger: false })
const { backup, manifest } = await takeBackup(newPath(), { data })

const leftBeside = (path) => fs.readdirSync(dirname(path)).filter((name) => name.split('.')[0] === basename(path))
const modeOf = (path) => fs.statSync(path).mode & 0o777

t.test('a backup taken while trading holds all that was acknowledged before it, and trades on', async (t) => {
  const running = await openFolder()
  await running.trade(60)
  const [target, restored, acknowledged] = [newPath(), newPath(), running.journal.position]
  let ended
  const taking = curbstone('backup', target, '--data', running.path, '--json').then((result) => {
    ended = result
  })
  while (!ended) await running.trade(1)
  await taking
  t.has(ended, { status: 0, stderr: '' })
  const { position, last_seq } = JSON.parse(ended.stdout)
  t.ok(position >= acknowledged)
  const events = await running.venue.history.events(0, last_seq)
  await running.close()

  t.match(await curbstone('restore', target, '--data', restored), { status: 0, stdout: `to batch ${position} and` })
  t.same((await verify({ data: restored })).failures, [])
  const { venue, logged, close } = await openFolder(restored)
  t.teardown(close)
  t.strictSame(await venue.history.events(0, 1e6), events)
  t.equal(await submit(venue, 'buy', {}, retryKey('key-5')), 5, 'a repeat gets its first answer')
  t.equal(await submit(venue, 'buy'), position, 'ids go on')
  t.same(logged, [])
})

t.test('the data folder is only read, and secrets stay out unless they are asked for', async (t) => {
  const before = fingerprint(data)
  const whole = await takeBackup(join(newPath(), 'nightly', 'monday'), { data, withCredentials: true })
  t.same(fingerprint(data), before)
  const names = (made) => made.files.map(({ name }) => name)
  t.same(
    names(whole.manifest).filter((name) => !names(manifest).includes(name)),
    ['credentials.json'],
  )
  const { data: restored } = await restoreBackup(whole.backup, newPath())
  for (const folder of [whole.backup, restored]) {
    const modes = Object.entries(fingerprint(folder)).map(([name, kind]) => [
      kind === 'folder',
      modeOf(join(folder, name)),
    ])
    t.ok(modeOf(folder) === 0o700 && modes.every(([isFolder, mode]) => mode === (isFolder ? 0o700 : 0o600)))
  }
})

t.test('a backup can be verified where it lies, but not served or thinned', async (t) => {
  const before = fingerprint(backup)
  t.has(await verify({ data: backup }), { stateHash, ledger: { result: 'matches' } })
  await t.rejects(openFolder(backup), /is a backup, which a server would change/)
  await t.rejects(deleteArchives({ data: backup, through: 30, yes: true }), /is a backup/)
  t.same(fingerprint(backup), before)
})

t.test('a backup replaces nothing, and one that fails leaves nothing', async (t) => {
  const before = fingerprint(backup)
  await t.rejects(takeBackup(backup, { data }), /exists already/)
  t.same(fingerprint(backup), before)
  await t.rejects(takeBackup(join(data, 'copies', 'one'), { data }), /is in the data folder/)

  const damaged = copyOf(data)
  const archive = join(damaged, 'archives', fs.readdirSync(join(damaged, 'archives'))[1])
  flipByte(archive, -1)
  const target = newPath()
  t.match(await curbstone('backup', target, '--data', damaged), {
    status: 2,
    stderr: `No backup was made. The archive ${archive} is damaged at batch`,
  })
  t.same(leftBeside(target), [])
})

t.test('where files cannot grow, a backup and a restore leave nothing, and a start asks for room', async (t) => {
  const limited = (...args) =>
    spawnSync('sh', ['-c', 'ulimit -f 16; exec "$@"', 'sh', process.execPath, MAIN, ...args], {
      encoding: 'utf8',
      timeout: 120_000,
    })
  const target = newPath()
  t.match(limited('backup', target, '--data', data), { status: 2, stderr: /No backup was made.*the disk is full/ })
  t.match(limited('restore', backup, '--data', target), { status: 2, stderr: /the disk is full/ })
  t.same(leftBeside(target), [])
  t.match(limited('serve', '--data', copyOf(data), '--port', '0'), { status: 2, stderr: /make room and start again/ })
})

t.test('what can be made again is left out if it is damaged, with a notice', async (t) => {
  const damaged = copyOf(data)
  fs.writeFileSync(join(damaged, 'ledger.sqlite'), 'a letter home'.repeat(100))
  flipByte(join(damaged, 'snapshots', fs.readdirSync(join(damaged, 'snapshots'))[1]), -1)
  const notices: string[] = []
  const made = await takeBackup(newPath(), { data: damaged }, (notice) => notices.push(notice))
  t.match(notices, [/ledger is damaged/, /snapshot of batch 91 is damaged/])
  t.has(await verify({ data: made.backup }), { stateHash, ledger: { result: 'absent' } })
})

t.test('with archives deleted, the backup brings back the ledger that nothing else could', async (t) => {
  const thinned = copyOf(data)
  await deleteArchives({ data: thinned, through: 40, yes: true })
  const made = await takeBackup(newPath(), { data: thinned })
  const { venue, logged, close } = await openFolder((await restoreBackup(made.backup, newPath())).data)
  t.teardown(close)
  t.match(await (await venue.ledger()).trade(1), { id: 1 })
  await t.rejects(venue.history.events(0, 1), { code: 'resume_too_old' })
  t.same(logged, [])
})

t.test('a backup fails if archives that its ledger needs are deleted while it is taken', async (t) => {
  const [racing, later] = [copyOf(data), copyOf(data)]
  await deleteArchives({ data: later, through: 40, yes: true })
  await sql(join(racing, 'ledger.sqlite'), 'UPDATE "Checkpoint" SET position = 1')
  // The notice of a damaged snapshot comes between the ledger's copy and the journal's.
  flipByte(join(racing, 'snapshots', fs.readdirSync(join(racing, 'snapshots'))[0]), -1)
  const moveOn = () => {
    fs.rmSync(join(racing, 'archives'), { recursive: true })
    for (const name of ['archives', 'ledger.sqlite'])
      fs.cpSync(join(later, name), join(racing, name), { recursive: true })
  }
  await t.rejects(takeBackup(newPath(), { data: racing }, moveOn), /were deleted while it was taken; take it again/)
})

t.test('a folder that has moved to a cluster is not backed up as if it were the venue', async (t) => {
  const left = copyOf(data)
  await writeMoved(left, { journal: 'nats://127.0.0.1:1', journal_id: 'one' })
  await t.rejects(takeBackup(newPath(), { data: left }), /has moved to the cluster .* curbstone cluster copy/)
  t.match((await verify({ data: left, ledger: false })).notes, [/has moved to the cluster/])
})

t.test('a backup goes through a link to an empty folder', async (t) => {
  const [real, link] = [newPath(), newPath()]
  fs.symlinkSync(real, link)
  await t.rejects(takeBackup(link, { data }), /exists already/)
  fs.mkdirSync(real)
  await takeBackup(link, { data })
  t.ok(fs.lstatSync(link).isSymbolicLink() && fs.existsSync(join(real, 'backup.json')))
})

t.test('a restore refuses a folder that is in use or not empty, and changes nothing', async (t) => {
  const running = await openFolder()
  t.match(await curbstone('restore', backup, '--data', running.path), { status: 2, stderr: /is in use by a server/ })
  await running.trade(1)
  await running.close()
  const before = fingerprint(running.path)
  await t.rejects(restoreBackup(backup, running.path), /is not empty/)
  await t.rejects(restoreBackup(backup, join(running.path, 'journal.sqlite')), /it is a file/)
  await t.rejects(restoreBackup(backup, join(backup, 'inside')), /lies in it/)
  await t.rejects(restoreBackup(running.path, newPath()), /is not a backup: it has no backup.json/)
  t.same(fingerprint(running.path), before)

  const volume = newPath()
  fs.mkdirSync(join(volume, 'lost+found'), { recursive: true })
  await restoreBackup(backup, volume)
  t.equal((await verify({ data: volume, ledger: false })).stateHash, stateHash)
})

t.test('a restore refuses a backup with any file changed, cut or missing, and makes nothing', async (t) => {
  const [spoiled, target] = [copyOf(backup), newPath()]
  const spoilers = [(file) => flipByte(file, 30), (file) => fs.truncateSync(file, 20), (file) => fs.rmSync(file)]
  const accepted = []
  for (const name of [...manifest.files.map((file) => file.name), 'backup.json']) {
    for (const spoil of spoilers) {
      spoil(join(spoiled, name))
      const message = await restoreBackup(spoiled, target).catch((error) => error.message)
      if (!message.includes?.(name)) accepted.push([name, message])
      fs.copyFileSync(join(backup, name), join(spoiled, name))
    }
  }
  t.same([accepted, fs.existsSync(target)], [[], false])

  await sql(join(spoiled, 'ledger.sqlite'), 'DELETE FROM "Member"')
  t.match((await verify({ data: spoiled })).failures, [{ check: 'backup', detail: /ledger.sqlite/ }])
})

t.test('a manifest may be saved again by an editor, but not changed, nor lead out of the folder', async (t) => {
  const edited = copyOf(backup)
  const file = join(edited, 'backup.json')
  const text = fs.readFileSync(file, 'utf8')
  fs.writeFileSync(file, `\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le')
  await t.resolves(restoreBackup(edited, newPath()))
  const stored = JSON.parse(text)
  fs.writeFileSync(file, JSON.stringify({ ...stored, files: stored.files.slice(1) }))
  await t.rejects(restoreBackup(edited, newPath()), /backup.json is not as it was written/)
  await writeManifest(edited, { ...manifest, files: [...manifest.files, { ...manifest.files[0], name: '../outside' }] })
  await t.rejects(restoreBackup(edited, newPath()), /backup.json is not as it was written/)
})

t.test('no server starts on a restore that was cut short', async (t) => {
  const { data: half } = await restoreBackup(backup, newPath())
  fs.mkdirSync(join(half, '.restoring'))
  await t.rejects(openFolder(half), /has not finished/)
  await t.rejects(verify({ data: half }), /has not finished/)
})

t.test("the runbook's repairs work: one batch, one archive and the ledger come back from a backup", async (t) => {
  const hurt = copyOf(data)
  await deleteArchives({ data: hurt, through: 20, yes: true })
  const [journal, archive] = [
    join(hurt, 'journal.sqlite'),
    manifest.files.findLast(({ name }) => /archive$/.test(name)),
  ]
  await sql(journal, `UPDATE parts SET body = x'00' WHERE id / 4096 = 89`)
  flipByte(join(hurt, archive.name), -1)
  t.equal((await verify({ data: hurt, ledger: false })).failures.length, 2)

  const shell = await Connection.open(journal, { synchronous: 'FULL' })
  await shell.run('ATTACH ? AS backup', [join(copyOf(backup), 'journal.sqlite')])
  await shell.run('REPLACE INTO parts SELECT * FROM backup.parts WHERE id / 4096 = 89').finally(() => shell.close())
  for (const name of [archive.name, 'ledger.sqlite']) fs.copyFileSync(join(backup, name), join(hurt, name))
  const report = await verify({ data: hurt })
  t.same([report.failures, report.stateHash], [[], stateHash])
})
