import { price } from '../../format/figures.js'
import { nyDateTime } from '../../format/time.js'
import { words } from '../../format/words.js'
import { Detail } from '../../kit/detail.js'
import { Fact, Facts } from '../../kit/layout.js'
import { TradeLink } from '../../kit/record-links.js'
import { Loaded } from '../../kit/states.js'
import { api, unwrap } from '../../venue/api.js'
import { useRead } from '../../venue/reads.js'
import { Parties, tradeWords } from '../trades/trade-facts.js'
import { DistanceGauge, distanceWords, Finding, findingWords, type Review, ReviewStatus } from './review-signs.js'
import { Rulings } from './rulings.js'

export function openedBy({ origin, requested_by }: Review): string {
  if (origin === 'late_bands') return 'Late bands'
  return origin === 'event' ? 'A declared event' : (requested_by ?? words(origin))
}

export function ReviewDetail({ id, run, onClose }: { id: string; run: string | undefined; onClose: () => void }) {
  const read = useRead(['review', id], async () => {
    const review = await unwrap(api.GET('/v1/admin/reviews/{id}', { params: { path: { id } } }))
    return {
      review,
      trade: await unwrap(api.GET('/v1/admin/trades/{id}', { params: { path: { id: review.trade_id } } })),
    }
  })
  return (
    <Detail title={`Review ${id}`} onClose={onClose}>
      <Loaded read={read}>
        {({ review, trade }) => (
          <>
            <div className="detail-part-head">
              <span className={trade.status === 'busted' ? 'detail-lead struck' : 'detail-lead'}>
                {tradeWords(trade)}
              </span>
              <ReviewStatus status={review.status} />
            </div>
            <DistanceGauge review={review} />
            <p>{findingWords(review)}</p>
            {review.status === 'open' && <Rulings trade={trade} review={review} run={run} />}
            <div className="detail-part">
              <Facts>
                <Fact name="Finding">
                  <Finding finding={review.finding} />
                </Fact>
                <Fact name="Reference price">{price(review.reference_price)}</Fact>
                <Fact name="Distance">{distanceWords(review)}</Fact>
                <Fact name="Trade">
                  <TradeLink id={trade.id} />, {nyDateTime(trade.time)} ET
                </Fact>
                <Fact name="Opened">{`${openedBy(review)}, ${nyDateTime(review.opened_at)} ET`}</Fact>
                {review.decided_at && (
                  <Fact name="Ruled">{`${review.decided_by}, ${nyDateTime(review.decided_at)} ET`}</Fact>
                )}
                {review.ground && <Fact name="Ground">{words(review.ground)}</Fact>}
              </Facts>
            </div>
            <div className="detail-part">
              <Parties trade={trade} />
            </div>
          </>
        )}
      </Loaded>
    </Detail>
  )
}
