import { deepStrictEqual } from 'node:assert/strict'
import t from 'tap'
import { Dice } from '../model/flow/dice.js'
import { Ladder } from './ladder.js'

for (const buy of [true, false]) {
  t.test(`a ladder of ${buy ? 'bids' : 'offers'} equals a sorted list while it grows and shrinks`, async (t) => {
    const dice = new Dice(buy ? 1 : 2)
    const ladder = new Ladder(buy)
    const open = new Set()
    let most = 0
    for (let step = 0; step < 12_000; step++) {
      const price = dice.between(1, 400)
      const isGrowing = step % 6_000 < 2_000
      if (open.has(price) && !isGrowing) {
        ladder.close(ladder.get(price))
        open.delete(price)
      } else if (isGrowing || step % 50 === 0) {
        deepStrictEqual(ladder.open(price).price, price)
        open.add(price)
      }
      const sorted = [...open].sort((a, b) => (buy ? b - a : a - b))
      const asked = dice.between(0, 401)
      deepStrictEqual(
        [ladder.list().map((level) => level.price), ladder.find(asked)?.price, ladder.behind(asked)?.price],
        [sorted, open.has(asked) ? asked : undefined, sorted.find((other) => (buy ? other < asked : other > asked))],
      )
      most = Math.max(most, open.size)
    }
    t.ok(most > 350 && open.size < 30, 'it was long, and is short again')
  })
}
