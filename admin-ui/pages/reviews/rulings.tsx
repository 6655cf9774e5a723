import { useState } from 'react'
import { CommandDialog, Opener } from '../../kit/action.js'
import { SelectField } from '../../kit/fields.js'
import { Callout } from '../../kit/layout.js'
import { api, type Schemas, unwrap } from '../../venue/api.js'
import { useMarketFact } from '../../venue/market.js'
import { useMay } from '../../venue/session.js'
import { tradeWords } from '../trades/trade-facts.js'
import type { Trade } from '../trades/trade-reads.js'
import { CorrectionDialog } from './correction-dialog.js'
import { OpenReviewDialog } from './open-dialogs.js'
import { findingWords, type Review } from './review-signs.js'

interface RulingsProps {
  readonly trade: Trade
  readonly review: Review | undefined
  /** The run that is being looked at, if one was chosen. Only the current one can still change. */
  readonly run: string | undefined
}

/** What an operator can still do about a trade. */
export function Rulings({ trade, review, run }: RulingsProps) {
  const currentRun = useMarketFact((market) => market.run_id)
  const mayRule = useMay()('bustTrade')
  if (!mayRule || trade.status === 'busted' || (run ?? currentRun) !== currentRun) return null
  const correct = (
    <Opener operation="correctTrade" label="Correct">
      {(close) => <CorrectionDialog trade={trade} onClose={close} />}
    </Opener>
  )
  if (trade.kind === 'routed') {
    return (
      <div className="row">
        {correct}
        <span className="muted small">Only {trade.venue} can review or bust it.</span>
      </div>
    )
  }
  const open = review?.status === 'open' ? review : undefined
  return (
    <div className="detail-buttons">
      <Opener operation="bustTrade" tone="danger" label="Bust">
        {(close) => <BustDialog trade={trade} review={open} onClose={close} />}
      </Opener>
      {open && (
        <Opener operation="ruleOnReview" label="Let stand">
          {(close) => <StandDialog trade={trade} review={open} onClose={close} />}
        </Opener>
      )}
      {correct}
      {!open && (
        <Opener operation="openReview" label={review ? 'Review again' : 'Open a review'}>
          {(close) => <OpenReviewDialog trade={trade} onClose={close} />}
        </Opener>
      )}
    </div>
  )
}

const OTHER_GROUNDS = ['mutual_consent', 'system_malfunction'] as const

function BustDialog({ trade, review, onClose }: { trade: Trade; review: Review | undefined; onClose: () => void }) {
  const mayBeErroneous = review?.finding !== 'within_guidelines'
  const [ground, setGround] = useState<Schemas['Ground']>(mayBeErroneous ? 'clearly_erroneous' : 'mutual_consent')
  const bust = (note?: string): Promise<unknown> =>
    review
      ? unwrap(
          api.POST('/v1/admin/reviews/{id}/ruling', {
            params: { path: { id: review.id } },
            body: { ruling: 'bust', ground, note },
          }),
        )
      : unwrap(api.POST('/v1/admin/trades/{id}/bust', { params: { path: { id: trade.id } }, body: { ground, note } }))
  return (
    <CommandDialog
      title={`Bust trade ${trade.id}`}
      confirm="Bust the trade"
      grave
      send={bust}
      done={`Trade ${trade.id} is busted.`}
      onClose={onClose}
    >
      <p>
        <strong>{tradeWords(trade)}</strong>, bought by {trade.buy?.member} from {trade.sell?.member}, is undone for
        good. The public feed and the clearing drop announce it, and the shares do not go back on the book.
      </p>
      {review && <Callout tone="neutral">{findingWords(review)}</Callout>}
      <SelectField
        label="Ground"
        options={mayBeErroneous ? ['clearly_erroneous', ...OTHER_GROUNDS] : OTHER_GROUNDS}
        hint={
          !review &&
          ground === 'clearly_erroneous' &&
          'The venue measures the trade, and refuses if it does not qualify.'
        }
        value={ground}
        onChange={setGround}
      />
    </CommandDialog>
  )
}

function StandDialog({ trade, review, onClose }: { trade: Trade; review: Review; onClose: () => void }) {
  const params = { path: { id: review.id } }
  return (
    <CommandDialog
      title={`Let trade ${trade.id} stand`}
      confirm="Let it stand"
      send={(note) => unwrap(api.POST('/v1/admin/reviews/{id}/ruling', { params, body: { ruling: 'stand', note } }))}
      done={`Trade ${trade.id} stands.`}
      onClose={onClose}
    >
      <p>
        The review is closed, and <strong>{tradeWords(trade)}</strong> stays as it is.
      </p>
      <Callout tone={review.finding === 'within_guidelines' ? 'neutral' : 'warn'}>{findingWords(review)}</Callout>
    </CommandDialog>
  )
}
