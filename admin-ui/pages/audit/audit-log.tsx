import { nyDate, nyDateTime, nyTimeMs } from '../../format/time.js'
import { words } from '../../format/words.js'
import { useParam } from '../../kit/address.js'
import { Detail, DetailPart, Records } from '../../kit/detail.js'
import { ChoiceFilter, RunFilter, useFilter } from '../../kit/filters.js'
import { Fact, Facts, Panel } from '../../kit/layout.js'
import { type PageAsked, PagedTable } from '../../kit/paging.js'
import { Empty, Loaded } from '../../kit/states.js'
import type { Column } from '../../kit/table.js'
import { api, type Schemas, unwrap } from '../../venue/api.js'
import { useMarketFact } from '../../venue/market.js'
import { useRead } from '../../venue/reads.js'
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
  const read = (page: PageAsked) =>
    unwrap(api.GET('/v1/admin/audit', { params: { query: { ...filters, ...page, direction: 'desc' } } }))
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
          columns={columnsFor(selected !== '')}
          rowKey={({ id }) => id}
          selectedKey={selected}
          onOpen={({ id }) => select(id)}
          empty={<Empty title="No entry matches" />}
        />
      </Panel>
      {selected && <EntryDetail key={selected} id={selected} onClose={() => select('')} />}
    </Records>
  )
}

/** The venue has no route for one entry, but this list's cursor is an entry's id. */
async function readEntry(id: string): Promise<Entry | null> {
  if (!/^\d{1,15}$/.test(id)) return null
  const query = { cursor: String(Number(id) + 1), direction: 'desc', limit: 1 } as const
  const { data } = await unwrap(api.GET('/v1/admin/audit', { params: { query } }))
  return data.find((entry) => entry.id === id) ?? null
}

function EntryDetail({ id, onClose }: { id: string; onClose: () => void }) {
  const read = useRead(['audit-entry', id], () => readEntry(id), { everyMs: false })
  return (
    <Detail title={`Entry ${id}`} about={read.data && words(read.data.action)} onClose={onClose}>
      <Loaded read={read}>
        {(entry) => (entry ? <EntryInFull entry={entry} /> : <Empty title="There is no such entry for you to read" />)}
      </Loaded>
    </Detail>
  )
}

function EntryInFull({ entry }: { entry: Entry }) {
  const fields = fieldsOf(entry.details)
  return (
    <>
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
    </>
  )
}
