/** The long jobs of all connections, such as replays and many snapshots, take turns here for each of their pieces. */
export class Chores {
  /** A connection waits here at most once for its requests, once for a subscription, and once for each replay. */
  private readonly waiting = new Set<() => void>()

  /** Resolves for one caller in each turn of the event loop. */
  nextTurn(): Promise<void> {
    if (this.waiting.size === 0) setImmediate(this.letOneIn)
    return new Promise((resolve) => this.waiting.add(resolve))
  }

  private readonly letOneIn = (): void => {
    const [first] = this.waiting
    if (!first) return
    this.waiting.delete(first)
    if (this.waiting.size > 0) setImmediate(this.letOneIn)
    first()
  }
}
