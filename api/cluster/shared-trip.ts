/**
 * One round trip at a time, for any number of callers. A caller never gets the trip that is under way, which may
 * have been answered before it asked.
 */
export class SharedTrip<T> {
  private underWay: Promise<unknown> = Promise.resolve()
  private next: Promise<T> | undefined

  constructor(private readonly travel: () => Promise<T>) {}

  join(): Promise<T> {
    if (this.next) return this.next
    const trip = this.underWay.then(() => {
      this.next = undefined
      return this.travel()
    })
    this.next = trip
    this.underWay = trip.catch(() => undefined)
    return trip
  }
}
