import { TextField } from '../../kit/fields.js'
import type { Span } from './rule-plan.js'

export function DateFields({ span, onChange }: { span: Span; onChange: (span: Span) => void }) {
  return (
    <div className="field-row">
      <TextField
        label="First day"
        type="date"
        isRequired
        value={span.from}
        onChange={(from) => onChange({ ...span, from })}
      />
      <TextField
        label="Last day"
        type="date"
        hint="Empty for no end."
        value={span.until ?? ''}
        onChange={(until) => onChange({ ...span, until: until || null })}
      />
    </div>
  )
}
