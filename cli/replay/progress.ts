const TERMINAL_INTERVAL_MS = 100
const LOG_INTERVAL_MS = 5000
const BAR_WIDTH = 24

type Screen = Pick<NodeJS.WriteStream, 'isTTY' | 'columns'> & { write(text: string): unknown }

/** Shows how far a job is: as a bar that is written over on a terminal, and now and then in a log. */
export class ProgressBar {
  private shownAt = performance.now()
  private isShown = false

  constructor(private readonly screen: Screen = process.stderr) {}

  /** `state` is asked only when it is time to draw. */
  show(state: () => [fraction: number, label: string]): void {
    const { screen } = this
    const isDue = performance.now() - this.shownAt >= (screen.isTTY ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS)
    if (!isDue && (this.isShown || !screen.isTTY)) return
    this.shownAt = performance.now()
    this.isShown = true
    const [fraction, label] = state()
    const part = Math.min(Math.max(fraction || 0, 0), 1)
    const text = `${`${Math.floor(100 * part)}%`.padStart(4)} ${label}`
    const bar = `[${'#'.repeat(Math.floor(part * BAR_WIDTH)).padEnd(BAR_WIDTH, '.')}]`
    // A line that wraps could not be written over.
    screen.write(screen.isTTY ? `\r${`${bar} ${text}`.slice(0, (screen.columns || 80) - 1)}\x1b[K` : `${text}\n`)
  }

  /** Writes a line that stays. */
  tell(line: string): void {
    this.clear()
    this.screen.write(`${line}\n`)
  }

  clear(): void {
    if (this.isShown && this.screen.isTTY) this.screen.write('\r\x1b[K')
    this.isShown = false
  }
}
