// One short life of a venue, in which the engine and the model get the same random commands.
import { dayOf, formatClock, formatDay } from '../calendar/dates.js'
import { Engine } from '../engine.js'
import type { Event } from '../events.js'
import type { RejectionCode } from '../rejection.js'
import type { MarketChange } from '../symbols/symbol.js'
import { SECOND } from '../units.js'
import { checkAuctions, readFeeds } from './checks/auction-audit.js'
import { checkBooks, checkChanges, checkPublicEvents } from './checks/book-audit.js'
import { compareAuctionFeeds, compareState, compareVerdict } from './checks/comparison.js'
import { ensure, ensureSame, Fault } from './checks/findings.js'
import { type Reading, read } from './checks/reading.js'
import { ShareAudit } from './checks/share-audit.js'
import type { Sightings } from './checks/sightings.js'
import { TradeAudit } from './checks/trade-audit.js'
import { absorbedCopy, type Recorded, restoredCopy } from './checks/twins.js'
import { Crowd } from './flow/crowd.js'
import { Dice } from './flow/dice.js'
import { flowOf, type Step } from './flow/flow.js'
import { foundingCommands, startTime } from './flow/listings.js'
import { decide, type Verdict } from './model.js'
import { foundMarket } from './rules/directory.js'
import type { Market } from './rules/market.js'

export const COMMANDS_PER_EPISODE = 400

interface Entry {
  readonly step: Step
  verdict?: Verdict
  /** The order that the command made; for a cross, its sell side. */
  orderId?: number
}

interface Answer {
  readonly refusal: RejectionCode | null
  readonly events: readonly Event[]
  readonly changes: readonly MarketChange[]
}

class EpisodeFailure extends Error {
  constructor(seed: number, history: readonly string[], cause: unknown) {
    const fault = cause instanceof Fault ? cause.message : cause instanceof Error ? cause.stack : cause
    const again = `To see it again: npm run soak -- engine --commands ${COMMANDS_PER_EPISODE} --first-seed ${seed}`
    super([`Seed ${seed} failed. Its last commands, with the model's outcomes:`, ...history, fault, again].join('\n'))
  }
}

/** Throws an `EpisodeFailure` that shows the last `shown` commands. */
export function runEpisode(seed: number, sightings?: Sightings, shown = 25): void {
  const dice = new Dice(seed)
  const market = foundMarket(startTime(dice))
  const crowd = new Crowd(dice, market)
  const episode = new Episode(market, new Dice(-seed), sightings)
  try {
    for (const command of foundingCommands(crowd)) episode.take({ command, time: market.now })
    for (const step of flowOf(crowd)) {
      episode.take(step)
      if (episode.history.length >= COMMANDS_PER_EPISODE) return
      episode.perhapsRecover()
    }
  } catch (cause) {
    throw new EpisodeFailure(seed, episode.history.slice(-shown).map(describe), cause)
  }
}

function describe({ step: { command, time }, verdict, orderId }: Entry): string {
  const when = `${formatDay(dayOf(time))} ${formatClock(time)}.${String(time % SECOND).padStart(6, '0')}`
  const refusal = verdict?.refusal ? [`rejected ${verdict.refusal}`] : []
  return [
    `${when} ${JSON.stringify(command)}${orderId ? ` #${orderId}` : ''}`,
    ...(verdict?.outcomes ?? []),
    ...refusal,
  ].join('\n    ')
}

function ask(engine: Engine, { command, time }: Step): Answer {
  const outcome = engine.apply(command, time)
  const answer = {
    refusal: outcome.ok ? null : outcome.rejection.code,
    events: outcome.events,
    changes: engine.views.changes(),
  }
  const unfinished = outcome.ok && outcome.value && 'done' in outcome.value && !outcome.value.done
  if (!unfinished) return answer
  const rest = ask(engine, { command, time })
  return { refusal: null, events: [...answer.events, ...rest.events], changes: [...answer.changes, ...rest.changes] }
}

class Episode {
  readonly history: Entry[] = []
  private engine = new Engine()
  /** Gets the same commands, and must give the same events. */
  private twin: Engine | undefined
  private reading: Reading = new Map()
  private readonly record: Recorded[] = []
  private readonly shares = new ShareAudit()
  private readonly trades = new TradeAudit(this.shares)

  constructor(
    private readonly market: Market,
    private readonly dice: Dice,
    private readonly sightings: Sightings | undefined,
  ) {
    if (dice.chance(0.03)) this.twin = new Engine()
  }

  take(step: Step): void {
    const entry: Entry = { step }
    this.history.push(entry)
    const verdict = decide(this.market, step.command, step.time)
    entry.verdict = verdict
    if (!verdict.refusal && (step.command.type === 'submit' || step.command.type === 'cross')) {
      entry.orderId = this.market.last.order
    }
    const { refusal, events } = verdict.refusal ? this.expectRefusal(step) : this.apply(step, verdict)
    compareVerdict(verdict, refusal, events)
    this.audit(events)
    compareState(this.market, this.engine.views, this.reading, events)
    if (this.dice.chance(0.05)) compareAuctionFeeds(this.market, this.engine.views)
    if (this.twin) this.compareTwin(this.twin, step, { refusal, events })
    this.sightings?.see(refusal ? `rejected ${refusal}` : `command ${step.command.type}`)
    this.sightings?.seeEvents(events)
  }

  /** Now and then a twin is restored from a snapshot, or the engine gives way to one that only absorbed its events. */
  perhapsRecover(): void {
    if (this.dice.chance(0.001)) {
      this.twin = restoredCopy(this.engine)
      this.sightings?.see('check restored')
    } else if (this.dice.chance(0.0003)) {
      this.engine = absorbedCopy(this.engine, this.record)
      this.twin = undefined
      this.take({ command: { type: 'restart' }, time: this.market.now })
    }
  }

  private apply(step: Step, verdict?: Verdict): Answer {
    const { engine, reading: before } = this
    const { session } = this.market
    const auctionIsNext = step.time - engine.now <= 1 && verdict?.outcomes.some((line) => line.startsWith('auction'))
    const feeds = auctionIsNext ? readFeeds(engine.views) : undefined
    const answer = ask(engine, step)
    this.reading = read(engine.views)
    this.record.push({ events: answer.events, time: step.time })
    this.shares.record(answer.events)
    this.trades.check(before, answer.events)
    if (step.command.type !== 'restart') checkChanges(before, answer.changes, this.reading)
    if (feeds) {
      const checked = checkAuctions(feeds, before, answer.events, session ? [session.open, session.close] : [])
      this.sightings?.see('check auction', checked)
    }
    return answer
  }

  /** The timers run first and apart, so that whatever changes afterwards is the refused command's doing. */
  private expectRefusal(step: Step): Pick<Answer, 'refusal' | 'events'> {
    const due = step.time > this.engine.now ? this.apply({ command: { type: 'tick' }, time: step.time }).events : []
    const before = this.reading
    const snapshot = this.dice.chance(0.01) ? this.engine.snapshot() : undefined
    const { refusal, events } = this.apply(step)
    if (refusal) {
      ensure(events.length === 0, 'a refused command has events', events)
      const unchanged = JSON.stringify([...before.values()]) === JSON.stringify([...this.reading.values()])
      ensure(unchanged, 'a refused command changed a symbol')
      if (snapshot) ensureSame('the snapshot after a refusal', snapshot.state, this.engine.snapshot().state)
    }
    return { refusal, events: [...due, ...events] }
  }

  private audit(events: readonly Event[]): void {
    this.shares.check(this.reading)
    checkBooks(this.reading)
    checkPublicEvents(events)
  }

  private compareTwin(twin: Engine, step: Step, expected: Pick<Answer, 'refusal' | 'events'>): void {
    const { refusal, events } = ask(twin, step)
    ensureSame("a second engine's answer", expected, { refusal, events })
    this.sightings?.see('check twin')
  }
}
