import { Link } from 'wouter'
import { words } from '../../format/words.js'
import { Opener } from '../../kit/action.js'
import { DetailPart } from '../../kit/detail.js'
import { Callout, Fact, Facts } from '../../kit/layout.js'
import { MemberLink } from '../../kit/record-links.js'
import { Loaded } from '../../kit/states.js'
import { usePorts } from '../../venue/members.js'
import { useMay } from '../../venue/session.js'
import { FLAGS, KillSwitch, type Member, MemberDialog } from './member-dialogs.js'
import { AddPortDialog } from './port-dialogs.js'
import { PortState } from './port-state.js'
import { LimitsDialog, RiskLimits } from './risk-limits.js'

export function flagsOf(member: Member): string {
  return FLAGS.filter(({ flag }) => member[flag])
    .map(({ name }) => name)
    .join(', ')
}

export function clientsOf(firm: Member, members: readonly Member[]): string[] {
  return members.filter((other) => other.clearing_firm === firm.mpid && other !== firm).map(({ mpid }) => mpid)
}

export function MemberDetail({ member, members }: { member: Member; members: readonly Member[] }) {
  const { mpid } = member
  const may = useMay()
  const clients = clientsOf(member, members)
  const setLimits = (
    <Opener operation="setLimits" label="Set limits">
      {(close) => <LimitsDialog member={member} onClose={close} />}
    </Opener>
  )
  return (
    <>
      <span className="detail-lead">{member.name}</span>
      {member.killed && (
        <Callout tone="bad">
          <strong>The kill switch is on.</strong> Every new order is refused.
        </Callout>
      )}
      {may('killMember') && (
        <div className="detail-buttons">
          <KillSwitch member={member} />
          <Opener operation="updateMember" label="Edit">
            {(close) => <MemberDialog member={member} onClose={close} />}
          </Opener>
        </div>
      )}
      <Facts>
        <Fact name="Clearing firm">
          {member.clearing_firm === mpid ? 'Itself' : <MemberLink mpid={member.clearing_firm} />}
        </Fact>
        {clients.length > 0 && <Fact name="Clears for">{clients.join(', ')}</Fact>}
        {member.brokers.length > 0 && <Fact name="Brokers">{member.brokers.join(', ')}</Fact>}
        <Fact name="Flags">{flagsOf(member) || <span className="muted">None</span>}</Fact>
      </Facts>
      <DetailPart title="Risk limits" action={setLimits}>
        <RiskLimits limits={member.limits} />
      </DetailPart>
      <MemberPorts mpid={mpid} />
      <DetailPart title="Records">
        <div className="detail-links">
          <Link href={`/trades?tab=orders&member=${mpid}&status=open`}>Open orders</Link>
          <Link href={`/trades?member=${mpid}`}>Trades</Link>
          <Link href={`/trades?tab=drop&member=${mpid}`}>Clearing drop</Link>
          <Link href={`/fees?tab=invoices&member=${mpid}`}>Invoices</Link>
        </div>
      </DetailPart>
    </>
  )
}

function MemberPorts({ mpid }: { mpid: string }) {
  const add = (
    <Opener operation="addPort" label="Add a port">
      {(close) => <AddPortDialog mpid={mpid} onClose={close} />}
    </Opener>
  )
  return (
    <DetailPart
      title="Ports"
      action={
        <div className="row">
          <Link className="button button-quiet" href={`/members?tab=ports&member=${mpid}`}>
            Keys and limits
          </Link>
          {add}
        </div>
      }
    >
      <Loaded read={usePorts()}>
        {(all) => {
          const ports = all.filter(({ member }) => member === mpid)
          if (ports.length === 0) return <p className="muted">None, so it cannot connect.</p>
          return (
            <Facts>
              {ports.map((port) => (
                <Fact key={port.id} name={`${port.id} · ${words(port.kind)}`}>
                  <PortState port={port} />
                </Fact>
              ))}
            </Facts>
          )
        }}
      </Loaded>
    </DetailPart>
  )
}
