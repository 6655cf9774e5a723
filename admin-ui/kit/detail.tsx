import './records.css'
import { X } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from './button.js'
import { Panel } from './layout.js'
import type { Column } from './table.js'

/** A panel of records and, if one is open, its `Detail`. */
export function Records({ children }: { children: ReactNode }) {
  return <div className="columns grow records">{children}</div>
}

interface DetailProps {
  readonly title: string
  readonly about?: ReactNode
  /** Without it, the panel stays. */
  readonly onClose?: () => void
  readonly children: ReactNode
}

export function Detail({ title, about, onClose, children }: DetailProps) {
  const close = onClose && (
    <Button tone="quiet" aria-label={`Close ${title}`} onPress={onClose}>
      <X size={14} aria-hidden />
    </Button>
  )
  return (
    <Panel title={title} about={about} actions={close} className="detail" grow padded>
      {children}
    </Panel>
  )
}

export function DetailPart({ title, action, children }: { title: string; action?: ReactNode; children: ReactNode }) {
  return (
    <div className="detail-part">
      <div className="detail-part-head">
        <h3>{title}</h3>
        {action}
      </div>
      {children}
    </div>
  )
}

export interface RecordColumn<Row> extends Column<Row> {
  /** It gives way to an open record: in a narrow window or, if it is `wideOnly` already, in any. */
  readonly spare?: true
}

export function narrowed<Row>(columns: readonly RecordColumn<Row>[], isOpen: boolean): Column<Row>[] {
  return columns
    .filter(({ spare, wideOnly }) => !(isOpen && spare && wideOnly))
    .map((column) => (isOpen && column.spare ? { ...column, wideOnly: true } : column))
}
