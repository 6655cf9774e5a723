import t from 'tap'
import { Engine } from '../index.js'

t.test('an admin who has no token does not count as the other admin', async (t) => {
  const engine = new Engine()
  const time = Date.UTC(2013, 5, 3, 14) * 1_000
  const apply = (command) => engine.apply({ by: 'system', ...command }, time)
  const retire = { type: 'update_operator', operatorId: 1, enabled: false }
  const setUp = [
    { type: 'found', production: true, clock: 'real' },
    { type: 'add_operator', name: 'first', role: 'admin', tokenHash: 'one' },
    { type: 'add_operator', name: 'unenrolled', role: 'senior_officer', tokenHash: 'two' },
    { type: 'update_operator', operatorId: 2, role: 'admin' },
  ]
  for (const command of setUp) t.ok(apply(command).ok)
  t.match(apply(retire).rejection, { code: 'invalid_state', detail: /only admin/ })
  apply({ type: 'update_operator', operatorId: 2, tokenHash: 'three' })
  t.ok(apply(retire).ok)
})
