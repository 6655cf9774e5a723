import type { CommandOf, CommandType, ResultOf } from './commands.js'
import { dueAt, runTimersUntil, tick } from './day/clock.js'
import { found, restart } from './day/runs.js'
import { dispatch } from './dispatch.js'
import type { Event } from './events.js'
import { Rejection, reject } from './rejection.js'
import { absorb } from './state/absorb.js'
import { Market } from './state/market.js'
import { MarketViews } from './state/market-views.js'
import { digestParts, loadMarket, saveMarket } from './state/snapshot.js'
import type { Snapshot } from './state/snapshot-format.js'
import type { Time } from './units.js'
import type { Views } from './views.js'

/** A refused command has events only if timers fell due before it. */
export type Outcome<T extends CommandType> =
  | { readonly ok: true; readonly value: ResultOf<T>; readonly events: readonly Event[] }
  | { readonly ok: false; readonly rejection: Rejection; readonly events: readonly Event[] }

/** The commands that decide for themselves when the timers run. */
const TIMEKEEPERS: { [T in CommandType]?: (market: Market, command: CommandOf<T>, time: Time) => ResultOf<T> } = {
  tick: (market, _, time) => ({ done: tick(market, time) }),
  found(market, command, time) {
    found(market, command, time)
    return null
  },
  restart(market, _, time) {
    const result = restart(market)
    runTimersUntil(market, time)
    return result
  },
}

/** A pure function from a sequence of commands to a sequence of events. */
export class Engine {
  readonly views: Views
  private readonly market = new Market()

  constructor() {
    this.views = new MarketViews(this.market)
  }

  static restore({ state, pages }: Snapshot): Engine {
    return Engine.adopt({ state, pages: pages.map((page) => new Uint8Array(page)) })
  }

  /** The same without a copy, for a snapshot just read from storage: the engine writes in its pages. */
  static adopt(snapshot: Snapshot): Engine {
    const engine = new Engine()
    loadMarket(engine.market, snapshot)
    return engine
  }

  /** The time of the latest command. */
  get now(): Time {
    return this.market.now
  }

  /** When the next timer falls due. Before that, a tick does nothing but move the time. */
  get dueAt(): Time {
    return dueAt(this.market)
  }

  /** Runs the timers due by `time` (never before `now`), then the command. Anything that it throws is a fault of the engine. */
  apply<T extends CommandType>(command: CommandOf<T>, time: Time = this.market.now): Outcome<T> {
    const { market } = this
    market.begin()
    try {
      return { ok: true, value: this.run(command, time < market.now ? market.now : time), events: market.events }
    } catch (fault) {
      if (fault instanceof Rejection) return { ok: false, rejection: fault, events: market.events }
      throw fault
    } finally {
      market.end()
    }
  }

  /** Takes one command's recorded events as they are, without deciding anything. The `restart` command must follow the last. */
  absorb(events: readonly Event[], time: Time): void {
    absorb(this.market, events, time)
    this.market.end()
  }

  snapshot(): Snapshot {
    return saveMarket(this.market)
  }

  /** The state in a form to hash, made as it is read. */
  digestParts(): Iterable<string | Uint8Array> {
    return digestParts(this.market)
  }

  private run<T extends CommandType>(command: CommandOf<T>, time: Time): ResultOf<T> {
    const { market } = this
    if (!Number.isSafeInteger(time)) reject('invalid_request', 'time must be a whole number of microseconds', 'time')
    const { type } = command
    if (market.runId === 0 && type !== 'found') reject('invalid_state', 'the first command must be found')
    if (market.hasLostBook && type !== 'restart')
      reject('invalid_state', 'after absorb, the next command must be restart')
    const keepTime = type === 'tick' || type === 'found' || type === 'restart' ? TIMEKEEPERS[type] : undefined
    if (keepTime) return keepTime(market, command, time)
    if (market.timers.firstAt <= time) {
      runTimersUntil(market, time)
      // The command must find the store as it would after a tick of its own.
      market.orders.end()
      market.orders.begin()
    }
    market.now = time
    market.occasion++
    const result = dispatch(market, type, command)
    // A command can make something due at once, such as the first update of an auction's feed.
    if (market.timers.firstAt <= market.now) runTimersUntil(market, market.now)
    return result
  }
}
