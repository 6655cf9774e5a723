/** Takes batched items one at a time, for reading two files side by side. Only `fill` has to be awaited. */
export class Cursor<T> {
  private readonly source: AsyncIterator<readonly T[]>
  private items: readonly T[] = []
  private position = 0
  private ended = false

  constructor(batches: AsyncIterable<readonly T[]>) {
    this.source = batches[Symbol.asyncIterator]()
  }

  /** Makes the next `count` items ready, or as many as there are. Resolves with the first. */
  async fill(count = 1): Promise<T | undefined> {
    while (!this.ended && this.items.length - this.position < count) {
      const batch = await this.source.next()
      if (batch.done) this.ended = true
      else {
        this.items = this.items.slice(this.position).concat(batch.value)
        this.position = 0
      }
    }
    return this.peek()
  }

  /** An item that is ready. */
  peek(ahead = 0): T | undefined {
    return this.items[this.position + ahead]
  }

  skip(count = 1): void {
    this.position += count
  }

  async close(): Promise<void> {
    await this.source.return?.()
  }
}
