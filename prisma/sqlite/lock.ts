/** Lets one holder in at a time, in the order in which they asked. */
export class Lock {
  private free: Promise<void> = Promise.resolve()

  /** Resolves with the function that releases it. */
  acquire(): Promise<() => void> {
    const before = this.free
    return new Promise((acquired) => {
      this.free = new Promise((release) => before.then(() => acquired(release)))
    })
  }

  async during<T>(work: () => Promise<T>): Promise<T> {
    const release = await this.acquire()
    try {
      return await work()
    } finally {
      release()
    }
  }
}
