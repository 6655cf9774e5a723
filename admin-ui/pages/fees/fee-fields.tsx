import { CheckField, SelectField, TextField } from '../../kit/fields.js'
import { decimal } from '../../kit/typed.js'
import { FEE_KINDS, type FeeKind, type FeeTerms, isMonthly, isOnFills, KINDS_IN_ORDER } from './fee-words.js'

const KINDS = KINDS_IN_ORDER.map((kind) => ({ value: kind, label: FEE_KINDS[kind].name }))

function amountHint(kind: FeeKind): string {
  if (kind === 'removed') return 'At most 0.0030.'
  return isOnFills(kind) ? 'A rebate is negative.' : 'Zero makes it free.'
}

export function feeToWire(fee: FeeTerms): FeeTerms {
  const rate = decimal(String(fee.below_dollar_rate ?? ''))
  return { ...fee, amount: decimal(String(fee.amount)), below_dollar_rate: rate || undefined }
}

/** The fields of a fee row, for the schedule and for a notice. */
export function FeeFields({ fee, onChange }: { fee: FeeTerms; onChange: (fee: FeeTerms) => void }) {
  const { kind, from, until } = fee
  const set = (changes: Partial<FeeTerms>) => onChange({ ...fee, ...changes })
  return (
    <>
      <div className="field-row">
        <SelectField
          label="Kind"
          options={KINDS}
          value={kind}
          onChange={(next) => onChange({ kind: next, amount: '', from, until })}
        />
        <TextField
          label={`Dollars ${FEE_KINDS[kind].per}`}
          hint={amountHint(kind)}
          inputMode="decimal"
          isRequired
          value={String(fee.amount)}
          onChange={(amount) => set({ amount })}
        />
      </div>
      <div className="field-row">
        <TextField
          label="First day"
          type="date"
          hint="Empty for at once."
          value={from ?? ''}
          onChange={(day) => set({ from: day || undefined })}
        />
        <TextField
          label="Last day"
          type="date"
          hint="Empty for no end."
          value={until ?? ''}
          onChange={(day) => set({ until: day || undefined })}
        />
      </div>
      {isOnFills(kind) && (
        <TextField
          label="Part of the value, below $1"
          hint="For fills under $1, in place of the amount: 0.003 is 0.3%. Empty for the default."
          inputMode="decimal"
          value={String(fee.below_dollar_rate ?? '')}
          onChange={(rate) => set({ below_dollar_rate: rate })}
        />
      )}
      {isMonthly(kind) && (
        <CheckField
          label="Waived for QIP market makers"
          value={fee.waived_for_qip ?? false}
          onChange={(isWaived) => set({ waived_for_qip: isWaived })}
        />
      )}
    </>
  )
}
