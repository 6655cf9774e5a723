import type { Views } from '../../engine/index.js'
import { type Log, traceOf } from '../sequencer/log.js'
import type { AppliedCommand, Observer } from '../sequencer/venue.js'

/** A node's observers as one, so that they stay whatever its role. */
export class Audience implements Observer {
  private observers: readonly Observer[] = []

  constructor(private readonly log: Log) {}

  add(observer: Observer): () => void {
    this.observers = [...this.observers, observer]
    return () => {
      this.observers = this.observers.filter((other) => other !== observer)
    }
  }

  applied(command: AppliedCommand, views: Views): (() => void) | undefined {
    let tellAll: (() => void) | undefined
    for (const observer of this.observers) {
      try {
        const tell = observer.applied(command, views)
        if (tell) tellAll = this.inTurn(tellAll, tell)
      } catch (error) {
        this.report(error)
      }
    }
    return tellAll
  }

  private inTurn(before: (() => void) | undefined, tell: () => void): () => void {
    return () => {
      before?.()
      try {
        tell()
      } catch (error) {
        this.report(error)
      }
    }
  }

  private report(error: unknown): void {
    this.log(`An observer failed: ${traceOf(error)}`, { level: 'error' })
  }
}
