import { formatPrice, formatTime, type MultiSymbolEvent, type Review } from '../../engine/index.js'
import { idToWire } from './ids.js'
import { priceToWire } from './prices.js'
import type { Wire } from './schema.js'
import { timeToWire } from './times.js'

/** What a party sees: no other member and no operator is named. */
export function reviewToWire(review: Review): Wire<'Review'> {
  return {
    id: idToWire(review.id),
    trade_id: idToWire(review.tradeId),
    symbol: review.symbol,
    origin: review.origin,
    opened_at: formatTime(review.openedAt),
    finding: review.finding,
    price: formatPrice(review.price),
    reference_price: priceToWire(review.referencePrice),
    distance_percent: percent(review.distanceBps),
    guideline_percent: percent(review.guidelineBps),
    lower_band: priceToWire(review.lowerBand),
    upper_band: priceToWire(review.upperBand),
    status: review.status,
    ground: review.ground,
    decided_at: timeToWire(review.decidedAt),
  }
}

export function adminReviewToWire(review: Review): Wire<'AdminReview'> {
  return {
    ...reviewToWire(review),
    parties: [...review.parties],
    requested_by: review.requestedBy,
    decided_by: review.decidedBy,
  }
}

export function multiSymbolEventToWire(event: MultiSymbolEvent): Wire<'DeclaredEvent'> {
  return { id: idToWire(event.id), symbols: [...event.symbols], from: formatTime(event.from), to: formatTime(event.to) }
}

function percent(basisPoints: number): string {
  return (basisPoints / 100).toFixed(2)
}
