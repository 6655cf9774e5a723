import { CommandButton, Opener } from '../../kit/action.js'
import { Segments } from '../../kit/fields.js'
import { api, type Schemas, unwrap } from '../../venue/api.js'
import { useCommand } from '../../venue/commands.js'
import { useIsLive } from '../../venue/connection.js'
import { rateOf, useMarketFact } from '../../venue/market.js'
import { useMay } from '../../venue/session.js'
import { JumpDialog, ResetDialog } from './clock-dialogs.js'

const SPEEDS = ['manual', '1x', '10x', '60x', '600x']
const STEPS = [
  ['+1 s', 1_000],
  ['+1 min', 60_000],
  ['+5 min', 300_000],
] as const

const speedName = (clock: string) => (clock === 'manual' ? 'Paused' : clock === 'real' ? 'Wall clock' : clock)

export function ClockControls() {
  const clock = useMarketFact((market) => market.clock)
  const isLive = useIsLive()
  const maySet = useMay()('setClock')
  const move = useCommand((body: Schemas['ClockRequest']) => unwrap(api.POST('/v1/admin/clock', { body })))
  const speeds = (SPEEDS.includes(clock) ? SPEEDS : [...SPEEDS, clock]).map((value) => ({
    value,
    label: speedName(value),
  }))
  return (
    <section className="panel clock-controls" aria-labelledby="clock-controls">
      <h2 id="clock-controls">Clock</h2>
      {maySet ? (
        <Segments
          label="Speed"
          options={speeds}
          value={clock}
          isDisabled={!isLive}
          onChange={(speed) => move.mutate({ rate: rateOf(speed) })}
        />
      ) : (
        <span className="muted">{speedName(clock)}. Your role cannot move it.</span>
      )}
      <div className="row">
        {STEPS.map(([name, ms]) => (
          <CommandButton key={name} operation="setClock" data-repeats onPress={() => move.mutate({ advance_ms: ms })}>
            {name}
          </CommandButton>
        ))}
        <CommandButton operation="setClock" data-repeats onPress={() => move.mutate({ next_event: true })}>
          Next event
        </CommandButton>
        <Opener operation="setClock" label="Jump to a time">
          {(close) => <JumpDialog onClose={close} />}
        </Opener>
      </div>
      <span className="grow" />
      <Opener operation="reset" tone="danger" label="Reset to any date">
        {(close) => <ResetDialog onClose={close} />}
      </Opener>
    </section>
  )
}
