import { useState } from 'react'
import { Link } from 'wouter'
import { NOTHING } from '../../format/figures.js'
import { words } from '../../format/words.js'
import { CommandDialog, Opener } from '../../kit/action.js'
import { useParam } from '../../kit/address.js'
import { Detail, DetailPart, Records } from '../../kit/detail.js'
import { SearchField, TextField } from '../../kit/fields.js'
import { Badge, Callout, Fact, Facts, Panel } from '../../kit/layout.js'
import { Empty, Loaded } from '../../kit/states.js'
import { type Column, Table } from '../../kit/table.js'
import { api, unwrap } from '../../venue/api.js'
import { type OrderTerm, useOrderTerms, useToday } from './rule-reads.js'
import { titleOf } from './rule-words.js'

/** The venue refuses these whatever their switch says. */
const NEVER_ACCEPTED = ['not_held', 'outbound_iso']

const onOrOff = (enabled: boolean) => (enabled ? 'on' : 'off')

function TermState({ term }: { term: OrderTerm }) {
  const { enabled, available, scheduled, kind, rule } = term
  if (scheduled) return <Badge tone="info">{`${words(onOrOff(scheduled.enabled))} from ${scheduled.from}`}</Badge>
  if (NEVER_ACCEPTED.includes(term.term)) return <span className="muted">Never accepted</span>
  if (!enabled) return <Badge tone="bad">Switched off</Badge>
  if (available) return <span className="muted">Available</span>
  return <Badge>{kind === 'retired' || !rule ? 'Retired' : 'Rule not in force'}</Badge>
}

const COLUMNS: readonly Column<OrderTerm>[] = [
  { header: 'Term', width: 222, cell: ({ term }) => <code>{term}</code> },
  { header: 'Kind', width: 100, wideOnly: true, cell: ({ kind }) => <span className="muted">{words(kind)}</span> },
  { header: 'Effect', cell: ({ effect }) => effect.replaceAll('`', '') },
  { header: 'Today', width: 144, cell: (term) => <TermState term={term} /> },
  { header: 'Switch', width: 96, right: true, unlabeled: true, cell: (term) => <TermSwitch term={term} /> },
]

export function OrderTerms() {
  const terms = useOrderTerms()
  const [search, setSearch] = useParam('q')
  const [selected, select] = useParam('term')
  const open = terms.data?.find(({ term }) => term === selected)
  const matches = ({ term, effect }: OrderTerm) =>
    `${term} ${effect}`.toLowerCase().includes(search.trim().toLowerCase())
  return (
    <Records>
      <Panel
        title="Order terms"
        about="An order with a term that is not available is refused"
        actions={<SearchField label="Search terms" value={search} onChange={setSearch} />}
        grow
      >
        <Loaded read={terms}>
          {(rows) => (
            <Table
              label="Order terms"
              columns={COLUMNS}
              rows={rows.filter(matches)}
              rowKey={({ term }) => term}
              selectedKey={selected}
              onOpen={({ term }) => select(term)}
              empty={<Empty title="No term matches" />}
            />
          )}
        </Loaded>
      </Panel>
      {open && (
        <Detail title={open.term} about={words(open.kind)} onClose={() => select('')}>
          <Loaded read={terms}>{() => <TermDetail term={open} />}</Loaded>
        </Detail>
      )}
    </Records>
  )
}

function TermDetail({ term }: { term: OrderTerm }) {
  const list = (names: readonly string[]) => (names.length > 0 ? <code>{names.join(', ')}</code> : NOTHING)
  return (
    <>
      <p>{term.effect.replaceAll('`', '')}</p>
      <Facts>
        <Fact name="Today">{term.available ? 'Accepted' : 'Refused'}</Fact>
        <Fact name="Operator’s switch">{words(onOrOff(term.enabled))}</Fact>
        {term.scheduled && (
          <Fact name="Announced">{`${words(onOrOff(term.scheduled.enabled))} from ${term.scheduled.from}`}</Fact>
        )}
        {term.rule && (
          <Fact name="Dated rule">
            <Link href={`/rules?rule=${term.rule}`}>{titleOf(term.rule)}</Link>
          </Fact>
        )}
        {term.replacement && <Fact name="Send instead">{term.replacement.replaceAll('`', '')}</Fact>}
      </Facts>
      <DetailPart title="With other terms">
        <Facts>
          <Fact name="On orders of type">{list(term.order_types)}</Fact>
          <Fact name="Implies">{list(term.implies)}</Fact>
          <Fact name="Needs one of">{list(term.needs)}</Fact>
          <Fact name="Cannot go with">{list(term.incompatible_with)}</Fact>
        </Facts>
      </DetailPart>
    </>
  )
}

function TermSwitch({ term }: { term: OrderTerm }) {
  if (NEVER_ACCEPTED.includes(term.term)) return null
  // Setting the switch as it stands is how a change that was announced is called off.
  const enabled = term.scheduled ? term.enabled : !term.enabled
  const verb = term.scheduled ? `Keep ${onOrOff(enabled)}` : `Switch ${onOrOff(enabled)}`
  return (
    <Opener key={verb} operation="switchOrderTerm" tone="quiet" label={verb} aria-label={`${verb} ${term.term}`}>
      {(close) => <SwitchDialog term={term} enabled={enabled} verb={verb} onClose={close} />}
    </Opener>
  )
}

function SwitchDialog(props: { term: OrderTerm; enabled: boolean; verb: string; onClose: () => void }) {
  const { term, enabled, verb, onClose } = props
  const today = useToday()
  const [from, setFrom] = useState('')
  const isLater = from > today
  const params = { path: { term: term.term } }
  const send = (note?: string) =>
    unwrap(api.PATCH('/v1/admin/order-terms/{term}', { params, body: { enabled, from: from || undefined, note } }))
  return (
    <CommandDialog
      title={`${verb} ${term.term}`}
      confirm={verb}
      grave={!enabled}
      send={send}
      done={`${term.term} is ${onOrOff(enabled)}${isLater ? ` from ${from}` : ''}.`}
      onClose={onClose}
    >
      <p>
        {term.scheduled && `This calls off the change announced for ${term.scheduled.from}. `}
        {enabled ? 'New orders may carry it.' : 'New orders that carry it are refused. Those in the book are kept.'}
      </p>
      {!term.scheduled && (
        <TextField label="From" type="date" hint="Empty for at once." value={from} onChange={setFrom} />
      )}
      {isLater && <Callout>A notice of this is published to everybody now.</Callout>}
    </CommandDialog>
  )
}
