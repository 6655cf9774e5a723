import { Link } from 'wouter'
import { count } from '../../format/figures.js'
import { nyDate } from '../../format/time.js'
import { words } from '../../format/words.js'
import { Opener } from '../../kit/action.js'
import { Detail, Records } from '../../kit/detail.js'
import { Badge, Panel } from '../../kit/layout.js'
import { Empty, Loaded } from '../../kit/states.js'
import { type Column, Table } from '../../kit/table.js'
import { useSession } from '../../venue/session.js'
import { AddOperatorDialog, ConfirmOperatorDialog, EditOperatorDialog, NewTokenDialog } from './operator-dialogs.js'
import { type Operator, POWERS, ROLES, useOperators } from './operator-reads.js'

function OperatorState({ operator }: { operator: Operator }) {
  if (!operator.enabled) return <Badge tone="bad">Disabled</Badge>
  if (!operator.confirmed) return <Badge tone="warn">Unconfirmed</Badge>
  return operator.enrolled ? <span className="muted">Active</span> : <Badge tone="info">Not enrolled</Badge>
}

function Name({ operator: { id, name } }: { operator: Operator }) {
  const isSelf = useSession().operator.id === id
  return (
    <>
      <Link href={`/audit?by=${encodeURIComponent(name)}`}>{name}</Link>
      {isSelf && <span className="muted"> (you)</span>}
    </>
  )
}

export function Operators() {
  const operators = useOperators()
  const columns: Column<Operator>[] = [
    { header: 'No.', width: 48, cell: ({ id }) => <span className="muted">{id}</span> },
    { header: 'Name', cell: (operator) => <Name operator={operator} /> },
    { header: 'Role', width: 104, cell: ({ role }) => words(role) },
    { header: 'State', width: 104, cell: (operator) => <OperatorState operator={operator} /> },
    {
      header: 'Added',
      width: 100,
      wideOnly: true,
      cell: (operator) => <span className="muted">{nyDate(operator.created_at)}</span>,
    },
    {
      header: 'Actions',
      width: 232,
      right: true,
      unlabeled: true,
      cell: (operator) => <OperatorButtons operator={operator} />,
    },
  ]
  const add = (
    <Opener operation="addOperator" tone="primary" label="Add an operator">
      {(close) => <AddOperatorDialog onClose={close} />}
    </Opener>
  )
  return (
    <Records>
      <Panel title="Operators" about="A name leads to what they have done" actions={add} grow>
        <Loaded read={operators}>
          {(rows) => (
            <Table
              label="Operators"
              columns={columns}
              rows={rows}
              rowKey={({ id }) => id}
              empty={<Empty title="There are no operators" />}
            />
          )}
        </Loaded>
      </Panel>
      <Detail title="Roles">
        {ROLES.map((role) => (
          <div key={role}>
            <div className="detail-part-head">
              <strong>{words(role)}</strong>
              <span className="muted small">
                {operators.data &&
                  count(operators.data.filter((each) => each.role === role && each.enabled).length, 'holder')}
              </span>
            </div>
            <p className="muted">{POWERS[role]}</p>
          </div>
        ))}
      </Detail>
    </Records>
  )
}

function OperatorButtons({ operator }: { operator: Operator }) {
  const { name } = operator
  const self = useSession().operator
  const needsMe = !operator.confirmed && self.name !== operator.appointed_by && self.id !== operator.id
  return (
    <div className="row">
      {needsMe && (
        <Opener operation="confirmOperator" label="Confirm" aria-label={`Confirm ${name}`}>
          {(close) => <ConfirmOperatorDialog operator={operator} onClose={close} />}
        </Opener>
      )}
      <Opener operation="updateOperator" tone="quiet" label="Edit" aria-label={`Edit ${name}`}>
        {(close) => <EditOperatorDialog operator={operator} onClose={close} />}
      </Opener>
      <Opener operation="rotateOperatorToken" tone="quiet" label="New token" aria-label={`New token for ${name}`}>
        {(close) => <NewTokenDialog operator={operator} onClose={close} />}
      </Opener>
    </div>
  )
}
