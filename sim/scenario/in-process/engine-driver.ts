import { eventToWire, Refused, type SuccessOf, type WireEvent } from '../../../api/wire/index.js'
import { Engine, Rejection, type Time } from '../../../engine/index.js'
import { type Driver, type Reading, type Request, VenueFault } from '../driver.js'
import { BareVenue } from './bare-venue.js'
import { perform } from './operations.js'
import { answer } from './readings.js'
import { viewDifferences } from './recovered-views.js'

export const RECOVERIES = ['snapshot', 'events'] as const

/**
 * A way back from a crash, to be tried after every step. With `snapshot` the scenario goes on in a restored engine.
 * With `events` a second engine only absorbs the events, and must show the same but for the book.
 */
export type Recovery = (typeof RECOVERIES)[number]

/** Drives an engine in this process, through the API's own checks and conversions. */
export class EngineDriver implements Driver {
  private current: BareVenue | undefined
  private follower: Engine | undefined

  constructor(private readonly recovery?: Recovery) {}

  async begin(start: Time, onEvent: (event: WireEvent) => void): Promise<void> {
    this.follower = this.recovery === 'events' ? new Engine() : undefined
    this.current = new BareVenue(start, (events, time) => {
      this.follower?.absorb(events, time)
      for (const event of events) onEvent(eventToWire(event))
    })
  }

  async send(request: Request): Promise<SuccessOf<'submitCross'> | undefined> {
    return this.guarded((venue) => perform(venue, request))
  }

  async read<Id extends Reading>(operation: Id, target = ''): Promise<SuccessOf<Id>> {
    return this.guarded((venue) => answer(venue, operation, target))
  }

  async endStep(): Promise<void> {
    const differences = this.guarded((venue) => {
      if (this.recovery === 'snapshot') venue.engine = throughDisk(venue.engine)
      return this.follower ? viewDifferences(venue.views, this.follower.views, venue.archive) : []
    })
    if (differences.length > 0) throw new VenueFault(differences.join('\n'))
  }

  close(): void {
    this.current = undefined
  }

  private guarded<T>(work: (venue: BareVenue) => T): T {
    if (!this.current) throw new Error('no scenario has begun')
    try {
      return work(this.current)
    } catch (error) {
      if (error instanceof Rejection) throw new Refused(error.code, error.detail)
      throw new VenueFault(`the engine failed: ${error instanceof Error ? error.stack : error}`)
    }
  }
}

/** Keeps only what a file would: the JSON, and the bytes of the pages. */
function throughDisk(engine: Engine): Engine {
  const { state, pages } = engine.snapshot()
  return Engine.restore({ state: JSON.parse(JSON.stringify(state)), pages: pages.map((page) => new Uint8Array(page)) })
}
