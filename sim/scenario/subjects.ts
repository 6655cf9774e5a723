import { Refused } from '../../api/wire/index.js'
import type { Driver } from './driver.js'
import type { Subject } from './scenario.js'
import { type NamedOrder, notFound, type Transcript } from './transcript.js'

/** What the API says of a check's subject. A trade without a review, or a symbol without an auction, has an empty one. */
export async function readSubject(subject: Subject, driver: Driver, transcript: Transcript): Promise<object> {
  switch (subject.kind) {
    case 'order':
      return readOrder(transcript.order(subject.name), driver, transcript)
    case 'symbol':
      return driver.read('getSymbol', subject.name)
    case 'auction':
      await driver.read('getSymbol', subject.name)
      return driver.read('getAuction', subject.name).catch(emptyIfAbsent)
    case 'market':
      return driver.read('getMarket')
    case 'trade':
      return driver.read('getTrade', transcript.tradeId(subject.trade))
    case 'review': {
      const id = transcript.reviewId(subject.trade)
      return id === undefined ? {} : driver.read('getAdminReview', id)
    }
    case 'rule': {
      const { data } = await driver.read('listRules')
      return data.find(({ id }) => id === subject.name) ?? notFound(`there is no rule ${subject.name}`)
    }
    case 'term': {
      const { data } = await driver.read('listOrderTerms')
      return data.find(({ term }) => term === subject.name) ?? notFound(`there is no order term ${subject.name}`)
    }
  }
}

function emptyIfAbsent(error: unknown): object {
  if (error instanceof Refused && error.code === 'not_found') return {}
  throw error
}

async function readOrder({ id, sellId }: NamedOrder, driver: Driver, transcript: Transcript): Promise<object> {
  const buy = await driver.read('getAdminOrder', id)
  if (sellId === undefined) return buy
  // A cross is answered once and kept as two orders, so what has changed since is read from its sides.
  const sell = await driver.read('getAdminOrder', sellId)
  const trade = transcript.trades.find((made) => made.buy?.order_id === id && made.sell?.order_id === sellId)
  const standing = trade?.status === 'busted' ? undefined : trade
  const larger = (field: 'leaves_qty' | 'held_qty' | 'canceled_qty' | 'busted_qty') => Math.max(buy[field], sell[field])
  return {
    ...buy,
    ...transcript.crosses.get(id),
    side: null,
    status: (sell.canceled_qty > 0 ? sell : buy).status,
    cancel_reason: buy.cancel_reason ?? sell.cancel_reason,
    filled_qty: standing?.qty ?? 0,
    filled_avg_price: standing?.price ?? null,
    leaves_qty: larger('leaves_qty'),
    held_qty: larger('held_qty'),
    canceled_qty: larger('canceled_qty'),
    busted_qty: larger('busted_qty'),
    buy,
    sell,
  }
}
