import { useState } from 'react'
import { NOTHING } from '../../format/figures.js'
import { CommandDialog, Opener } from '../../kit/action.js'
import { useChoice } from '../../kit/address.js'
import { Segments } from '../../kit/fields.js'
import { Badge, Callout, Panel } from '../../kit/layout.js'
import { Empty, Loaded } from '../../kit/states.js'
import { type Column, Table } from '../../kit/table.js'
import { api, type Schemas, unwrap } from '../../venue/api.js'
import { allRows, useRead } from '../../venue/reads.js'
import { useToday } from '../rules/rule-reads.js'
import { FeeFields, feeToWire } from './fee-fields.js'
import { type FeeStanding, feeOn, feeStanding } from './fee-standing.js'
import {
  FEE_KINDS,
  type FeeTerms,
  feeAmount,
  feeWords,
  isMonthly,
  isOnFills,
  KINDS_IN_ORDER,
  percentOfValue,
} from './fee-words.js'

type Fee = Schemas['Fee']
type Row = Fee & { readonly standing: FeeStanding }

/** The first day of the venue's calendar, from which the default rows hold. */
const ALWAYS = '1998-01-01'

const COLUMNS: readonly Column<Row>[] = [
  { header: 'Row', width: 56, cell: ({ id }) => <span className="muted">{id}</span> },
  { header: 'Fee', width: 150, cell: ({ kind }) => FEE_KINDS[kind].name },
  { header: 'Amount', width: 100, right: true, cell: ({ kind, amount }) => feeAmount(kind, amount) },
  { header: 'Charged', width: 140, cell: ({ kind }) => <span className="muted">{FEE_KINDS[kind].per}</span> },
  {
    header: 'First day',
    width: 104,
    cell: ({ from }) => (from === ALWAYS ? <span className="muted">Always</span> : from),
  },
  { header: 'Last day', width: 104, cell: ({ until }) => until ?? <span className="muted">{NOTHING}</span> },
  { header: 'Today', width: 110, cell: ({ standing }) => <Standing standing={standing} /> },
  { header: 'Terms', cell: (row) => <span className="muted">{termsOf(row)}</span> },
]

function Standing({ standing }: { standing: FeeStanding }) {
  return standing === 'Scheduled' ? <Badge tone="info">{standing}</Badge> : standing
}

function termsOf({ amount, below_dollar_rate: rate, waived_for_qip }: Fee): string {
  const terms = [
    amount.startsWith('-') && 'A rebate',
    rate !== null && (Number(rate) === 0 ? 'Nothing below $1' : `${percentOfValue(rate)} of the value below $1`),
    waived_for_qip && 'Waived for QIP market makers',
  ]
  return terms.filter(Boolean).join('. ')
}

const isCurrent = ({ standing }: Row) => standing === 'In force' || standing === 'Scheduled'

function inOrder(fees: readonly Fee[], today: string): Row[] {
  const rows = fees.map((fee) => ({ ...fee, standing: feeStanding(fee, fees, today) }))
  return KINDS_IN_ORDER.flatMap((kind) =>
    rows.filter((row) => row.kind === kind).sort((a, b) => a.from.localeCompare(b.from)),
  )
}

export function Schedule() {
  const today = useToday()
  const [shown, show] = useChoice('rows', ['all', 'current'])
  const fees = useRead(['fees'], () => allRows((query) => unwrap(api.GET('/v1/admin/fees', { params: { query } }))))
  const actions = (
    <>
      <Segments
        label="Rows"
        options={[
          { value: 'all', label: 'All rows' },
          { value: 'current', label: 'Now and ahead' },
        ]}
        value={shown}
        onChange={show}
      />
      <Opener operation="addFee" tone="primary" label="Add a fee row">
        {(close) => <AddFeeDialog fees={fees.data ?? []} onClose={close} />}
      </Opener>
    </>
  )
  return (
    <Panel
      title="Fee schedule"
      about="Rows are never changed. Of those that cover a date, the last added is in force"
      actions={actions}
      grow
    >
      <Loaded read={fees}>
        {(rows) => (
          <Table
            label="Fee schedule"
            columns={COLUMNS}
            rows={inOrder(rows, today).filter((row) => shown === 'all' || isCurrent(row))}
            rowKey={({ id }) => id}
            rowClass={(row) => (isCurrent(row) ? undefined : 'muted')}
            empty={<Empty title="The schedule has no rows" />}
          />
        )}
      </Loaded>
    </Panel>
  )
}

function AddFeeDialog({ fees, onClose }: { fees: readonly Fee[]; onClose: () => void }) {
  const today = useToday()
  const [fee, setFee] = useState<FeeTerms>({ kind: 'removed', amount: '' })
  const { kind, from = today } = fee
  const replaced = feeOn(fees, kind, from)
  const overridden = fees.filter(
    (row) =>
      row.kind === kind &&
      row.from > from &&
      row.from <= (fee.until ?? row.from) &&
      feeStanding(row, fees, today) === 'Scheduled',
  )
  return (
    <CommandDialog
      title="Add a fee row"
      confirm="Add the row"
      send={(note) => unwrap(api.POST('/v1/admin/fees', { body: { ...feeToWire(fee), note } }))}
      done={(added) => `${feeWords(added)}.`}
      onClose={onClose}
    >
      <FeeFields fee={fee} onChange={setFee} />
      <Callout tone="neutral">
        {replaced && `On ${from} it takes the place of ${feeAmount(kind, replaced.amount)} ${FEE_KINDS[kind].per}. `}
        {isOnFills(kind) && 'Fills already made keep their fees. '}
        {isMonthly(kind) && 'A month is billed at the row of its first day. '}A row cannot be changed or removed.
      </Callout>
      {overridden.map((row) => (
        <Callout key={row.id} tone="warn">
          It also overrides the {feeAmount(kind, row.amount)} that is scheduled from {row.from}. A last day before then
          keeps that.
        </Callout>
      ))}
    </CommandDialog>
  )
}
