import { useState } from 'react'
import { count } from '../../format/figures.js'
import { nyDateTime, nyTime } from '../../format/time.js'
import { words } from '../../format/words.js'
import { CommandButton, CommandDialog, Opener } from '../../kit/action.js'
import { TextField } from '../../kit/fields.js'
import { Callout, Panel } from '../../kit/layout.js'
import { Countdown, SymbolLink } from '../../kit/market-signs.js'
import { Empty, Loaded } from '../../kit/states.js'
import { SymbolField } from '../../kit/symbol-field.js'
import { api, type Schemas, unwrap } from '../../venue/api.js'
import { useCommand } from '../../venue/commands.js'
import { useMarketFact } from '../../venue/market.js'
import { allRows, useRead } from '../../venue/reads.js'
import { useMay } from '../../venue/session.js'

type Report = Schemas['DrillReport']

/** These halt trading or undo a trade. */
const GRAVE = /^(news_halt|limit_down|crash_|busted_trade)/

function DrillDialog({
  drill,
  onDone,
  onClose,
}: {
  drill: Schemas['Drill']
  onDone: (report: Report) => void
  onClose: () => void
}) {
  const [symbol, setSymbol] = useState('')
  const [member, setMember] = useState('')
  const params = { path: { name: drill.name } }
  const about = { symbol: symbol.trim() || undefined, member: member.trim() || undefined }
  return (
    <CommandDialog
      title={`Drill: ${words(drill.name)}`}
      confirm="Run drill"
      grave={GRAVE.test(drill.name)}
      send={(note) => unwrap(api.POST('/v1/admin/simulator/drills/{name}', { params, body: { ...about, note } }))}
      onDone={onDone}
      onClose={onClose}
    >
      <p>{drill.description}. The clock moves forward if it must.</p>
      {drill.takes.includes('symbol') && (
        <SymbolField value={symbol} onChange={setSymbol} placeholder="The first that suits" />
      )}
      {drill.takes.includes('member') && (
        <TextField label="Member" value={member} onChange={setMember} placeholder="Optional" />
      )}
    </CommandDialog>
  )
}

function Story({ report }: { report: Report }) {
  const now = Date.parse(useMarketFact((market) => market.time))
  const isPaused = useMarketFact((market) => market.clock === 'manual')
  const isOver = report.steps.every(({ at }) => Date.parse(at) <= now)
  return (
    <>
      {report.clock_moved_from && (
        <Callout>The clock was moved forward from {nyDateTime(report.clock_moved_from)}.</Callout>
      )}
      <ol className="story">
        {report.steps.map(({ at, what }) => (
          <li key={`${at} ${what}`}>
            <span className="muted">{nyTime(at)}</span>
            <span>{what}</span>
            <span className="muted">{Date.parse(at) <= now ? 'Past' : <Countdown to={at} />}</span>
          </li>
        ))}
      </ol>
      {isPaused && !isOver && <Callout>The clock is paused. Start it, or step it, to see the rest.</Callout>}
    </>
  )
}

function SimulatedDrills() {
  const [report, setReport] = useState<Report>()
  const { data: simulator } = useRead(['simulator'], () => unwrap(api.GET('/v1/admin/simulator')))
  const drills = useRead(
    ['drills'],
    () => allRows((query) => unwrap(api.GET('/v1/admin/simulator/drills', { params: { query } }))),
    {
      everyMs: false,
    },
  )
  const turn = useCommand((running: boolean) => unwrap(api.PATCH('/v1/admin/simulator', { body: { running } })), {
    done: ({ running }) =>
      running ? 'The simulator is running.' : 'The simulator has stopped, and withdrawn its orders.',
  })
  const state =
    simulator &&
    (simulator.running
      ? `The simulator trades ${count(simulator.symbols.length, 'symbol')}, with seed ${simulator.seed}`
      : 'The simulator is stopped')
  const toggle = simulator && (
    <CommandButton operation="updateSimulator" onPress={() => turn.mutate(!simulator.running)}>
      {simulator.running ? 'Stop' : 'Start'} the simulator
    </CommandButton>
  )
  return (
    <div className="columns sandbox-columns grow">
      <Panel title="Drills" about={state} actions={toggle}>
        <Loaded read={drills}>
          {(rows) => (
            // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and a viewer has no buttons in it to reach
            <ul className="drills" aria-label="Drills" tabIndex={0}>
              {rows.map((drill) => (
                <li key={drill.name}>
                  <strong>{words(drill.name)}</strong>
                  <span className="muted">{drill.description}</span>
                  <Opener
                    operation="runDrill"
                    label="Run"
                    aria-label={`Run ${words(drill.name)}`}
                    isDisabled={!simulator?.running}
                  >
                    {(close) => <DrillDialog drill={drill} onDone={setReport} onClose={close} />}
                  </Opener>
                </li>
              ))}
            </ul>
          )}
        </Loaded>
      </Panel>
      <Panel
        title={report ? words(report.name) : 'What will happen'}
        about={report?.symbol && <SymbolLink symbol={report.symbol} />}
        padded
        grow
      >
        {report ? (
          <Story report={report} />
        ) : (
          <Empty title="No drill has been run">A drill makes something rare happen. Its steps show here.</Empty>
        )}
      </Panel>
    </div>
  )
}

export function Drills() {
  if (useMay()('listDrills')) return <SimulatedDrills />
  return (
    <Panel title="Drills" grow>
      <Empty title="This sandbox has no simulator">
        Drills need one. Start the venue without <code>--empty</code>.
      </Empty>
    </Panel>
  )
}
