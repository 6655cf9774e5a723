import { count, NOTHING } from '../../format/figures.js'
import { Opener } from '../../kit/action.js'
import { useChoice, useParam } from '../../kit/address.js'
import { Detail, Records } from '../../kit/detail.js'
import { SearchField, Segments } from '../../kit/fields.js'
import { Badge, Panel } from '../../kit/layout.js'
import { Empty, Loaded } from '../../kit/states.js'
import { type Column, Table } from '../../kit/table.js'
import { useMembers, usePorts } from '../../venue/members.js'
import { clientsOf, flagsOf, MemberDetail } from './member-detail.js'
import { type Member, MemberDialog } from './member-dialogs.js'
import { isInUse, isSimulated, type Port } from './port-state.js'
import { limitsSet } from './risk-limits.js'

const GROUPS = ['all', 'clearing_firms', 'stopped'] as const

const muted = (text: string) => <span className="muted">{text}</span>

function columnsFor(members: readonly Member[], ports: readonly Port[]): Column<Member>[] {
  const clientWords = (firm: Member) => {
    const clients = clientsOf(firm, members)
    return clients.length > 2 ? count(clients.length, 'member') : clients.join(', ')
  }
  const portsOf = ({ mpid }: Member) => {
    const own = ports.filter(({ member }) => member === mpid)
    if (own.length > 0 && own.every(isSimulated)) return muted('Simulated')
    const inUse = own.filter(isInUse).length
    return own.length === 0 ? (
      muted(NOTHING)
    ) : (
      <span className={inUse > 0 ? 'good' : 'muted'}>{`${inUse} of ${own.length}`}</span>
    )
  }
  return [
    { header: 'MPID', width: 66, cell: ({ mpid }) => <strong>{mpid}</strong> },
    { header: 'Name', cell: ({ name }) => name },
    {
      header: 'Clears through',
      width: 100,
      cell: ({ mpid, clearing_firm: firm }) => (firm === mpid ? muted('Itself') : firm),
    },
    { header: 'Clears for', width: 110, wideOnly: true, cell: clientWords },
    { header: 'Flags', width: 140, wideOnly: true, cell: (member) => muted(flagsOf(member)) },
    { header: 'Limits', width: 56, right: true, cell: ({ limits }) => limitsSet(limits) || muted(NOTHING) },
    { header: 'Ports in use', width: 90, right: true, cell: portsOf },
    {
      header: 'Trading',
      width: 112,
      cell: ({ killed }) => (killed ? <Badge tone="bad">Kill switch</Badge> : muted('Allowed')),
    },
  ]
}

export function MemberList() {
  const read = useMembers()
  const members = read.data ?? []
  const ports = usePorts()
  const [search, setSearch] = useParam('q')
  const [group, setGroup] = useChoice('show', GROUPS)
  const [selected, select] = useParam('member')
  const firms = new Set(
    members.filter((member) => member.clearing_firm !== member.mpid).map((member) => member.clearing_firm),
  )
  const matches = ({ mpid, name, killed }: Member) =>
    `${mpid} ${name}`.toLowerCase().includes(search.trim().toLowerCase()) &&
    { all: true, clearing_firms: firms.has(mpid), stopped: killed }[group]
  const open = members.find(selected ? ({ mpid }) => mpid === selected.toUpperCase() : matches)
  const add = (
    <Opener operation="addMember" tone="primary" label="Add a member">
      {(close) => <MemberDialog onDone={({ mpid }) => select(mpid)} onClose={close} />}
    </Opener>
  )
  return (
    <Records>
      <Panel title="Members" about={read.data?.length} actions={add} grow>
        <div className="filters">
          <SearchField label="Search members" value={search} onChange={setSearch} />
          <Segments label="Show" options={GROUPS} value={group} onChange={setGroup} />
        </div>
        <Loaded read={{ ...read, error: read.error ?? ports.error }}>
          {(rows) => (
            <Table
              label="Members"
              columns={columnsFor(rows, ports.data ?? [])}
              rows={rows.filter(matches)}
              rowKey={({ mpid }) => mpid}
              selectedKey={open?.mpid}
              onOpen={({ mpid }) => select(mpid)}
              empty={
                rows.length > 0 ? (
                  <Empty title="No member matches" />
                ) : (
                  <Empty title="There are no members">
                    An admin adds a member, and then a port for it to trade through.
                  </Empty>
                )
              }
            />
          )}
        </Loaded>
      </Panel>
      {open && (
        <Detail key={open.mpid} title={open.mpid}>
          <Loaded read={read}>{() => <MemberDetail member={open} members={members} />}</Loaded>
        </Detail>
      )}
    </Records>
  )
}
