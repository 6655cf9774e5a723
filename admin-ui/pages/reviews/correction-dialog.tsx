import { useState } from 'react'
import { CommandDialog } from '../../kit/action.js'
import { TextField } from '../../kit/fields.js'
import { MemberField } from '../../kit/member-field.js'
import { changed, checkWhole, decimal } from '../../kit/typed.js'
import { api, unwrap } from '../../venue/api.js'
import { tradeWords } from '../trades/trade-facts.js'
import type { Trade } from '../trades/trade-reads.js'

interface SideFields {
  readonly account: string | null
  readonly clearing_firm: string
}

function sideFields(side: Trade['buy']): SideFields {
  return { account: side?.account ?? null, clearing_firm: side?.clearing_firm ?? '' }
}

export function CorrectionDialog({ trade, onClose }: { trade: Trade; onClose: () => void }) {
  const [before] = useState({
    price: trade.price,
    qty: trade.qty,
    buy: sideFields(trade.buy),
    sell: sideFields(trade.sell),
  })
  const [price, setPrice] = useState(before.price)
  const [shares, setShares] = useState(String(before.qty))
  const [buy, setBuy] = useState(before.buy)
  const [sell, setSell] = useState(before.sell)
  const send = (note?: string) => {
    const changes = changed({ price: decimal(price), qty: Number(decimal(shares)), buy, sell }, before)
    return unwrap(
      api.POST('/v1/admin/trades/{id}/correction', { params: { path: { id: trade.id } }, body: { ...changes, note } }),
    )
  }
  return (
    <CommandDialog
      title={`Correct trade ${trade.id}`}
      confirm="Correct the trade"
      grave
      send={send}
      done={(corrected) => `Trade ${trade.id} is now ${tradeWords(corrected)}.`}
      onClose={onClose}
    >
      <p>
        It is now <strong>{tradeWords(trade)}</strong>. It keeps its id, and the clearing drop announces the change.
      </p>
      <div className="field-row">
        <TextField
          label="Price"
          hint="Within both orders’ limits."
          inputMode="decimal"
          isRequired
          value={price}
          onChange={setPrice}
        />
        <TextField
          label="Shares"
          hint="Fewer only. The rest are busted."
          inputMode="numeric"
          isRequired
          validate={checkWhole}
          value={shares}
          onChange={setShares}
        />
      </div>
      {trade.buy && <Side name="Buyer" fields={buy} onChange={setBuy} />}
      {trade.sell && <Side name="Seller" fields={sell} onChange={setSell} />}
    </CommandDialog>
  )
}

function Side({
  name,
  fields,
  onChange,
}: {
  name: string
  fields: SideFields
  onChange: (fields: SideFields) => void
}) {
  return (
    <div className="field-row">
      <TextField
        label={`${name}’s account`}
        maxLength={64}
        value={fields.account ?? ''}
        onChange={(account) => onChange({ ...fields, account: account || null })}
      />
      <MemberField
        label={`${name}’s clearing firm`}
        value={fields.clearing_firm}
        onChange={(firm) => onChange({ ...fields, clearing_firm: firm })}
      />
    </div>
  )
}
