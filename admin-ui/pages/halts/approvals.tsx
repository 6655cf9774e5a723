import { useState } from 'react'
import { CommandDialog, Opener } from '../../kit/action.js'
import { Badge, Panel } from '../../kit/layout.js'
import { SymbolLink } from '../../kit/market-signs.js'
import { Empty, Loaded } from '../../kit/states.js'
import { SymbolField } from '../../kit/symbol-field.js'
import { type Column, Table } from '../../kit/table.js'
import { api, type Schemas, unwrap } from '../../venue/api.js'
import { useSession } from '../../venue/session.js'
import { useApprovals } from '../../venue/supervision.js'

type Approval = Schemas['Approval']

function ApproveDialog({ symbol: given, onClose }: { symbol?: string; onClose: () => void }) {
  const [symbol, setSymbol] = useState(given ?? '')
  return (
    <CommandDialog
      title={given ? `Approve market orders in ${given}` : 'Approve market orders'}
      confirm="Approve"
      send={(note) => unwrap(api.POST('/v1/admin/approvals', { body: { symbol: symbol.trim(), note } }))}
      done={(approval) =>
        approval.approved
          ? `Market orders in ${approval.symbol} are approved for today.`
          : `${approval.symbol} now needs a second senior officer.`
      }
      onClose={onClose}
    >
      <p>
        Once two senior officers have approved, the symbol takes market orders today although its primary market has not
        opened.
      </p>
      {!given && <SymbolField value={symbol} onChange={setSymbol} isRequired autoFocus />}
    </CommandDialog>
  )
}

function Second({ approval: { symbol, approved, officers } }: { approval: Approval }) {
  const { operator } = useSession()
  if (approved || officers.includes(operator.name)) return null
  return (
    <Opener operation="approveMarketOrders" label="Approve" aria-label={`Approve market orders in ${symbol}`}>
      {(close) => <ApproveDialog symbol={symbol} onClose={close} />}
    </Opener>
  )
}

const COLUMNS: readonly Column<Approval>[] = [
  { header: 'Symbol', width: 120, cell: ({ symbol }) => <SymbolLink symbol={symbol} /> },
  {
    header: 'State',
    width: 220,
    cell: ({ approved }) =>
      approved ? <Badge tone="good">Approved</Badge> : <Badge tone="info">Needs a second officer</Badge>,
  },
  { header: 'Officers', cell: ({ officers }) => officers.join(', ') },
  { header: 'Actions', width: 110, right: true, unlabeled: true, cell: (approval) => <Second approval={approval} /> },
]

export function Approvals() {
  const approvals = useApprovals()
  const approve = (
    <Opener operation="approveMarketOrders" label="Approve market orders">
      {(close) => <ApproveDialog onClose={close} />}
    </Opener>
  )
  const empty = (
    <Empty title="No approvals today">
      Two senior officers can allow market orders in a symbol before its primary market opens.
    </Empty>
  )
  return (
    <Panel title="Market order approvals" actions={approve}>
      <Loaded read={approvals}>
        {(rows) => (
          <Table label="Approvals" columns={COLUMNS} rows={rows} rowKey={({ symbol }) => symbol} empty={empty} />
        )}
      </Loaded>
    </Panel>
  )
}
