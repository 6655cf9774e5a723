import {
  type ClockRate,
  type Event,
  type FromOperator,
  type Halt,
  MILLISECOND,
  MINUTE,
  NEVER,
  Rejection,
  type Time,
} from '../../engine/index.js'
import { COMPANIES, isOurs } from './companies.js'
import { MAX_SEED } from './dice.js'
import { admitFirms, checkFirms, findTape, isSimulated, setTape } from './firms.js'
import { type Floor, insist, refuse, SIMULATOR } from './floor.js'
import { isForUs } from './participants/router.js'
import { findSession } from './sessions.js'
import { SimulatedMarket } from './simulated-market.js'

export const DEFAULT_SEED = 1
/** A longer jump of the clock is not simulated. */
export const LONGEST_SIMULATED_JUMP = 2 * MINUTE
/** How long a running clock shows a halt that lasts the rest of the day, before it skips to the next. */
export const SHOWN_OF_LAST_HALT = 5 * MINUTE

const STEP = 500 * MILLISECOND
/** Up to this rate every step is taken. Beyond it they are further apart, so that the work stays the same. */
const FULL_DETAIL_RATE = 2
/** Steps further apart than this would leave most symbols unvisited for long, so each visits all. */
const SPARSE_STRIDE = MINUTE
/** Such a step is about this much more work, and so they are this much further apart again. */
const SPARSE_COST = 12

/** Starts and stops the simulated market, and decides when it acts. It has no clock but the venue's. */
export class Simulator {
  /** There is none while the simulator is stopped. */
  market: SimulatedMarket | undefined
  seed = DEFAULT_SEED
  private tapePort = 0
  private steppedAt: Time = 0
  /** What the venue has done behind our back. */
  private pending: 'nothing' | 'reload' | 'fresh_reset' = 'reload'

  /** `floor` is used only inside the calls below, each of which needs the venue to itself. */
  constructor(readonly floor: Floor) {}

  /** When `act` should next be called. */
  get dueAt(): Time {
    if (!this.market) return NEVER
    const { phase, time, clock } = this.floor.views.market()
    const stride = strideAt(clock)
    const nextStep = phase === 'closed' ? this.nextOpening(time) : (Math.floor(this.steppedAt / stride) + 1) * stride
    return Math.min(nextStep, this.market.agenda.dueAt)
  }

  /** Takes a command's events, and changes nothing in the venue. True if `attend` should be called soon. */
  hear(events: readonly Event[]): boolean {
    let isWanted = false
    for (const event of events) {
      if (event.type === 'run' || (event.type === 'port' && event.port.id === this.tapePort)) {
        if (this.pending !== 'fresh_reset')
          this.pending = event.type === 'run' && event.fresh ? 'fresh_reset' : 'reload'
        this.market = undefined
        isWanted = true
      } else if (event.type === 'route') isWanted ||= isForUs(event.route)
      else if (event.type === 'delivery') isWanted ||= isSimulated(event.delivery.member)
    }
    return isWanted
  }

  /** Does what cannot wait for the clock: takes up a restart or a reset, and answers routes and deliveries. */
  attend(): void {
    if (this.pending !== 'nothing') this.reload()
    this.market?.answer()
  }

  /** Does what is due at the venue's time. */
  act(afterGap = false): void {
    this.attend()
    const { market } = this
    if (!market) return
    const { time, clock } = this.floor.views.market()
    const stride = strideAt(clock)
    market.agenda.runUntil(time)
    if (afterGap || Math.floor(time / stride) > Math.floor(this.steppedAt / stride)) {
      market.step(afterGap || time - this.steppedAt > SPARSE_STRIDE)
      this.steppedAt = time
    }
    market.answer()
  }

  /** Moves the clock. The market moves with it for a short way; over a long one, only drills keep their times. */
  async advanceTo(to: Time): Promise<void> {
    this.attend()
    const from = this.floor.views.market().time
    const isShort = to - from <= LONGEST_SIMULATED_JUMP
    for (let { market } = this; market; { market } = this) {
      const next = isShort ? this.dueAt : market.agenda.dueAt
      if (next > to) break
      await this.floor.advanceTo(next)
      this.act()
    }
    await this.floor.advanceTo(to)
    if (!isShort) this.act(true)
  }

  /** A running demo clock does not wait through the hours in which nothing can trade. */
  get skipsTo(): Time | undefined {
    const { views } = this.floor
    const { phase, time, clock, halted } = views.market()
    if (!this.market || clock === 0 || clock === 'real') return undefined
    const isLast = ({ breaker, endsAt, startedAt }: Halt) =>
      breaker && !endsAt && time >= startedAt + SHOWN_OF_LAST_HALT
    const to = phase === 'closed' || (halted && views.halts().some(isLast)) ? this.nextOpening(time) : NEVER
    return to === NEVER ? undefined : to
  }

  async skipClosedHours(): Promise<void> {
    const to = this.skipsTo
    if (to === undefined) return
    insist(this.floor.apply({ type: 'set_clock', by: SIMULATOR, note: 'The demo clock skips the closed hours', to }))
    await this.advanceTo(to)
  }

  /** Starts it, stops it or gives it a seed. With no change, nothing is disturbed. */
  update(changes: { readonly running?: boolean; readonly seed?: number }, operator: FromOperator): void {
    this.attend()
    const { running = this.market !== undefined, seed = this.seed } = changes
    if (!Number.isInteger(seed) || seed < 0 || seed > MAX_SEED) {
      throw new Rejection('invalid_request', `seed must be a whole number from 0 to ${MAX_SEED}`, 'seed')
    }
    if (running && !this.market) this.checkStart()
    insist(this.floor.apply({ type: 'set_simulator', ...operator, running: changes.running, seed: changes.seed }))
    if (running === (this.market !== undefined) && changes.seed === undefined) return
    this.market?.leave()
    if (running) switchOn(this.floor, seed)
    else setTape(this.floor, false, seed)
    this.reload()
  }

  private checkStart(): void {
    const { views } = this.floor
    checkFirms(views)
    if (COMPANIES.some((company) => !views.symbol(company.info.symbol) || isOurs(views, company))) return
    refuse("all of the simulator's tickers are taken by other symbols; a reset with fresh removes them")
  }

  private reload(): void {
    const { floor } = this
    const tape = findTape(floor.views)
    // Without its symbols, there was a fresh reset just before the venue went down.
    const runs = this.pending !== 'fresh_reset' && COMPANIES.some((company) => isOurs(floor.views, company))
    if (tape?.port.enabled && !runs) setTape(floor, false, tape.seed)
    this.pending = 'nothing'
    this.market = undefined
    this.seed = tape?.seed ?? DEFAULT_SEED
    this.tapePort = tape?.port.id ?? 0
    if (!tape?.port.enabled || !runs) return
    this.market = new SimulatedMarket(floor, admitFirms(floor), tape.port.id, tape.seed)
    this.act(true)
  }

  private nextOpening(now: Time): Time {
    return findSession(this.floor.views, now, ({ preOpen }) => preOpen > now)?.preOpen ?? NEVER
  }
}

/** Lists the symbols that are missing, and records that the simulator runs. A `Simulator` takes it from there. */
export function switchOn(floor: Floor, seed: number): void {
  for (const { info, price } of COMPANIES) {
    if (floor.views.symbol(info.symbol)) continue
    insist(floor.apply({ type: 'add_symbol', by: SIMULATOR, ...info, previousClose: price }))
  }
  setTape(floor, true, seed)
}

function strideAt(rate: ClockRate): Time {
  const stride = rate === 'real' ? STEP : STEP * Math.max(1, Math.ceil(rate / FULL_DETAIL_RATE))
  return stride > SPARSE_STRIDE ? stride * SPARSE_COST : stride
}
