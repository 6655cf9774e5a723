/** As many as make a journal write of their own. */
const AT_ONCE = 32

/**
 * Serves the requests of one look at the network together, in the order in which they came. Served between two reads
 * of a socket, each would find the processor's caches full of the kernel, and take a good deal longer.
 */
export class Intake {
  private waiting: (() => void)[] = []

  /** `serve` must not throw. */
  add(serve: () => void): void {
    if (this.waiting.push(serve) === 1) setImmediate(this.serveAll)
    else if (this.waiting.length === AT_ONCE) this.serveAll()
  }

  private readonly serveAll = (): void => {
    const { waiting } = this
    this.waiting = []
    for (const serve of waiting) serve()
  }
}
