import { setImmediate as nextLoop } from 'node:timers/promises'
import type { Access, Interceptor } from './interception.js'

/** The stores in a data folder, each of which can be slow or fail by itself. */
export const STORES = ['journal', 'snapshot', 'archive', 'ledger'] as const
export type Store = (typeof STORES)[number] | 'folder'

export interface Waiting extends Access {
  readonly store: Store
  readonly resolve: (result: unknown) => void
  readonly reject: (error: unknown) => void
}

/** Lets all happen that waits only for the event loop. */
export async function quiet(): Promise<void> {
  do await nextLoop()
  while (process.getActiveResourcesInfo().includes('Immediate'))
}

/**
 * Holds each access to a real folder until the episode lets it happen. One happens at a time, while the venue has
 * nothing else to do, so the order of everything follows from the seed and not from the machine.
 */
export class Disk implements Interceptor {
  waiting: Waiting[] = []
  private power: 'on' | 'failing' | 'off' = 'off'
  private closers: (() => Promise<unknown>)[] = []

  constructor(readonly folder: string) {}

  /** While no venue runs, the episode's own access goes straight through. */
  take(access: Access): Promise<unknown> {
    if (this.power === 'off') return access.perform()
    if (this.power === 'failing') return Promise.reject(new Error('the process has ended'))
    const name = access.path.slice(access.path.indexOf(this.folder) + this.folder.length + 1)
    const store = STORES.find((each) => name.startsWith(each)) ?? 'folder'
    const { path, action, isWrite, perform } = access
    return new Promise((resolve, reject) => {
      this.waiting.push({ path, action, isWrite, perform, store, resolve, reject })
    })
  }

  opened(close: () => Promise<unknown>): void {
    this.closers.push(close)
  }

  switchOn(): void {
    this.power = 'on'
  }

  async finish(access: Waiting): Promise<void> {
    this.remove(access)
    await access.perform().then(access.resolve, access.reject)
  }

  fail(access: Waiting, cause: 'full' | 'broken'): void {
    this.remove(access)
    const isSql = access.path.endsWith('.sqlite')
    const code = cause === 'full' ? (isSql ? 'SQLITE_FULL' : 'ENOSPC') : isSql ? 'SQLITE_IOERR' : 'EIO'
    access.reject(Object.assign(new Error(`${code}: the disk is ${cause}`), { code }))
  }

  /** Nothing more reaches the disk. What is left of the venue runs into errors, and so lets go of its timers. */
  async cutOff(): Promise<void> {
    this.power = 'failing'
    for (const { reject } of this.waiting.splice(0)) reject(new Error('the process has ended'))
    await quiet()
    for (const close of this.closers.splice(0)) await close()
    this.power = 'off'
  }

  private remove(access: Waiting): void {
    this.waiting = this.waiting.filter((other) => other !== access)
  }
}
