import { count, NOTHING } from '../../format/figures.js'
import { duration, nyDateTime } from '../../format/time.js'
import { words } from '../../format/words.js'
import { Opener } from '../../kit/action.js'
import { Badge, Panel } from '../../kit/layout.js'
import { Due, SymbolLink } from '../../kit/market-signs.js'
import { Empty, Loaded } from '../../kit/states.js'
import { type Column, Table } from '../../kit/table.js'
import { api, type Schemas, unwrap } from '../../venue/api.js'
import { useVenueNow } from '../../venue/market.js'
import { PAGE_LIMIT, useRead } from '../../venue/reads.js'
import { awaitsIpo, useHaltsInForce } from '../../venue/supervision.js'
import { ResumeDialog, StartIpoDialog } from './halt-dialogs.js'

type Halt = Schemas['Halt']

const SOURCES = { operator: 'An operator', tape: 'The tape', venue: 'A rule' }

function reasonOf({ reason, breaker_index, breaker_level }: Halt): string {
  return breaker_index ? `${words(breaker_index)} level ${breaker_level}` : words(reason)
}

const toneOf = (halt: Halt) => (awaitsIpo(halt) ? 'info' : 'bad')

function Lasted({ since }: { since: string }) {
  return duration(Math.floor((useVenueNow() - Date.parse(since)) / 1_000) * 1_000)
}

function Ends({ halt }: { halt: Halt }) {
  if (!halt.ends_at) return <span className="muted">{awaitsIpo(halt) ? 'When its IPO starts' : 'When lifted'}</span>
  return <Due at={halt.ends_at} />
}

/** The button that ends a halt. */
export function EndHalt({ halt }: { halt: Halt }) {
  const { symbol } = halt
  return symbol && awaitsIpo(halt) ? (
    <Opener operation="startIpo" label="Start IPO" aria-label={`Start IPO of ${symbol}`}>
      {(close) => <StartIpoDialog symbol={symbol} onClose={close} />}
    </Opener>
  ) : (
    <Opener operation="liftHalt" label="Resume" aria-label={`Resume ${symbol ?? 'the market'}`}>
      {(close) => <ResumeDialog halt={halt} onClose={close} />}
    </Opener>
  )
}

const SUBJECT: Column<Halt> = {
  header: 'Symbol',
  width: 120,
  cell: ({ symbol }) => (symbol ? <SymbolLink symbol={symbol} /> : <strong>Whole market</strong>),
}
const ORIGIN: readonly Column<Halt>[] = [
  { header: 'By', width: 110, cell: (halt) => <span className="muted">{SOURCES[halt.source]}</span> },
  { header: 'Began', width: 160, cell: (halt) => nyDateTime(halt.started_at) },
]

const IN_FORCE: readonly Column<Halt>[] = [
  SUBJECT,
  {
    header: 'Reason',
    width: 140,
    cell: (halt) => <Badge tone={toneOf(halt)}>{reasonOf(halt)}</Badge>,
  },
  ...ORIGIN,
  { header: 'Has lasted', width: 100, right: true, cell: (halt) => <Lasted since={halt.started_at} /> },
  { header: 'Ends', cell: (halt) => <Ends halt={halt} /> },
  { header: 'Actions', width: 110, right: true, unlabeled: true, cell: (halt) => <EndHalt halt={halt} /> },
]

const PAST: readonly Column<Halt>[] = [
  { header: 'Number', width: 80, cell: ({ id }) => <span className="muted">{id}</span> },
  SUBJECT,
  { header: 'Reason', width: 140, cell: reasonOf },
  ...ORIGIN,
  {
    header: 'Lifted',
    width: 160,
    cell: (halt) => (halt.lifted_at ? nyDateTime(halt.lifted_at) : <Badge tone={toneOf(halt)}>In force</Badge>),
  },
  {
    header: 'Lasted',
    cell: ({ started_at, lifted_at }) =>
      lifted_at ? duration(Date.parse(lifted_at) - Date.parse(started_at)) : NOTHING,
  },
]

export function HaltsInForce() {
  const halts = useHaltsInForce()
  const empty = (
    <Empty title="Nothing is halted">Halts by operators, the tape and the circuit breakers show here.</Empty>
  )
  return (
    <Panel title="Halts in force" about={halts.data?.length ? count(halts.data.length, 'halt') : undefined}>
      <Loaded read={halts}>
        {(rows) => (
          <Table label="Halts in force" columns={IN_FORCE} rows={rows} rowKey={({ id }) => id} empty={empty} />
        )}
      </Loaded>
    </Panel>
  )
}

const PERIODS: readonly Column<Schemas['QuoteOnlyPeriod']>[] = [
  { header: 'Symbol', width: 120, cell: ({ symbol }) => <SymbolLink symbol={symbol} /> },
  { header: 'Reason', width: 140, cell: ({ reason }) => words(reason) },
  { header: 'Auction', width: 110, cell: ({ auction_type }) => <span className="muted">{words(auction_type)}</span> },
  { header: 'Began', cell: ({ started_at }) => nyDateTime(started_at) },
]

export function PastPeriods() {
  const query = { direction: 'desc', limit: PAGE_LIMIT } as const
  const periods = useRead(
    ['quote-only-periods'],
    () => unwrap(api.GET('/v1/admin/quote-only-periods', { params: { query } })),
    { everyMs: 5_000 },
  )
  const about = periods.data?.next_cursor ? `The latest ${count(PAGE_LIMIT, 'period')}` : 'Newest first'
  return (
    <Panel title="Pauses and quote-only periods" about={about} grow>
      <Loaded read={periods}>
        {({ data }) => (
          <Table
            label="Pauses and quote-only periods"
            columns={PERIODS}
            rows={data}
            rowKey={({ symbol, started_at, reason }) => `${symbol} ${started_at} ${reason}`}
            empty={<Empty title="There has been none" />}
          />
        )}
      </Loaded>
    </Panel>
  )
}

export function PastHalts() {
  const query = { status: 'all', direction: 'desc', limit: PAGE_LIMIT } as const
  const halts = useRead(['halts', 'history'], () => unwrap(api.GET('/v1/admin/halts', { params: { query } })))
  const about = halts.data?.next_cursor ? `The latest ${count(PAGE_LIMIT, 'halt')}` : 'Newest first'
  return (
    <Panel title="All halts" about={about} grow>
      <Loaded read={halts}>
        {({ data }) => (
          <Table
            label="All halts"
            columns={PAST}
            rows={data}
            rowKey={({ id }) => id}
            empty={<Empty title="There has been no halt" />}
          />
        )}
      </Loaded>
    </Panel>
  )
}
