import { useCallback, useDeferredValue, useEffect, useMemo, useState } from 'react'
import { navigate } from 'wouter/use-browser-location'
import { count, qty } from '../../format/figures.js'
import { setParams, useChoice, useParam } from '../../kit/address.js'
import { SearchField, Segments } from '../../kit/fields.js'
import { Panel } from '../../kit/layout.js'
import { symbolPath } from '../../kit/market-signs.js'
import { Empty, Loaded } from '../../kit/states.js'
import { Table } from '../../kit/table.js'
import { type Listing, MAX_NAMED_SYMBOLS, useDirectory, useSymbols } from '../../venue/symbols.js'
import { BOARD_COLUMNS } from './board-columns.js'
import { arrange, SHOWN, SORTS } from './board-order.js'

const SHOW_OPTIONS = [
  { value: 'all', label: 'All' },
  { value: 'listed', label: 'Listed here' },
  { value: 'traded', label: 'Traded today' },
] as const
/** Rows that are only scrolled past are not asked for. */
const SETTLE_MS = 80
const NO_ROWS: readonly Listing[] = []

/** Current figures for the rows in view, and for as many around them as one request takes. */
function useRowsInView(rows: readonly Listing[]) {
  const [middle, setMiddle] = useState(0)
  const [settled, setSettled] = useState(0)
  useEffect(() => {
    const timer = setTimeout(() => setSettled(middle), SETTLE_MS)
    return () => clearTimeout(timer)
  }, [middle])
  const onRange = useCallback((first: number, last: number) => setMiddle(Math.round((first + last) / 40) * 20), [])
  const first = Math.max(Math.min(settled - MAX_NAMED_SYMBOLS / 2, rows.length - MAX_NAMED_SYMBOLS), 0)
  const tickers = rows.slice(first, first + MAX_NAMED_SYMBOLS).map(({ symbol }) => symbol)
  const { data, error } = useSymbols(tickers.sort(), { keepPrevious: true })
  const current = useMemo(() => new Map(error ? [] : data?.map((listing) => [listing.symbol, listing])), [data, error])
  return { current, error, onRange }
}

const open = ({ symbol }: Listing) => navigate(symbolPath(symbol))

export function Board() {
  const [typed, setTyped] = useParam('q')
  const [show, setShow] = useChoice('show', SHOWN)
  const [sort] = useChoice('sort', SORTS)
  const descending = useParam('order')[0] === 'desc'
  const text = useDeferredValue(typed)
  const directory = useDirectory()
  const all = directory.data ?? NO_ROWS
  const rows = useMemo(() => arrange(all, { text, show, sort, descending }), [all, text, show, sort, descending])
  const { current, error, onRange } = useRowsInView(rows)
  const shownRows = useMemo(() => rows.map((row) => current.get(row.symbol) ?? row), [rows, current])
  const onSort = (by: string) => {
    const isDescending = by === sort ? !descending : by !== 'symbol'
    setParams({ sort: by === 'symbol' ? undefined : by, order: isDescending ? 'desc' : undefined })
  }
  const openBest = () => {
    const [best] = arrange(all, { text: typed, show, sort, descending })
    if (best) open(best)
  }
  const total = count(all.length, 'symbol')
  return (
    <Panel
      title="Symbols"
      about={directory.data && (rows.length === all.length ? total : `${qty(rows.length)} of ${total}`)}
      className="market-board"
      actions={
        <>
          <Segments label="Which symbols" options={SHOW_OPTIONS} value={show} onChange={setShow} />
          <SearchField label="Search symbols" value={typed} onChange={setTyped} onSubmit={openBest} />
        </>
      }
    >
      <Loaded
        read={{
          data: directory.data,
          error: directory.error ?? error,
          isPlaceholderData: false,
          refetch: directory.refetch,
        }}
      >
        {() => (
          <Table
            label="Symbols"
            columns={BOARD_COLUMNS}
            rows={shownRows}
            rowKey={(row) => row.symbol}
            rowClass={(row) => (current.has(row.symbol) ? undefined : 'unread')}
            sorted={{ by: sort, descending }}
            startsOverWith={`${text} ${show} ${sort} ${descending}`}
            onSort={onSort}
            onOpen={open}
            onRange={onRange}
            empty={
              all.length === 0 ? <NoSymbols /> : <Empty title="No symbol matches">Search by ticker or by name.</Empty>
            }
          />
        )}
      </Loaded>
    </Panel>
  )
}

function NoSymbols() {
  return (
    <Empty title="There are no symbols yet">
      Load a list with <code>curbstone import symbols</code>, or list a new issue on the Halts page.
    </Empty>
  )
}
