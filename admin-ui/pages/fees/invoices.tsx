import { useState } from 'react'
import { money, NOTHING } from '../../format/figures.js'
import { words } from '../../format/words.js'
import { CommandDialog, Opener } from '../../kit/action.js'
import { setParams, useParam } from '../../kit/address.js'
import { AS_CSV, CsvButton } from '../../kit/csv.js'
import { narrowed, type RecordColumn, Records } from '../../kit/detail.js'
import { TextField } from '../../kit/fields.js'
import { MemberFilter, RunFilter, TextFilter, useFilter } from '../../kit/filters.js'
import { Panel } from '../../kit/layout.js'
import { MemberField } from '../../kit/member-field.js'
import { PagedTable } from '../../kit/paging.js'
import { Empty } from '../../kit/states.js'
import { decimal } from '../../kit/typed.js'
import { api, type Schemas, unwrap } from '../../venue/api.js'
import { useMembers } from '../../venue/members.js'
import { sumOfLines } from './fee-words.js'
import { InvoiceDetail } from './invoice-detail.js'

type Invoice = Schemas['Invoice']

const keyOf = ({ member, month }: Invoice) => `${member}.${month}`

function subtotal(...kinds: Schemas['InvoiceLine']['kind'][]) {
  return (invoice: Invoice) => {
    const lines = invoice.lines.filter(({ kind }) => kinds.includes(kind))
    return lines.length > 0 ? money(sumOfLines(lines)) : <span className="muted">{NOTHING}</span>
  }
}

function columnsFor(members: readonly Schemas['Member'][]): RecordColumn<Invoice>[] {
  const names = new Map(members.map(({ mpid, name }) => [mpid, name]))
  return [
    { header: 'Month', width: 88, cell: ({ month }) => month },
    { header: 'Member', width: 68, cell: ({ member }) => <strong>{member}</strong> },
    { header: 'Name', cell: ({ member }) => names.get(member) },
    { header: 'Status', width: 70, cell: ({ status }) => <span className="muted">{words(status)}</span> },
    {
      header: 'Trading',
      width: 110,
      right: true,
      spare: true,
      cell: subtotal('added', 'removed', 'auction', 'cross', 'routed', 'adjustment'),
    },
    {
      header: 'Ports and drop',
      width: 110,
      right: true,
      spare: true,
      cell: subtotal('order_entry_port', 'bulk_quoting_port', 'clearing_drop'),
    },
    { header: 'Credits', width: 100, right: true, cell: subtotal('credit') },
    { header: 'Total', width: 120, right: true, cell: ({ total }) => <strong>{money(total)}</strong> },
  ]
}

export function Invoices() {
  const filters = { member: useFilter('member'), month: useFilter('month'), run_id: useFilter('run') }
  const [selected, select] = useParam('invoice')
  const [member = '', month = ''] = selected.split('.')
  const members = useMembers().data ?? []
  const creditee = member || filters.member || members[0]?.mpid
  const actions = (
    <>
      <CsvButton
        name={['invoices', filters.member, filters.month]}
        read={(page) => api.GET('/v1/admin/invoices', { ...AS_CSV, params: { query: { ...filters, ...page } } })}
      />
      <Opener operation="addCredit" tone="primary" label="Give a credit" isDisabled={!creditee}>
        {(close) => <CreditDialog first={creditee ?? ''} onClose={close} />}
      </Opener>
    </>
  )
  return (
    <Records>
      <Panel title="Invoices" about="Open until the month ends in New York" actions={actions} grow>
        <div className="filters">
          <MemberFilter />
          <TextFilter name="month" label="Month" placeholder="YYYY-MM" pattern={/^\d{4}-(0[1-9]|1[0-2])$/} />
          <RunFilter />
        </div>
        <PagedTable
          label="Invoices"
          filters={filters}
          read={(page) => unwrap(api.GET('/v1/admin/invoices', { params: { query: { ...filters, ...page } } }))}
          order="oldest month first"
          columns={narrowed(columnsFor(members), selected !== '')}
          rowKey={keyOf}
          selectedKey={selected}
          onOpen={(invoice) => select(keyOf(invoice))}
          empty={<Empty title="No invoices">Each member has one for every month of a run.</Empty>}
        />
      </Panel>
      {selected && <InvoiceDetail mpid={member} month={month} run={filters.run_id} onClose={() => select('')} />}
    </Records>
  )
}

function CreditDialog({ first, onClose }: { first: string; onClose: () => void }) {
  const [member, setMember] = useState(first)
  const [amount, setAmount] = useState('')
  const [reason, setReason] = useState('')
  return (
    <CommandDialog
      title="Give a credit"
      confirm="Give the credit"
      send={(note) =>
        unwrap(api.POST('/v1/admin/credits', { body: { member, amount: decimal(amount), reason, note } }))
      }
      done={(invoice) => `${invoice.member}’s invoice for ${invoice.month} is now ${money(invoice.total)}.`}
      onDone={(invoice) => setParams({ invoice: keyOf(invoice), run: undefined })}
      onClose={onClose}
    >
      <p>It goes on the member’s open invoice, and cannot be taken back.</p>
      <div className="field-row">
        <MemberField label="Member" value={member} onChange={setMember} />
        <TextField
          label="Dollars"
          hint="In whole cents."
          inputMode="decimal"
          isRequired
          value={amount}
          onChange={setAmount}
        />
      </div>
      <TextField
        label="Reason"
        hint="The member reads it on the invoice."
        isRequired
        maxLength={300}
        value={reason}
        onChange={setReason}
      />
    </CommandDialog>
  )
}
