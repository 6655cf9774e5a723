interface Waiter {
  readonly position: number
  arrive(hasArrived: boolean): void
}

/** Those who wait for a follower to apply a batch. */
export class Arrivals {
  private readonly waiters = new Set<Waiter>()

  /** Resolves with false if the time runs out first. */
  wait(position: number, timeoutMs: number): Promise<boolean> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => waiter.arrive(false), timeoutMs)
      const waiter: Waiter = {
        position,
        arrive: (hasArrived) => {
          clearTimeout(timer)
          this.waiters.delete(waiter)
          resolve(hasArrived)
        },
      }
      this.waiters.add(waiter)
    })
  }

  reached(position: number): void {
    for (const waiter of this.waiters) if (waiter.position <= position) waiter.arrive(true)
  }

  giveUp(): void {
    for (const waiter of this.waiters) waiter.arrive(false)
  }
}
