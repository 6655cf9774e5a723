import { type KeyboardEvent, type MouseEvent, useRef, useState } from 'react'

interface RowsInView {
  readonly count: number
  /** The rows that are drawn. */
  readonly first: number
  readonly last: number
  pageRows(): number
  /** Has a row drawn that is not yet. */
  reveal(index: number): void
}

/** Where a key takes the focus from a row, if it is a key that moves. */
function moved(key: string, from: number, { count, pageRows }: RowsInView): number | undefined {
  const steps: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: pageRows(),
    PageUp: -pageRows(),
    Home: -count,
    End: count,
  }
  const step = steps[key]
  return step === undefined ? undefined : Math.min(Math.max(from + step, 0), count - 1)
}

/** A dialog that a row's button opened is the row's child to React, though not in the document. */
function isOnRow({ target, currentTarget }: MouseEvent): boolean {
  return target instanceof Element && currentTarget.contains(target) && !target.closest('a, button, input')
}

/** Makes a table's rows one stop for the Tab key, within which the arrows move. */
export function useRowCursor(rows: RowsInView) {
  const [cursor, setCursor] = useState(0)
  const wantsFocus = useRef(false)
  const tabStop = cursor >= rows.first && cursor <= rows.last ? cursor : rows.first
  const focusIfWanted = (element: HTMLElement | null) => {
    if (!element || !wantsFocus.current) return
    wantsFocus.current = false
    element.focus()
  }
  const onKeyDown = (event: KeyboardEvent, index: number, open: () => void) => {
    const next = event.key === 'Enter' ? index : moved(event.key, index, rows)
    if (event.target !== event.currentTarget || next === undefined) return
    event.preventDefault()
    if (event.key === 'Enter') return open()
    wantsFocus.current = next !== index
    setCursor(next)
    rows.reveal(next)
  }
  return {
    startOver: () => setCursor(0),
    propsOf: (index: number, open: () => void) => ({
      tabIndex: index === tabStop ? 0 : -1,
      ref: index === cursor ? focusIfWanted : undefined,
      onFocus: () => wantsFocus.current || setCursor(index),
      onClick: (event: MouseEvent) => isOnRow(event) && open(),
      onKeyDown: (event: KeyboardEvent) => onKeyDown(event, index, open),
    }),
  }
}
