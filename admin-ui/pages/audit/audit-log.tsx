import { useState } from 'react'
import { nyDate, nyDateTime, nyTimeMs } from '../../format/time.js'
import { words } from '../../format/words.js'
import { useParam } from '../../kit/address.js'
import { Detail, DetailPart, Records } from '../../kit/detail.js'
import { ChoiceFilter, RunFilter, useFilter } from '../../kit/filters.js'
import { Fact, Facts, Panel } from '../../kit/layout.js'
import { type PageAsked, PagedTable } from '../../kit/paging.js'
import { Empty } from '../../kit/states.js'
import type { Column } from '../../kit/table.js'
import { api, type Schemas, unwrap } from '../../venue/api.js'
import { useMarketFact } from '../../venue/market.js'
import { ACTION_NAMES, describe, fieldsOf } from './audit-words.js'
import { useOperators } from './operator-reads.js'

type Entry = Schemas['AuditEntry']

function What({ entry }: { entry: Entry }) {
  const { what, rest } = describe(entry)
  return (
    <>
      {what}
      {rest && <span className="muted"> · {rest}</span>}
    </>
  )
}

function columnsFor(isNarrow: boolean): Column<Entry>[] {
  return [
    { header: 'When, ET', width: 168, cell: ({ time }) => <span className="muted">{nyDateTime(time)}</span> },
    {
      header: 'Who',
      width: 110,
      cell: ({ by }) => <span className={by === 'system' ? 'muted' : undefined}>{by}</span>,
    },
    { header: 'What', width: isNarrow ? undefined : 500, cell: (entry) => <What entry={entry} /> },
    { header: 'Why', width: isNarrow ? 260 : undefined, wideOnly: isNarrow, cell: ({ note }) => note },
  ]
}

export function AuditLog() {
  const filters = { by: useFilter('by'), action: useFilter('action'), run_id: useFilter('run') }
  const isSandbox = useMarketFact((market) => !market.production)
  const [selected, select] = useParam('entry')
  // The venue has no route for one entry, and an entry never changes: the one that is open is kept as it was listed.
  const [kept, keep] = useState<Entry>()
  const open = kept?.id === selected ? kept : undefined
  const read = async (page: PageAsked) => {
    const list = await unwrap(
      api.GET('/v1/admin/audit', { params: { query: { ...filters, ...page, direction: 'desc' } } }),
    )
    keep((entry) => entry ?? list.data.find(({ id }) => id === selected))
    return list
  }
  const show = (entry: Entry) => {
    keep(entry)
    select(entry.id)
  }
  const people = [
    ...new Set([
      ...(useOperators().data?.map(({ name }) => name) ?? []),
      'system',
      ...(isSandbox ? ['simulator'] : []),
    ]),
  ]
  return (
    <Records>
      <Panel title="Audit log" about="Every change that an operator has made, by the venue’s clock" grow>
        <div className="filters">
          <ChoiceFilter
            name="by"
            label="Who"
            any="Anybody"
            options={people.map((name) => ({ value: name, label: name }))}
          />
          <ChoiceFilter name="action" label="What" any="Anything" options={ACTION_NAMES} />
          <RunFilter any="All" />
        </div>
        <PagedTable
          label="Audit log"
          filters={filters}
          read={read}
          order="newest first"
          columns={columnsFor(open !== undefined)}
          rowKey={({ id }) => id}
          selectedKey={open?.id}
          onOpen={show}
          empty={<Empty title="No entry matches" />}
        />
      </Panel>
      {open && <EntryDetail entry={open} onClose={() => select('')} />}
    </Records>
  )
}

function EntryDetail({ entry, onClose }: { entry: Entry; onClose: () => void }) {
  const fields = fieldsOf(entry.details)
  return (
    <Detail title={`Entry ${entry.id}`} about={words(entry.action)} onClose={onClose}>
      <span className="detail-lead">{describe(entry).what}</span>
      <Facts>
        <Fact name="Who">{entry.by}</Fact>
        <Fact name="When">{`${nyDate(entry.time)} ${nyTimeMs(entry.time)} ET`}</Fact>
        <Fact name="Run">{entry.run_id}</Fact>
      </Facts>
      <DetailPart title="Why">
        <p className={entry.note ? 'detail-text' : 'muted'}>{entry.note ?? 'No note was given.'}</p>
      </DetailPart>
      {fields.length > 0 && (
        <DetailPart title="What was asked for">
          <Facts>
            {fields.map(([name, value]) => (
              <Fact key={name} name={name}>
                {value}
              </Fact>
            ))}
          </Facts>
        </DetailPart>
      )}
    </Detail>
  )
}
