import { Link2 } from 'lucide-react'
import { ListBox, ListBoxItem } from 'react-aria-components'
import { words } from '../../format/words.js'
import { Badge } from '../../kit/layout.js'
import { covers, type Outcome, type Rule, type Span } from './rule-plan.js'
import { spanWords, standing, titleOf, whatHolds } from './rule-words.js'
import { extent, type TimeScale, timeScale, yearOf } from './time-scale.js'

interface TimelineProps {
  readonly rules: readonly Rule[]
  /** A change that is being tried, which is drawn over the rules as they are. */
  readonly outcomes: readonly Outcome[]
  readonly today: string
  /** The day whose rules are described. */
  readonly date: string
  /** Whether the year of `date` is drawn wider than the others. */
  readonly enlarges: boolean
  readonly selected: string
  readonly onSelect: (id: string) => void
}

/** Where a label stops having room to its right, in percent. */
const ROOM_FOR_A_LABEL = 36

export function Timeline({ rules, outcomes, today, date, enlarges, selected, onSelect }: TimelineProps) {
  const outcomeOf = (rule: Rule) => outcomes.find(({ before }) => before.id === rule.id)
  const planned = rules.map((rule) => outcomeOf(rule)?.after ?? rule)
  const edges = [...rules, ...planned].flatMap(({ from, until }) => [from, until ?? from])
  const year = yearOf(date)
  const scale = timeScale([...edges, today, date], enlarges ? year : undefined)
  const lens = enlarges && <Bar scale={scale} span={{ from: `${year}-01-01`, until: `${year}-12-31` }} kind="lens" />
  return (
    <div className="timeline">
      <div
        className="timeline-row timeline-axis"
        data-chosen={date === today ? undefined : date < today ? 'before' : 'after'}
        aria-hidden
      >
        <span>Rule, and what holds {date === today ? 'today' : `on ${date}`}</span>
        <div className="timeline-track">
          {lens}
          {scale.ticks.map((tick) => (
            <span
              key={tick.date}
              className="timeline-tick"
              data-minor={tick.isMinor || undefined}
              style={{ left: `${scale.place(tick.date)}%` }}
            >
              {tick.label}
            </span>
          ))}
          <Mark scale={scale} date={today} kind="today" label="Today" />
          {date !== today && <Mark scale={scale} date={date} kind="chosen" label={date} />}
        </div>
        <span />
      </div>
      <ListBox
        aria-label="Dated rules"
        selectionMode="single"
        selectionBehavior="replace"
        disallowEmptySelection
        selectedKeys={[selected]}
        onSelectionChange={(keys) => keys !== 'all' && onSelect(String([...keys][0]))}
      >
        {planned.map((rule) => (
          <ListBoxItem key={rule.id} id={rule.id} textValue={titleOf(rule.id)} className="timeline-row">
            <RuleName rule={outcomeOf(rule)?.before ?? rule} holds={whatHolds(rule, planned, date)} />
            <div className="timeline-track">
              {scale.ticks.map((tick) => (
                <Mark key={tick.date} scale={scale} date={tick.date} kind="grid" />
              ))}
              <Bars scale={scale} rule={rule} outcome={outcomeOf(rule)} date={date} />
              <Mark scale={scale} date={today} kind="today" />
              {date !== today && <Mark scale={scale} date={date} kind="chosen" />}
            </div>
            <Standing rule={rule} before={outcomeOf(rule)?.before ?? rule} date={date} />
          </ListBoxItem>
        ))}
      </ListBox>
    </div>
  )
}

function RuleName({ rule, holds }: { rule: Rule; holds: string }) {
  const isMoved = rule.tied_to === null && (rule.from !== rule.default_from || rule.until !== null)
  return (
    <div className="timeline-name">
      <div className="row">
        <strong>{titleOf(rule.id)}</strong>
        {rule.tied_to && (
          <span className="row muted small">
            <Link2 size={12} aria-hidden /> tied to {words(rule.tied_to)}
          </span>
        )}
        {isMoved && <span className="warn small">moved</span>}
      </div>
      <span className="muted small" title={holds}>
        {holds}
      </span>
    </div>
  )
}

function Standing({ rule, before, date }: { rule: Rule; before: Rule; date: string }) {
  const holds = covers(rule, date)
  if (holds !== covers(before, date)) return <Badge tone="warn">{holds ? 'Would start' : 'Would stop'}</Badge>
  return <span className={holds ? 'good small' : 'muted small'}>{standing(rule, date)}</span>
}

function Bars({ scale, rule, outcome, date }: { scale: TimeScale; rule: Rule; outcome?: Outcome; date: string }) {
  const start = Math.min(Math.max(scale.place(rule.from), 0), 100)
  const room = rule.until === null ? ROOM_FOR_A_LABEL : 2 * ROOM_FOR_A_LABEL
  const label = start > 100 - room ? { right: 0 } : { left: `${start}%` }
  return (
    <>
      <Bar scale={scale} span={outcome?.before ?? rule} kind={covers(rule, date) ? 'holding' : 'idle'} />
      {outcome?.differences.map((days) => (
        <Bar key={days.from} scale={scale} span={days} kind={days.holds ? 'gained' : 'lost'} />
      ))}
      <span className="timeline-dates" style={label}>
        {spanWords(rule)}
      </span>
    </>
  )
}

function Bar({
  scale,
  span,
  kind,
}: {
  scale: TimeScale
  span: Span
  kind: 'lens' | 'holding' | 'idle' | 'gained' | 'lost'
}) {
  const shown = extent(scale, span)
  return (
    shown && (
      <i
        className={`timeline-bar ${kind}`}
        data-endless={span.until === null || undefined}
        style={{ left: `${shown.left}%`, width: `${shown.width}%` }}
      />
    )
  )
}

function Mark(props: { scale: TimeScale; date: string; kind: 'grid' | 'today' | 'chosen'; label?: string }) {
  const left = props.scale.place(props.date)
  if (left < 0 || left > 100) return null
  return (
    <i className={`timeline-mark ${props.kind}`} style={{ left: `${left}%` }}>
      {props.label && <b>{props.label}</b>}
    </i>
  )
}

export function TimelineLegend() {
  return (
    <div className="pager timeline-legend" aria-hidden>
      <span>
        <i className="timeline-bar holding" /> In force on the day shown
        <i className="timeline-bar idle" /> On other days only
        <i className="timeline-bar gained" /> Days that a change adds
        <i className="timeline-bar lost" /> Days that it takes away
      </span>
    </div>
  )
}
