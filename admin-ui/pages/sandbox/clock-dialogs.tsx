import { useState } from 'react'
import { fromNewYork, nyDate, nyDateTime } from '../../format/time.js'
import { CommandDialog } from '../../kit/action.js'
import { CheckField, TextField } from '../../kit/fields.js'
import { api, unwrap } from '../../venue/api.js'
import { useMarketFact } from '../../venue/market.js'

/** A date and a time in New York: its fields, and what they say. */
function useMoment(firstTime: string) {
  const [date, setDate] = useState(useMarketFact((market) => nyDate(market.time)))
  const [time, setTime] = useState(firstTime)
  const moment = fromNewYork(date, time.trim())
  const checkTime = () =>
    date === '' || moment ? null : 'Give a time that New York has on that date, as 09:30 or 15:55:30.'
  const fields = (
    <div className="field-row">
      <TextField label="Date" type="date" value={date} onChange={setDate} isRequired autoFocus />
      <TextField label="Time in New York" value={time} onChange={setTime} validate={checkTime} isRequired />
    </div>
  )
  return { moment, fields }
}

export function JumpDialog({ onClose }: { onClose: () => void }) {
  const { moment, fields } = useMoment('15:55')
  return (
    <CommandDialog
      title="Jump to a time"
      confirm="Jump"
      send={(note) => unwrap(api.POST('/v1/admin/clock', { body: { to: moment, note } }))}
      done={(market) => `It is now ${nyDateTime(market.time)}.`}
      onClose={onClose}
    >
      <p>All that falls due on the way happens in order: auctions, expiries and day ends. To go back in time, reset.</p>
      {fields}
    </CommandDialog>
  )
}

export function ResetDialog({ onClose }: { onClose: () => void }) {
  const { moment, fields } = useMoment('09:25')
  const [fresh, setFresh] = useState(false)
  return (
    <CommandDialog
      title="Reset the sandbox"
      confirm="Reset"
      grave
      send={(note) => unwrap(api.POST('/v1/admin/reset', { body: { at: moment, fresh, note } }))}
      done={(market) => `Run ${market.run_id} has begun, at ${nyDateTime(market.time)}.`}
      onClose={onClose}
    >
      <p>
        Every open order is canceled, and a new run begins under that date's rules. Members, keys, symbols and old
        records stay.
      </p>
      {fields}
      <CheckField
        label="Start afresh"
        hint="Also removes symbols, restores the default rules and fees, stops the simulator and pauses the clock."
        value={fresh}
        onChange={setFresh}
      />
    </CommandDialog>
  )
}
