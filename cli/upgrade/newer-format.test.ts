import * as fs from 'node:fs'
import { join } from 'node:path'
import t from 'tap'
import { describeFile, writeManifest } from '../../prisma/journal/backup-manifest.js'
import { fingerprint, newPath, setFormat, sql } from '../../prisma/journal/test-files.js'
import { Connection } from '../../prisma/sqlite/connection.js'
import { deleteArchives } from '../archive/delete.js'
import { restoreBackup } from '../backup/restore.js'
import { takeBackup } from '../backup/take.js'
import { copyOf, curbstone, openFolder, stoppedFolder } from '../backup/test-folder.js'
import { verify } from '../verify/run.js'

const sound = await stoppedFolder(60)
const NEWER = /is in format \d+, and this release reads only up to format \d+; upgrade Curbstone/

const oldestIn = (data, folder) => join(data, folder, fs.readdirSync(join(data, folder))[0])
const CHANGES = {
  journal: ['journal.sqlite', 'PRAGMA user_version = 999'],
  ledger: ['ledger.sqlite', `INSERT INTO "_Migration" VALUES ('9999_later.sql', '')`],
}

async function expectRefused(t, data) {
  fs.rmSync(join(data, 'lock.sqlite'))
  const before = fingerprint(data)
  await t.rejects(openFolder(data), NEWER)
  await t.rejects(verify({ data }), NEWER)
  await t.rejects(takeBackup(newPath(), { data }), NEWER)
  await t.rejects(deleteArchives({ data, through: 20, yes: true }), NEWER)
  t.same(fingerprint(data), before)
}

for (const [name, [file, statement]] of Object.entries(CHANGES)) {
  t.test(`a ${name} of a newer format is refused untouched, also when only its log says so`, async (t) => {
    const data = copyOf(sound)
    const connection = await Connection.open(join(data, file), { synchronous: 'NORMAL' })
    await connection.exec(statement)
    const [crashed, copiedWithoutIndex] = [copyOf(data), copyOf(data)]
    await connection.close()
    fs.rmSync(join(copiedWithoutIndex, `${file}-shm`))
    t.ok(fs.statSync(join(crashed, `${file}-wal`)).size > 0)
    for (const folder of [data, crashed, copiedWithoutIndex]) await expectRefused(t, folder)
  })
}

for (const folder of ['snapshots', 'archives']) {
  t.test(`so is one of the ${folder}, even one that a start would not read`, async (t) => {
    const data = copyOf(sound)
    setFormat(oldestIn(data, folder), 999)
    await expectRefused(t, data)
  })
}

t.test('serve says it in one line', async (t) => {
  const data = copyOf(sound)
  await sql(join(data, 'journal.sqlite'), CHANGES.journal[1])
  const before = fingerprint(data)
  const { status, stderr } = await curbstone('serve', '--data', data, '--port', '0')
  t.same([status, stderr.trimEnd().split('\n').length, fingerprint(data)], [2, 1, before])
  t.match(stderr, NEWER)
})

t.test('a backup of a newer format, or of a newer folder, is not restored', async (t) => {
  const { backup, manifest } = await takeBackup(newPath(), { data: sound })
  const [later, target] = [copyOf(backup), newPath()]
  fs.writeFileSync(join(later, 'backup.json'), '{"format": 2, "contents": "laid out otherwise"}')
  await sql(join(backup, 'journal.sqlite'), CHANGES.journal[1])
  const files = await Promise.all(manifest.files.map(({ name }) => describeFile(backup, name)))
  await writeManifest(backup, { ...manifest, files })
  for (const folder of [later, backup]) {
    const before = fingerprint(folder)
    await t.rejects(restoreBackup(folder, target), NEWER)
    await t.rejects(verify({ data: folder }), NEWER)
    t.same([fingerprint(folder), fs.existsSync(target)], [before, false])
  }
})
