import { accepted } from '../sequencer/accepted.js'
import { type Venue, VenueError } from '../sequencer/venue.js'

let lastNumber = 0

/** Cancel on disconnect. Numbers may repeat after a restart, since a start cancels the orders of all connections. */
export class Disconnects {
  /** Lost connections that an overloaded venue had no room for. */
  private readonly refused = new Set<number>()

  constructor(
    private readonly venue: Venue,
    private readonly logFault: (error: unknown) => void,
  ) {}

  /** The number under which a connection's orders are entered. */
  enroll(): number {
    return ++lastNumber
  }

  async cancelOrdersOf(connection: number): Promise<void> {
    this.refused.delete(connection)
    try {
      await this.venue.execute(async (turn) => {
        while (accepted(turn.apply({ type: 'disconnect', connection })).more) await turn.pause()
      })
    } catch (error) {
      if (error instanceof VenueError) this.refused.add(connection)
      else this.logFault(error)
    }
  }

  /** For a venue whose state is replaced, and whose next leader cancels these orders itself. */
  forget(): void {
    this.refused.clear()
  }

  async retry(): Promise<void> {
    await Promise.all([...this.refused].map((connection) => this.cancelOrdersOf(connection)))
  }
}
