import { useVirtualizer } from '@tanstack/react-virtual'
import { ArrowDown, ArrowUp } from 'lucide-react'
import { type KeyboardEvent, type MouseEvent, type ReactNode, useEffect, useRef, useState } from 'react'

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

/** Where a key takes the focus from a row, if it is a key that moves. */
function moved(key: string, from: number, last: number, pageRows: number): number | undefined {
  const steps: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: pageRows,
    PageUp: -pageRows,
    Home: -last,
    End: last,
  }
  const step = steps[key]
  return step === undefined ? undefined : Math.min(Math.max(from + step, 0), last)
}

/** A dense table, of any length: beyond a hundred rows it draws only those in view. */
export function Table<Row>(props: TableProps<Row>) {
  return props.rows.length === 0 ? props.empty : <Rows {...props} />
}

function Rows<Row>(props: TableProps<Row>) {
  const { label, columns, rows, rowKey, onOpen, selectedKey, onRange, rowClass } = props
  const scroller = useRef<HTMLElement>(null)
  const [cursor, setCursor] = useState(0)
  const wantsFocus = useRef(false)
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
  useEffect(() => {
    scroller.current?.scrollTo({ top: 0 })
    setCursor(0)
  }, [props.startsOverWith])

  const focusWanted = (element: HTMLElement | null) => {
    if (!element || !wantsFocus.current) return
    wantsFocus.current = false
    element.focus()
  }
  const onKeyDown = (event: KeyboardEvent, row: Row, index: number) => {
    if (event.target !== event.currentTarget) return
    if (event.key === 'Enter') {
      event.preventDefault()
      return onOpen?.(row)
    }
    const pageRows = Math.floor((scroller.current?.clientHeight ?? 0) / ROW_HEIGHT) - 1
    const next = moved(event.key, index, rows.length - 1, pageRows)
    if (next === undefined) return
    event.preventDefault()
    wantsFocus.current = next !== cursor
    setCursor(next)
    if (isLong) view.scrollToIndex(next)
  }
  const onClick = ({ target, currentTarget }: MouseEvent, row: Row) => {
    // A dialog that a row's button opened is the row's child to React, though not in the document.
    const isOnRow = target instanceof Element && currentTarget.contains(target) && !target.closest('a, button, input')
    if (isOnRow) onOpen?.(row)
  }
  const tabStop = cursor >= first && cursor <= last ? cursor : first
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
            const opens = onOpen && {
              tabIndex: index === tabStop ? 0 : -1,
              ref: index === cursor ? focusWanted : undefined,
              onFocus: () => wantsFocus.current || setCursor(index),
              onClick: (event: MouseEvent) => onClick(event, row),
              onKeyDown: (event: KeyboardEvent) => onKeyDown(event, row, index),
            }
            const isCurrent = key === selectedKey || undefined
            return (
              <tr key={key} aria-rowindex={index + 2} aria-current={isCurrent} className={rowClass?.(row)} {...opens}>
                {columns.map((column) => (
                  <td key={column.header} className={classOf(column)}>
                    {column.right ? <div className="figure">{column.cell(row)}</div> : column.cell(row)}
                  </td>
                ))}
              </tr>
            )
          })}
          <Gap rows={rows.length - 1 - last} />
        </tbody>
      </table>
    </section>
  )
}

/** Stands in for the rows that are not drawn. */
function Gap({ rows }: { rows: number }) {
  return rows > 0 ? <tr className="gap" inert style={{ height: rows * ROW_HEIGHT }} /> : null
}
