import { NOTHING, qty } from '../../format/figures.js'
import { words } from '../../format/words.js'
import { Opener } from '../../kit/action.js'
import { ChoiceFilter, MemberFilter, useFilter } from '../../kit/filters.js'
import { Panel } from '../../kit/layout.js'
import { MemberLink } from '../../kit/record-links.js'
import { Empty, Loaded } from '../../kit/states.js'
import { type Column, Table } from '../../kit/table.js'
import { usePorts } from '../../venue/members.js'
import { useMay } from '../../venue/session.js'
import { AddPortDialog, EditPortDialog, NewKeyDialog, PORT_KINDS, SwitchPortDialog } from './port-dialogs.js'
import { isInUse, type Port, PortState } from './port-state.js'

const muted = (text: string) => <span className="muted">{text}</span>

function rateWords({ rate_limit: rate }: Port) {
  return rate ? `${qty(rate)}/s` : muted(rate === null ? 'Default' : 'None')
}

const COLUMNS: readonly Column<Port>[] = [
  { header: 'Port', width: 60, cell: ({ id }) => muted(id) },
  { header: 'Member', width: 76, cell: ({ member }) => (member ? <MemberLink mpid={member} /> : muted(NOTHING)) },
  { header: 'Kind', width: 120, cell: ({ kind }) => words(kind) },
  { header: 'Connection', width: 150, cell: (port) => <PortState port={port} /> },
  { header: 'Name', cell: ({ name }) => name },
  { header: 'Rate limit', width: 90, right: true, cell: rateWords },
  {
    header: 'Dead-man switch',
    width: 130,
    right: true,
    cell: ({ dead_man_timeout_ms: ms }) => (ms ? `${qty(ms)} ms` : muted('Off')),
  },
]

const STATES = ['in_use', 'idle', 'disabled']
const stateOf = (port: Port) => (isInUse(port) ? 'in_use' : port.enabled ? 'idle' : 'disabled')

export function Ports() {
  const ports = usePorts()
  const [member, kind, state] = [useFilter('member'), useFilter('kind'), useFilter('state')]
  const buttons: Column<Port> = {
    header: 'Actions',
    width: 220,
    right: true,
    unlabeled: true,
    cell: (port) => <PortButtons port={port} />,
  }
  const columns = useMay()('updatePort') ? [...COLUMNS, buttons] : COLUMNS
  const matches = (port: Port) =>
    (!member || port.member === member) && (!kind || port.kind === kind) && (!state || stateOf(port) === state)
  const add = (
    <Opener operation="addPort" tone="primary" label="Add a port">
      {(close) => <AddPortDialog mpid={member ?? ''} onClose={close} />}
    </Opener>
  )
  const about = ports.data && `${qty(ports.data.filter(isInUse).length)} in use on this node`
  return (
    <Panel title="Ports" about={about} actions={add} grow>
      <div className="filters">
        <MemberFilter />
        <ChoiceFilter name="kind" label="Kind" options={PORT_KINDS} />
        <ChoiceFilter name="state" label="Connection" options={STATES} />
      </div>
      <Loaded read={ports}>
        {(rows) => (
          <Table
            label="Ports"
            columns={columns}
            rows={rows.filter(matches)}
            rowKey={({ id }) => id}
            empty={
              <Empty title={rows.length > 0 ? 'No port matches' : 'There are no ports'}>
                Every connection belongs to a port, which has its own key.
              </Empty>
            }
          />
        )}
      </Loaded>
    </Panel>
  )
}

function PortButtons({ port }: { port: Port }) {
  const verb = port.enabled ? 'Disable' : 'Enable'
  return (
    <div className="row">
      <Opener operation="updatePort" tone="quiet" label="Edit" aria-label={`Edit port ${port.id}`}>
        {(close) => <EditPortDialog port={port} onClose={close} />}
      </Opener>
      <Opener operation="rotatePortKey" tone="quiet" label="New key" aria-label={`New key for port ${port.id}`}>
        {(close) => <NewKeyDialog port={port} onClose={close} />}
      </Opener>
      <Opener operation="updatePort" tone="quiet" label={verb} aria-label={`${verb} port ${port.id}`}>
        {(close) => <SwitchPortDialog port={port} onClose={close} />}
      </Opener>
    </div>
  )
}
