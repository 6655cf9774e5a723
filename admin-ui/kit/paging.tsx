import './records.css'
import { Pause, Play } from 'lucide-react'
import { useState } from 'react'
import { Button as AriaButton } from 'react-aria-components'
import { count } from '../format/figures.js'
import { useRead } from '../venue/reads.js'
import { setParams, useParam } from './address.js'
import { Button } from './button.js'
import { Empty, Loaded } from './states.js'
import { Table, type TableProps } from './table.js'

const ROWS_ON_A_PAGE = 100
/** How many pages back the address remembers the way. Before those, Previous goes to the first. */
const MAX_TRAIL = 50

export interface PageAsked {
  readonly limit: number
  readonly cursor?: string
}

interface PagedTableProps<Row> extends Omit<TableProps<Row>, 'rows'> {
  /** All that the list depends on, but for the page. */
  readonly filters: object
  readonly read: (page: PageAsked) => Promise<{ data: Row[]; next_cursor: string | null }>
  /** Such as `newest first`. */
  readonly order: string
}

/** Changes the address for another list, which begins at its first page. */
export function setFilters(changes: Readonly<Record<string, string | undefined>>): void {
  setParams({ ...changes, pages: undefined })
}

/** A list that may be far too long to read whole. Its page is in the address, and it can be held still. */
export function PagedTable<Row>({ filters, read, order, ...table }: PagedTableProps<Row>) {
  const [pages, setPages] = useParam('pages')
  const [isHeld, setHeld] = useState(false)
  const trail = pages.split(',').filter(Boolean)
  const cursor = trail.at(-1)
  const page = useRead([table.label, filters, cursor], () => read({ limit: ROWS_ON_A_PAGE, cursor }), {
    everyMs: isHeld ? false : undefined,
    keepPrevious: true,
  })
  const next = page.isPlaceholderData ? undefined : page.data?.next_cursor
  const goTo = (cursors: readonly string[]) => () => setPages(cursors.slice(-MAX_TRAIL).join(','))
  const empty = cursor || next ? <Empty title="Nothing on this page" /> : table.empty
  return (
    <>
      <div className="loaded">
        <Loaded read={page}>{({ data }) => <Table key={cursor} {...table} rows={data} empty={empty} />}</Loaded>
      </div>
      <div className="pager">
        <span>
          {page.data && `${count(page.data.data.length, 'row')}, ${order}`}
          {isHeld && <strong className="warn"> · Held: not live</strong>}
        </span>
        <Button tone="quiet" onPress={() => setHeld(!isHeld)}>
          {isHeld ? <Play size={12} aria-hidden /> : <Pause size={12} aria-hidden />}
          {isHeld ? 'Go live' : 'Hold'}
        </Button>
        {(cursor || page.data?.next_cursor) && (
          <>
            <Step name="First" go={cursor ? goTo([]) : undefined} />
            <Step name="Previous" go={cursor ? goTo(trail.slice(0, -1)) : undefined} />
            <Step name="Next" go={next ? goTo([...trail, next]) : undefined} />
          </>
        )}
      </div>
    </>
  )
}

/** A disabled button would drop the focus when the last page is reached. */
function Step({ name, go }: { name: string; go: (() => void) | undefined }) {
  return (
    <AriaButton className="button" aria-label={`${name} page`} aria-disabled={!go} data-repeats onPress={go}>
      {name}
    </AriaButton>
  )
}
