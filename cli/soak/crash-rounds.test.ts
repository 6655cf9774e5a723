import t from 'tap'
import { crashRounds } from './crash-rounds.js'

t.setTimeout(600_000)

t.test('20 kills under load lose nothing, double nothing, and leave all unfinished business open', async (t) => {
  const { kills, drains, cutOff } = await crashRounds(20, 1)
  t.same({ kills, drains }, { kills: 20, drains: 2 })
  t.ok(cutOff >= 20, 'requests were in flight')
})
