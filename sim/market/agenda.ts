import { NEVER, type Time } from '../../engine/index.js'

/** What is to be done later, in order of time and then of planning. */
export class Agenda {
  private items: { readonly at: Time; readonly act: () => void }[] = []

  get dueAt(): Time {
    return this.items[0]?.at ?? NEVER
  }

  plan(at: Time, act: () => void): void {
    this.items.splice(this.items.findLastIndex((item) => item.at <= at) + 1, 0, { at, act })
  }

  runUntil(now: Time): void {
    while (this.dueAt <= now) this.items.shift()?.act()
  }
}
