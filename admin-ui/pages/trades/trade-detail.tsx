import { Link } from 'wouter'
import { price } from '../../format/figures.js'
import { nyDate, nyTimeMs } from '../../format/time.js'
import { words } from '../../format/words.js'
import { Detail, DetailPart } from '../../kit/detail.js'
import { Fact, Facts } from '../../kit/layout.js'
import { SymbolLink } from '../../kit/market-signs.js'
import { Loaded } from '../../kit/states.js'
import { ReviewStatus } from '../reviews/review-signs.js'
import { Rulings } from '../reviews/rulings.js'
import { kindWords, Parties, TradeStatus, tradeWords } from './trade-facts.js'
import { type Trade, useReviewOf, useTrade } from './trade-reads.js'

export function TradeDetail({ id, run, onClose }: { id: string; run: string | undefined; onClose: () => void }) {
  return (
    <Detail title={`Trade ${id}`} onClose={onClose}>
      <Loaded read={useTrade(id)}>{(trade) => <TradeInFull trade={trade} run={run} />}</Loaded>
    </Detail>
  )
}

function TradeInFull({ trade, run }: { trade: Trade; run: string | undefined }) {
  const review = useReviewOf(trade.id, run).data ?? undefined
  const members = [...new Set([trade.buy?.member, trade.sell?.member])].filter((member) => member !== undefined)
  return (
    <>
      <div className="detail-part-head">
        <span className={trade.status === 'busted' ? 'detail-lead struck' : 'detail-lead'}>{tradeWords(trade)}</span>
        <TradeStatus status={trade.status} />
      </div>
      <Rulings trade={trade} review={review} run={run} />
      <Facts>
        <Fact name="Symbol">
          <SymbolLink symbol={trade.symbol} />
        </Fact>
        <Fact name="Time">{`${nyDate(trade.time)} ${nyTimeMs(trade.time)} ET`}</Fact>
        <Fact name="Kind">{kindWords(trade)}</Fact>
        {trade.conditions.length > 0 && <Fact name="Conditions">{trade.conditions.map(words).join(', ')}</Fact>}
        <Fact name="Last sale before it">{price(trade.reference_price)}</Fact>
        <Fact name="Settles">{`${trade.settlement_date}, ${words(trade.settlement).toLowerCase()}`}</Fact>
        {trade.correction_number > 0 && <Fact name="Correction number">{trade.correction_number}</Fact>}
        {review && (
          <Fact name="Review">
            <Link href={`/reviews?status=all&review=${review.id}${run ? `&run=${run}` : ''}`}>No. {review.id}</Link>{' '}
            <ReviewStatus status={review.status} />
          </Fact>
        )}
      </Facts>
      <div className="detail-part">
        <Parties trade={trade} />
      </div>
      <DetailPart title="Clearing drop">
        <div className="detail-buttons">
          {members.map((member) => (
            <Link key={member} className="button" href={`/trades?tab=drop&member=${member}`}>
              {member}’s drop
            </Link>
          ))}
        </div>
      </DetailPart>
    </>
  )
}
