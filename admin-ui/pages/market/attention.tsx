import { Link } from 'wouter'
import { qty } from '../../format/figures.js'
import { Panel } from '../../kit/layout.js'
import { Countdown } from '../../kit/market-signs.js'
import { Empty, Loaded } from '../../kit/states.js'
import { api, unwrap } from '../../venue/api.js'
import { useMarket } from '../../venue/market.js'
import { allRows, type Read, useRead } from '../../venue/reads.js'
import {
  useApprovals,
  useHaltsInForce,
  useOpenRoutes,
  useReopenings,
  useSymbolsOfNote,
} from '../../venue/supervision.js'
import { type Concern, concernsOf } from './concerns.js'

const MAX_SHOWN = 100

/** One source that fails does not hide what the others say, but the list is then marked as not up to date. */
function useConcerns(): Read<Concern[]> {
  const market = useMarket()
  const halts = useHaltsInForce()
  const reopenings = useReopenings()
  const routes = useOpenRoutes()
  const approvals = useApprovals()
  const symbols = useSymbolsOfNote()
  const reviews = useRead(['reviews-to-rule-on'], () =>
    allRows((page) => unwrap(api.GET('/v1/admin/reviews', { params: { query: { ...page, status: 'open' } } }))),
  )
  const members = useRead(
    ['members-to-watch'],
    () => allRows((query) => unwrap(api.GET('/v1/admin/members', { params: { query } }))),
    { everyMs: 5_000 },
  )
  const reads = [halts, reopenings, routes, approvals, symbols, reviews, members]
  const concerns = concernsOf({
    market,
    halts: halts.data ?? [],
    reopenings: reopenings.data ?? [],
    routes: routes.data ?? [],
    approvals: approvals.data ?? [],
    symbols: symbols.data ?? [],
    reviews: reviews.data ?? [],
    members: members.data ?? [],
  })
  return {
    // That all is well is said only once every source has said so.
    data: concerns.length > 0 || reads.every((read) => read.data) ? concerns : undefined,
    error: reads.find((read) => read.error)?.error ?? null,
    isPlaceholderData: false,
    refetch: () => reads.map((read) => read.refetch()),
  }
}

function Concerns({ concerns }: { concerns: readonly Concern[] }) {
  if (concerns.length === 0) {
    return <Empty title="Nothing needs attention">Halts, limit states, locked markets and reviews show here.</Empty>
  }
  return (
    <ul className="concerns">
      {concerns.slice(0, MAX_SHOWN).map(({ key, tone, subject, text, href, until }) => (
        <li key={key} className={`tone-${tone}`}>
          <Link href={href}>
            <strong>{subject}</strong>
            <span className="concern-text">{text}</span>
            {until && <Countdown to={until} />}
          </Link>
        </li>
      ))}
      {concerns.length > MAX_SHOWN && (
        <li className="concerns-more muted">and {qty(concerns.length - MAX_SHOWN)} more</li>
      )}
    </ul>
  )
}

export function Attention() {
  const read = useConcerns()
  return (
    <Panel
      title="Needs attention"
      about={read.data?.length ? qty(read.data.length) : undefined}
      className="market-attention"
    >
      <Loaded read={read}>{(concerns) => <Concerns concerns={concerns} />}</Loaded>
    </Panel>
  )
}
