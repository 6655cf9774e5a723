/** As many as make a journal write of their own. */
const AT_ONCE = 32
/** How long reads are served between two looks at the network. */
const READ_SLICE_MS = 5

/** It must not throw. */
type Serve = () => void

/** The requests that wait in one caller's line. */
type Line = { readonly serve: Serve; readonly connection: object }[]

/**
 * Serves the requests of one look at the network together, in the order in which they came. Served between two reads
 * of a socket, each would find the processor's caches full of the kernel, and take a good deal longer.
 *
 * A read of a few bytes can cost as much as a thousand orders. So reads wait in a line for each caller, and the lines
 * take turns, after the commands and for a slice of time. A connection's requests never pass each other.
 */
export class Intake {
  private commands: Serve[] = []
  /** By caller, in the order of their turns. */
  private readonly lines = new Map<object, Line>()
  /** For each connection that has requests in a line, the caller whose line it is and the last of them. */
  private readonly places = new Map<object, { readonly caller: object; readonly last: Serve }>()
  private isDue = false

  addCommand(serve: Serve, connection: object): void {
    const place = this.places.size > 0 ? this.places.get(connection) : undefined
    if (place) this.addRead(serve, connection, place.caller)
    else if (this.commands.push(serve) === AT_ONCE) this.serveCommands()
    else this.serveSoon()
  }

  addRead(serve: Serve, connection: object, reader: object): void {
    const caller = this.places.get(connection)?.caller ?? reader
    this.places.set(connection, { caller, last: serve })
    const line = this.lines.get(caller) ?? []
    line.push({ serve, connection })
    this.lines.set(caller, line)
    this.serveSoon()
  }

  private serveSoon(): void {
    if (this.isDue) return
    this.isDue = true
    setImmediate(this.serveAll)
  }

  private readonly serveAll = (): void => {
    this.isDue = false
    this.serveCommands()
    if (this.lines.size > 0) void this.serveLines()
  }

  private serveCommands(): void {
    const { commands } = this
    this.commands = []
    for (const serve of commands) serve()
  }

  private async serveLines(): Promise<void> {
    const until = performance.now() + READ_SLICE_MS
    // A line that is put back comes round again in this same loop.
    for (const [caller, line] of this.lines) {
      const first = line.shift()
      this.lines.delete(caller)
      if (line.length > 0) this.lines.set(caller, line)
      if (first && this.places.get(first.connection)?.last === first.serve) this.places.delete(first.connection)
      first?.serve()
      // Its answer is written out once its promise has settled, and that is most of its cost.
      await new Promise((resolve) => process.nextTick(resolve))
      if (performance.now() >= until) break
    }
    if (this.lines.size > 0) this.serveSoon()
  }
}
