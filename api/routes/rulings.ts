import { type Event, Rejection, type Review, type Views } from '../../engine/index.js'
import {
  adminReviewToWire,
  correctionFromWire,
  idFromWire,
  idToWire,
  multiSymbolEventToWire,
  reviewToWire,
  timeFromWire,
  tradeToWire,
  type Wire,
} from '../wire/index.js'
import { applied, created, ok, present } from './answer.js'
import type { Handlers } from './call.js'
import { PastTrades } from './past-trades.js'
import { findReview } from './records.js'

/** The commands about trades: reviews, busts and corrections. */
export function rulingRoutes() {
  const trades = new PastTrades()
  return {
    requestReview(call) {
      const tradeId = idFromWire(call.body.trade_id, 'trade', 'trade_id')
      return trades.aboutTrade(call, { tradeId, party: call.member }, (turn, past) => {
        const { reviewId } = applied(turn, { type: 'request_review', port: call.port.id, tradeId, past }).value
        return created(reviewToWire(present(turn.views.review(reviewId))))
      })
    },

    openReview(call) {
      const tradeId = idFromWire(call.body.trade_id, 'trade', 'trade_id')
      return trades.aboutTrade(call, { tradeId }, (turn, past) => {
        const { reviewId } = applied(turn, { type: 'open_review', ...call.signed(), tradeId, past }).value
        return created(adminReviewToWire(present(turn.views.review(reviewId))))
      })
    },

    async ruleOnReview(call) {
      const { ruling, ground } = call.body
      if (ruling === 'stand' && ground !== undefined) {
        throw new Rejection('invalid_request', 'ground is for a bust; leave it out to let the trade stand', 'ground')
      }
      const { id: reviewId, tradeId } = await findReview(call.venue, call.path.id)
      return trades.aboutTrade(call, { tradeId }, (turn, past) => {
        checkOpen(turn.views, reviewId)
        if (ruling === 'bust') applied(turn, { type: 'bust', ...call.signed(), tradeId, past, ground })
        else applied(turn, { type: 'let_stand', ...call.signed(), reviewId })
        return ok(adminReviewToWire(present(turn.views.review(reviewId))))
      })
    },

    declareMultiSymbolEvent(call) {
      const { symbols, from, to } = call.body
      const window = { symbols, from: timeFromWire(from, 'from'), to: timeFromWire(to, 'to') }
      return trades.aboutWindow(call, window, (turn, past) => {
        const { value, events } = applied(turn, { type: 'declare_event', ...call.signed(), ...window, past })
        const { event } = present(events.find((each) => each.type === 'multi_symbol_event'))
        return created({ ...multiSymbolEventToWire(event), review_ids: value.reviewIds.map(idToWire) })
      })
    },

    bustTrade(call) {
      const tradeId = idFromWire(call.path.id, 'trade')
      return trades.aboutTrade(call, { tradeId }, (turn, past) => {
        const { events } = applied(turn, { type: 'bust', ...call.signed(), tradeId, past, ground: call.body.ground })
        return ok(changedTrade(events))
      })
    },

    correctTrade(call) {
      const tradeId = idFromWire(call.path.id, 'trade')
      return trades.aboutTrade(call, { tradeId }, (turn, past) => {
        const correction = correctionFromWire(call.body)
        return ok(
          changedTrade(applied(turn, { type: 'correct', ...call.signed(), tradeId, past, ...correction }).events),
        )
      })
    },
  } satisfies Partial<Handlers>
}

function checkOpen(views: Views, id: Review['id']): void {
  if (views.review(id)?.status !== 'open') throw new Rejection('too_late', `review ${id} has already been decided`)
}

/** From the events, since the engine does not keep an earlier day's trade. */
function changedTrade(events: readonly Event[]): Wire<'AdminTrade'> {
  return tradeToWire(present(events.find((event) => event.type === 'bust' || event.type === 'correction')).trade)
}
