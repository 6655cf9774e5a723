import t from 'tap'
import { REASONS } from '../../../engine/explain/causes.js'
import { toOnlooker } from './onlooker.js'

t.test('each sentence that speaks to the member is told of the member', async (t) => {
  const told = {
    'Asked you for 1 share at $20.00, to be answered within 500 ms':
      'Asked the member for 1 share at $20.00, to be answered within 500 ms',
    'Canceled 200 shares, as you asked.': 'Canceled 200 shares, on request.',
    'Canceled 200 shares: they would have traded with another of your own orders.':
      "Canceled 200 shares: they would have traded with another of the member's own orders.",
    "Canceled 200 shares: an operator used your member's kill switch.":
      "Canceled 200 shares: an operator used the member's kill switch.",
  }
  t.same(Object.keys(told).map(toOnlooker), Object.values(told))
})

t.test('any other sentence is left as it is', async (t) => {
  t.equal(toOnlooker('Canceled 200 shares: you have your limits.'), 'Canceled 200 shares: you have your limits.')
})

t.test('no reason that the venue can give still speaks to the member', async (t) => {
  const reasons = Object.values(REASONS).map(([, , because]) => toOnlooker(because({})))
  t.same(
    reasons.filter((reason) => /\byour?\b/i.test(reason)),
    [],
  )
})
