import { existsSync } from 'node:fs'
import t from 'tap'
import { hashKey } from '../api/auth/keys.js'
import { newPath } from '../prisma/journal/test-files.js'
import { curbstone, openFolder, stoppedFolder } from './backup/test-folder.js'

async function lookInto(data, look) {
  const { venue, close } = await openFolder(data)
  return Promise.resolve(look(venue)).finally(close)
}

const oldHash = (data) => lookInto(data, ({ views }) => views.operator(1).tokenHash)

t.test('the new token works, the old one does not, the book stays, and the audit log tells', async (t) => {
  const data = await stoppedFolder(9)
  const [before, book] = [await oldHash(data), await lookInto(data, ({ views }) => views.book('XYZ'))]
  const { status, stdout } = await curbstone('admin-token', '--data', data, '--operator', 'Admin')
  t.equal(status, 0)
  await lookInto(data, async (venue) => {
    t.equal(venue.views.principal(hashKey(stdout.trim()))?.operator.name, 'admin')
    t.equal(venue.views.principal(before), undefined)
    t.same(venue.views.book('XYZ'), book)
    const entries = await (await venue.ledger()).audit({ action: 'update_operator', limit: 9 })
    t.match(entries, [{ by: 'system', note: /admin-token/ }])
  })
})

t.test('an unknown admin, a venue that runs and a missing folder are refused, and nothing changes', async (t) => {
  const [data, nowhere] = [await stoppedFolder(1), newPath()]
  const before = await oldHash(data)
  const refusal = (words) => ({ status: 2, stdout: /^$/, stderr: words })
  t.match(await curbstone('admin-token', '--data', data, '--operator', 'nobody'), refusal(/named nobody; .* of admin/))
  t.match(await lookInto(data, () => curbstone('admin-token', '--data', data)), refusal(/in use/))
  t.match(await curbstone('admin-token', '--data', nowhere), refusal(new RegExp(nowhere)))
  t.same([await oldHash(data), existsSync(nowhere)], [before, false])
})
