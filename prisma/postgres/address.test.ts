import t from 'tap'
import { withoutPassword } from './address.js'

t.test('a URL is shown without its password and its query', async (t) => {
  t.equal(withoutPassword('postgres://ann:se%2Fcr@et@db:5432/ledger?sslmode=disable'), 'postgres://ann@db:5432/ledger')
  t.equal(withoutPassword('postgresql://db/ledger?user=ann@firm&password=se@cret'), 'postgresql://db/ledger')
})

t.test('one whose password is not percent-encoded is refused, and no part of it is shown', async (t) => {
  for (const password of ['se/cret', '12/secret', 'a@secret#b', 'a@secret?b', 'a@secret?b=c', '12/secret?b=c', '%ff']) {
    const url = `postgres://ann:${password}@db/ledger`
    t.throws(() => withoutPassword(url), /^The ledger's URL must be like postgres:/, password)
  }
})
