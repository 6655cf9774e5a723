// The two ways in which an operator opens reviews: of one trade, and of an event in many symbols.
import { useState } from 'react'
import { count } from '../../format/figures.js'
import { fromNewYork, nyDate, nyTime } from '../../format/time.js'
import { CommandDialog } from '../../kit/action.js'
import { TextField } from '../../kit/fields.js'
import { names } from '../../kit/typed.js'
import { api, unwrap } from '../../venue/api.js'
import { useMarket } from '../../venue/market.js'
import { tradeWords } from '../trades/trade-facts.js'
import type { Trade } from '../trades/trade-reads.js'

const LONGEST_EVENT_MS = 5 * 60_000

interface OpenProps {
  /** Told the id of the first review that was opened. */
  readonly onOpened?: (id: string | undefined) => void
  readonly onClose: () => void
}

export function OpenReviewDialog({ trade, onOpened, onClose }: OpenProps & { trade?: Trade }) {
  const [id, setId] = useState(trade?.id ?? '')
  return (
    <CommandDialog
      title={trade ? `Review trade ${trade.id}` : 'Open a review'}
      confirm="Open the review"
      send={(note) => unwrap(api.POST('/v1/admin/reviews', { body: { trade_id: id.trim(), note } }))}
      done={(review) => `Trade ${review.trade_id} is under review.`}
      onDone={(review) => onOpened?.(review.id)}
      onClose={onClose}
    >
      <p>
        The venue measures {trade ? <strong>{tradeWords(trade)}</strong> : 'the trade'} and states a finding. The trade
        stands until it is ruled on. A review can be opened until the next regular open.
      </p>
      {!trade && (
        <TextField label="Trade id" hint="The Trades page finds it." isRequired autoFocus value={id} onChange={setId} />
      )}
    </CommandDialog>
  )
}

export function EventDialog({ onOpened, onClose }: OpenProps) {
  const nowMs = Date.parse(useMarket().time)
  const [symbols, setSymbols] = useState('')
  const [date, setDate] = useState(nyDate(nowMs))
  const [from, setFrom] = useState(nyTime(nowMs - LONGEST_EVENT_MS))
  const [to, setTo] = useState(nyTime(nowMs))
  const check = (time: string) => (fromNewYork(date, time.trim()) ? null : 'Give a time such as 10:05:00.')
  const moment = (time: string) => fromNewYork(date, time.trim()) ?? time
  const send = (note?: string) =>
    unwrap(
      api.POST('/v1/admin/multi-symbol-events', {
        body: { symbols: names(symbols), from: moment(from), to: moment(to), note },
      }),
    )
  return (
    <CommandDialog
      title="Declare a multi-symbol event"
      confirm="Declare the event"
      send={send}
      done={(event) => `The event is declared, with ${count(event.review_ids.length, 'review')}.`}
      onDone={(event) => onOpened?.(event.review_ids[0])}
      onClose={onClose}
    >
      <p>
        Trades in at most five minutes are held to one guideline: 10%, or under the pilot 30% for 20 symbols or more.
        Each that qualifies gets a review.
      </p>
      <TextField
        label="Symbols"
        hint={`At least five, parted by spaces or commas. ${names(symbols).length} so far.`}
        rows={2}
        isRequired
        autoFocus
        value={symbols}
        onChange={setSymbols}
      />
      <div className="field-row">
        <TextField label="Date" type="date" isRequired value={date} onChange={setDate} />
        <TextField label="From, ET" validate={check} value={from} onChange={setFrom} />
        <TextField label="To, ET" validate={check} value={to} onChange={setTo} />
      </div>
    </CommandDialog>
  )
}
