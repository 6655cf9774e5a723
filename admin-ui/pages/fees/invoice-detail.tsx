import './fees.css'
import { Fragment } from 'react'
import { count, money, qty } from '../../format/figures.js'
import { nyDateTime } from '../../format/time.js'
import { AS_CSV, CsvButton } from '../../kit/csv.js'
import { Detail } from '../../kit/detail.js'
import { Fact, Facts } from '../../kit/layout.js'
import { MemberLink, TradeLink } from '../../kit/record-links.js'
import { Loaded } from '../../kit/states.js'
import { api, type Schemas, unwrap } from '../../venue/api.js'
import { useRead } from '../../venue/reads.js'
import { FEE_KINDS, isMonthly } from './fee-words.js'

type Line = Schemas['InvoiceLine']

const MAX_TRADES_NAMED = 20

export function InvoiceDetail(props: { mpid: string; month: string; run: string | undefined; onClose: () => void }) {
  const { mpid, month, run, onClose } = props
  const params = { path: { mpid, month }, query: { run_id: run } }
  const invoice = useRead(['invoice', params], () =>
    unwrap(api.GET('/v1/admin/members/{mpid}/invoices/{month}', { params })),
  )
  return (
    <Detail title={`Invoice of ${mpid}`} about={month} onClose={onClose}>
      <Loaded read={invoice}>
        {({ member, closed_at, lines, total }) => (
          <>
            <Facts>
              <Fact name="Member">
                <MemberLink mpid={member} />
              </Fact>
              <Fact name="Status">
                {closed_at ? `Closed ${nyDateTime(closed_at)} ET` : 'Open: it grows as the member trades'}
              </Fact>
            </Facts>
            <Lines lines={lines} total={total} />
            <p className="muted small">Each line adds up exact fees and is rounded to the cent once.</p>
            <div className="detail-buttons">
              <CsvButton
                label="This invoice as CSV"
                name={['invoice', member, month]}
                read={() => api.GET('/v1/admin/members/{mpid}/invoices/{month}', { ...AS_CSV, params })}
              />
            </div>
          </>
        )}
      </Loaded>
    </Detail>
  )
}

function Lines({ lines, total }: { lines: readonly Line[]; total: string }) {
  return (
    <table className="invoice" aria-label="Invoice lines">
      <thead>
        <tr>
          <th scope="col">Line</th>
          <th scope="col">Amount</th>
        </tr>
      </thead>
      <tbody>
        {lines.map((line, position) => (
          <tr key={position}>
            <th scope="row" title={line.trace}>
              {nameOf(line)}
              <div className="muted small">
                <Basis line={line} />
              </div>
            </th>
            <td>
              {money(line.amount)}
              {line.exact_amount !== line.amount && <div className="muted small">{money(line.exact_amount)}</div>}
            </td>
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row">Total</th>
          <td>{money(total)}</td>
        </tr>
      </tfoot>
    </table>
  )
}

function nameOf({ kind }: Line): string {
  if (kind === 'credit') return 'Credit'
  return kind === 'adjustment' ? 'Adjustment of earlier months' : FEE_KINDS[kind].name
}

function Basis({ line }: { line: Line }) {
  const { kind, trade_ids: trades, port_ids: ports } = line
  if (kind === 'credit') return line.reason
  if (kind !== 'adjustment') {
    if (!isMonthly(kind)) return count(line.qty, 'share')
    return `${ports.length === 1 ? 'Port' : 'Ports'} ${ports.join(', ')}${line.waived ? ', waived' : ''}`
  }
  return (
    <p>
      Busts and corrections of
      {trades.slice(0, MAX_TRADES_NAMED).map((id) => (
        <Fragment key={id}>
          {' '}
          <TradeLink id={id} />
        </Fragment>
      ))}
      {trades.length > MAX_TRADES_NAMED && ` and ${qty(trades.length - MAX_TRADES_NAMED)} more`}
    </p>
  )
}
