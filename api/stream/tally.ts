/** A count for each key, which keeps nothing for a key at 0. */
export class Tally<Key> {
  private readonly counts = new Map<Key, number>()

  of(key: Key): number {
    return this.counts.get(key) ?? 0
  }

  add(key: Key, change: number): void {
    const count = this.of(key) + change
    if (count === 0) this.counts.delete(key)
    else this.counts.set(key, count)
  }
}
