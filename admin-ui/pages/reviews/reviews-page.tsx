import { useState } from 'react'
import { price } from '../../format/figures.js'
import { nyDateTime } from '../../format/time.js'
import { Opener } from '../../kit/action.js'
import { useChoice, useParam } from '../../kit/address.js'
import { narrowed, type RecordColumn, Records } from '../../kit/detail.js'
import { Segments } from '../../kit/fields.js'
import { MemberFilter, RunFilter, useFilter } from '../../kit/filters.js'
import { Page, Panel } from '../../kit/layout.js'
import { type PageAsked, PagedTable, setFilters } from '../../kit/paging.js'
import { Empty } from '../../kit/states.js'
import { api, unwrap } from '../../venue/api.js'
import { EventDialog, OpenReviewDialog } from './open-dialogs.js'
import { openedBy, ReviewDetail } from './review-detail.js'
import { distanceWords, Finding, type Review, ReviewStatus } from './review-signs.js'

const STATUSES = ['open', 'busted', 'stands', 'all'] as const

const COLUMNS: readonly RecordColumn<Review>[] = [
  { header: 'No.', width: 56, cell: ({ id }) => <span className="muted">{id}</span> },
  { header: 'Opened, ET', width: 158, spare: true, cell: (review) => nyDateTime(review.opened_at) },
  { header: 'Trade', width: 70, wideOnly: true, spare: true, cell: (review) => review.trade_id },
  { header: 'Symbol', width: 70, cell: ({ symbol }) => <strong>{symbol}</strong> },
  { header: 'Price', width: 76, right: true, cell: (review) => price(review.price) },
  { header: 'Reference', width: 80, right: true, cell: (review) => price(review.reference_price) },
  { header: 'Distance', width: 76, right: true, cell: (review) => <strong>{distanceWords(review)}</strong> },
  {
    header: 'Guideline',
    width: 72,
    right: true,
    cell: (review) => <span className="muted">{review.guideline_percent}%</span>,
  },
  { header: 'Finding', width: 134, cell: ({ finding }) => <Finding finding={finding} /> },
  { header: 'Parties', spare: true, cell: ({ parties }) => parties.join(', ') },
  {
    header: 'Opened by',
    wideOnly: true,
    spare: true,
    cell: (review) => <span className="muted">{openedBy(review)}</span>,
  },
  { header: 'Status', width: 76, cell: ({ status }) => <ReviewStatus status={status} /> },
]

export function ReviewsPage() {
  const showOpened = (review: string | undefined) =>
    setFilters({ review, status: undefined, member: undefined, run: undefined })
  const actions = (
    <>
      <Opener operation="declareMultiSymbolEvent" label="Declare an event">
        {(close) => <EventDialog onOpened={showOpened} onClose={close} />}
      </Opener>
      <Opener operation="openReview" tone="primary" label="Open a review">
        {(close) => <OpenReviewDialog onOpened={showOpened} onClose={close} />}
      </Opener>
    </>
  )
  return (
    <Page
      title="Reviews"
      about="The venue measures a trade and states a finding. Only an operator busts one"
      actions={actions}
    >
      <Queue />
    </Page>
  )
}

function Queue() {
  const [status] = useChoice('status', STATUSES)
  const [chosen, select] = useParam('review')
  // Until one is chosen, the first that was listed is open. It stays when the queue moves, so a ruling never goes to another.
  const [first, setFirst] = useState<string>()
  const selected = chosen || first || ''
  const closeReview = () => {
    setFirst('')
    select('')
  }
  const filters = {
    status: status === 'all' ? undefined : status,
    member: useFilter('member'),
    run_id: useFilter('run'),
  }
  // What has waited longest is ruled on first.
  const direction = status === 'open' ? 'asc' : 'desc'
  const read = async (page: PageAsked) => {
    const list = await unwrap(api.GET('/v1/admin/reviews', { params: { query: { ...filters, ...page, direction } } }))
    setFirst((id) => id ?? list.data[0]?.id)
    return list
  }
  return (
    <Records>
      <Panel title="Queue" about="Each trade is measured from the last sale before it" grow>
        <div className="filters">
          <Segments
            label="Status"
            options={STATUSES}
            value={status}
            onChange={(next) => setFilters({ status: next })}
          />
          <MemberFilter />
          <RunFilter />
        </div>
        <PagedTable
          label="Reviews"
          filters={filters}
          read={read}
          order={direction === 'asc' ? 'longest waiting first' : 'newest first'}
          columns={narrowed(COLUMNS, selected !== '')}
          rowKey={({ id }) => id}
          selectedKey={selected}
          onOpen={({ id }) => select(id)}
          empty={
            <Empty title={status === 'open' ? 'Nothing waits for a ruling' : 'No review matches'}>
              A party can ask for a review within 30 minutes of a trade, and an operator can open one until the next
              open.
            </Empty>
          }
        />
      </Panel>
      {selected && <ReviewDetail key={selected} id={selected} run={filters.run_id} onClose={closeReview} />}
    </Records>
  )
}
