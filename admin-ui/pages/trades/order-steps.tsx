import './trades.css'
import { price, qty } from '../../format/figures.js'
import { nyTimeMs } from '../../format/time.js'
import { words } from '../../format/words.js'
import type { Tone } from '../../kit/layout.js'
import { TradeLink } from '../../kit/record-links.js'
import type { Schemas } from '../../venue/api.js'
import { toOnlooker } from './onlooker.js'

type Step = Schemas['Step']

const TONES: Partial<Record<Step['step'], Tone>> = {
  filled: 'good',
  routed: 'info',
  held: 'info',
  delivery: 'info',
  corrected: 'warn',
  cancel_pending: 'warn',
  canceled: 'bad',
  busted: 'bad',
}

/** An order's life: each step, the rule that decided it, and the protected quote at that moment. */
export function OrderSteps({ steps }: { steps: readonly Step[] }) {
  return (
    <ol className="order-steps" aria-label="History">
      {steps.map((step, position) => (
        <li key={position} className={`tone-${TONES[step.step] ?? 'neutral'}`}>
          <div className="detail-part-head">
            <strong>{words(step.step)}</strong>
            <span className="muted small">{nyTimeMs(step.time)} ET</span>
          </div>
          <p>{toOnlooker(step.sentence)}</p>
          <p className="muted small">
            Rulebook {step.section}, <code>{step.rule}</code>
            {step.trade_id && (
              <>
                {' · trade '}
                <TradeLink id={step.trade_id} />
              </>
            )}
          </p>
          <p className="muted small">
            {qty(step.leaves_qty)} left · {quoteWords(step)}
          </p>
        </li>
      ))}
    </ol>
  )
}

function quoteWords({ protected_bid: bid, protected_offer: offer }: Step): string {
  const sides = [bid && `bid ${price(bid)}`, offer && `offer ${price(offer)}`].filter(Boolean)
  return sides.length > 0 ? `protected ${sides.join(', ')}` : 'no protected quote'
}
