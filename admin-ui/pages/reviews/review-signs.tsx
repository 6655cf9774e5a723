import './reviews.css'
import { NOTHING, price } from '../../format/figures.js'
import { words } from '../../format/words.js'
import { Badge } from '../../kit/layout.js'
import type { Schemas } from '../../venue/api.js'

export type Review = Schemas['AdminReview']

export function ReviewStatus({ status }: Pick<Review, 'status'>) {
  if (status === 'stands') return <span className="muted">Stands</span>
  return <Badge tone={status === 'open' ? 'info' : 'bad'}>{words(status)}</Badge>
}

export function Finding({ finding }: Pick<Review, 'finding'>) {
  if (finding === 'within_guidelines') return <span className="muted">Within guidelines</span>
  return <Badge tone="warn">{words(finding)}</Badge>
}

/** The distance from the reference, with its direction. */
export function distanceWords({ price: traded, reference_price: reference, distance_percent }: Review): string {
  if (reference === null) return NOTHING
  const sign = Math.sign(Number(traded) - Number(reference))
  return `${sign > 0 ? '+' : sign < 0 ? '−' : ''}${distance_percent}%`
}

/** Why the venue finds as it does, and what follows from that. */
export function findingWords(review: Review): string {
  const { finding, reference_price: reference, distance_percent: distance, guideline_percent: guideline } = review
  if (finding === 'outside_bands') {
    const bands = `${price(review.lower_band)} to ${price(review.upper_band)}`
    return `It traded outside price bands of ${bands} that arrived late, so it qualifies however near its reference.`
  }
  const otherwise = 'It can be busted only by mutual consent or for a system malfunction.'
  if (reference === null) return `No sale came before it, so there is nothing to measure it from. ${otherwise}`
  const measure = `It is ${distance}% from the last sale before it, and the guideline is ${guideline}%`
  return finding === 'qualifies' ? `${measure}, so it qualifies as clearly erroneous.` : `${measure}. ${otherwise}`
}

/** The trade against its reference, and the zone around that within which it does not qualify. */
export function DistanceGauge({ review }: { review: Review }) {
  if (review.reference_price === null) return null
  const guideline = Number(review.guideline_percent)
  const distance = Number(review.distance_percent) * Math.sign(Number(review.price) - Number(review.reference_price))
  // A trade far away is drawn at the edge, so that the zone keeps room for its labels.
  const reach = Math.min(Math.max(1.6 * guideline, 1.25 * Math.abs(distance)), 3 * guideline)
  const place = (percent: number) => `${50 + 50 * Math.min(Math.max(percent / reach, -0.82), 0.82)}%`
  return (
    <div className="distance-gauge" aria-hidden>
      <i className="distance-zone" style={{ left: place(-guideline), right: place(-guideline) }} />
      <span style={{ left: place(-guideline) }}>−{guideline}%</span>
      <span className="distance-reference" style={{ left: place(0) }}>
        {price(review.reference_price)}
      </span>
      <span style={{ left: place(guideline) }}>+{guideline}%</span>
      <b className={review.finding === 'within_guidelines' ? undefined : 'warn'} style={{ left: place(distance) }}>
        {price(review.price)}
      </b>
    </div>
  )
}
