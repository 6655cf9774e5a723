import { useVirtualizer } from '@tanstack/react-virtual'
import { ArrowDown, ArrowUp } from 'lucide-react'
import { type ReactNode, useEffect, useMemo, useRef } from 'react'

import { useRowCursor } from './row-cursor.js'

export interface Column<Row> {
  readonly header: string
  /** Shown in place of a header that does not fit. */
  readonly short?: string
  readonly cell: (row: Row) => ReactNode
  /** In pixels. Columns without one share what is left. */
  readonly width?: number
  /** Figures are set to the right. */
  readonly right?: boolean
  /** Left out in a window of less than 1,200 pixels. */
  readonly wideOnly?: boolean
  /** The header is for screen readers only, as over a column of buttons. */
  readonly unlabeled?: boolean
  /** Makes the header a button that gives this to `onSort`. */
  readonly sort?: string
}

export interface TableProps<Row> {
  readonly label: string
  readonly columns: readonly Column<Row>[]
  readonly rows: readonly Row[]
  readonly rowKey: (row: Row) => string
  /** Shown in place of the table when there are no rows. */
  readonly empty: ReactNode
  /** On a click or Enter. The arrow keys, Page Up, Page Down, Home and End then move between rows. */
  readonly onOpen?: (row: Row) => void
  readonly selectedKey?: string
  readonly sorted?: { readonly by: string; readonly descending: boolean }
  readonly onSort?: (by: string) => void
  /** When this changes, as with a new search, the table goes back to its top. */
  readonly startsOverWith?: string
  /** Told which rows are drawn. */
  readonly onRange?: (first: number, last: number) => void
  readonly rowClass?: (row: Row) => string | undefined
}

const ROW_HEIGHT = 28
/** Up to here every row is drawn, so that the browser's own search finds it. */
const MAX_PLAIN_ROWS = 100

function Header<Row>({ column, sorted, onSort }: { column: Column<Row> } & Pick<TableProps<Row>, 'sorted' | 'onSort'>) {
  const { header, sort, width } = column
  const isSorted = sort !== undefined && sorted?.by === sort
  const Arrow = sorted?.descending ? ArrowDown : ArrowUp
  const order = sorted?.descending ? 'descending' : 'ascending'
  return (
    <th scope="col" className={classOf(column)} style={{ width }} aria-sort={isSorted ? order : undefined}>
      {sort === undefined ? (
        <>
          <span className={column.unlabeled || column.short ? 'unseen' : undefined}>{header}</span>
          {column.short && <span aria-hidden>{column.short}</span>}
        </>
      ) : (
        <button type="button" onClick={() => onSort?.(sort)}>
          {header}
          {isSorted && <Arrow size={11} aria-hidden />}
        </button>
      )}
    </th>
  )
}

function classOf<Row>({ right, wideOnly }: Column<Row>): string | undefined {
  return [right && 'right', wideOnly && 'wide-only'].filter(Boolean).join(' ') || undefined
}

/** A dense table, of any length: beyond a hundred rows it draws only those in view. */
export function Table<Row>(props: TableProps<Row>) {
  return props.rows.length === 0 ? props.empty : <Rows {...props} />
}

function Rows<Row>(props: TableProps<Row>) {
  const { label, columns, rows, rowKey, onOpen, selectedKey, onRange, rowClass } = props
  const scroller = useRef<HTMLElement>(null)
  const isLong = rows.length > MAX_PLAIN_ROWS
  const view = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    paddingStart: ROW_HEIGHT,
    scrollPaddingStart: ROW_HEIGHT,
    overscan: 12,
    enabled: isLong,
    useFlushSync: false,
  })
  const drawn = view.getVirtualItems()
  const first = isLong ? (drawn[0]?.index ?? 0) : 0
  const last = isLong ? (drawn.at(-1)?.index ?? 0) : rows.length - 1
  useEffect(() => onRange?.(first, last), [onRange, first, last])
  const pageRows = () => Math.floor((scroller.current?.clientHeight ?? 0) / ROW_HEIGHT) - 1
  const cursor = useRowCursor({
    count: rows.length,
    first,
    last,
    pageRows,
    reveal: (index) => isLong && view.scrollToIndex(index),
  })
  useEffect(() => {
    scroller.current?.scrollTo({ top: 0 })
    cursor.startOver()
  }, [props.startsOverWith])

  return (
    <section ref={scroller} className="table" aria-label={`${label}, table`} tabIndex={onOpen ? -1 : 0}>
      <table aria-label={label} aria-rowcount={rows.length + 1}>
        <thead>
          <tr aria-rowindex={1}>
            {columns.map((column) => (
              <Header key={column.header} column={column} sorted={props.sorted} onSort={props.onSort} />
            ))}
          </tr>
        </thead>
        <tbody>
          <Gap rows={first} />
          {rows.slice(first, last + 1).map((row, offset) => {
            const index = first + offset
            const key = rowKey(row)
            const opens = onOpen && cursor.propsOf(index, () => onOpen(row))
            const isCurrent = key === selectedKey || undefined
            return (
              <tr key={key} aria-rowindex={index + 2} aria-current={isCurrent} className={rowClass?.(row)} {...opens}>
                <Cells row={row} columns={columns} />
              </tr>
            )
          })}
          <Gap rows={rows.length - 1 - last} />
        </tbody>
      </table>
    </section>
  )
}

/** Scrolling then draws only the rows that come into view, and a new reading only those that changed. */
function Cells<Row>({ row, columns }: { row: Row; columns: readonly Column<Row>[] }) {
  return useMemo(
    () =>
      columns.map((column) => (
        <td key={column.header} className={classOf(column)}>
          {column.right ? <div className="figure">{column.cell(row)}</div> : column.cell(row)}
        </td>
      )),
    [row, columns],
  )
}

/** Stands in for the rows that are not drawn. */
function Gap({ rows }: { rows: number }) {
  return rows > 0 ? <tr className="gap" inert style={{ height: rows * ROW_HEIGHT }} /> : null
}
