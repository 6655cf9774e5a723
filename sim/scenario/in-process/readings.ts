import {
  adminReviewToWire,
  auctionToWire,
  bookToWire,
  marketToWire,
  orderToWire,
  ruleToWire,
  type SuccessOf,
  symbolToWire,
  termToWire,
  tradeToWire,
} from '../../../api/wire/index.js'
import { Rejection } from '../../../engine/index.js'
import type { Reading } from '../driver.js'
import type { BareVenue } from './bare-venue.js'

type Answers = { [Id in Reading]: SuccessOf<Id> }

const READINGS: { [Id in Reading]: (venue: BareVenue, target: string) => Answers[Id] } = {
  getAdminOrder: ({ views, archive }, id) =>
    orderToWire(views.order(Number(id)) ?? archive.orders.get(Number(id)) ?? absent(`order ${id}`)),
  getTrade: ({ views, archive }, id) =>
    tradeToWire(views.trade(Number(id)) ?? archive.trades.get(Number(id)) ?? absent(`trade ${id}`)),
  getAdminReview: ({ views, archive }, id) =>
    adminReviewToWire(views.review(Number(id)) ?? archive.reviews.get(Number(id)) ?? absent(`review ${id}`)),
  getSymbol: ({ views }, symbol) => symbolToWire(views.symbol(symbol) ?? absent(`symbol ${symbol}`)),
  getBook: ({ views }, symbol) => bookToWire(symbol, 0, views.book(symbol) ?? absent(`symbol ${symbol}`)),
  getAuction: ({ views }, symbol) => auctionToWire(views.auction(symbol) ?? absent(`auction in ${symbol}`)),
  getMarket: ({ views }) => marketToWire(views.market()),
  listRules: ({ views }) => ({ data: views.rules().map(ruleToWire), next_cursor: null }),
  listOrderTerms: ({ views }) => ({ data: views.terms().map(termToWire), next_cursor: null }),
}

/** What the server would answer. */
export function answer<Id extends Reading>(venue: BareVenue, operation: Id, target: string): Answers[Id] {
  return READINGS[operation](venue, target)
}

function absent(thing: string): never {
  throw new Rejection('not_found', `there is no ${thing}`)
}
