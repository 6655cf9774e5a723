import { messageOf } from '../journal/storage-error.js'
import { LedgerError } from './ledger.js'
import { type Answerer, type Call, NO_ANSWER, type Place, READ_LIMIT_MS, type Reply } from './messages.js'
import type { Store } from './store.js'

/** Answers calls from the store at a place. It opens the store for the first call, and again if that failed. */
export class Keeper implements Answerer {
  private opening: Promise<Store> | undefined
  private store: Store | undefined

  constructor(private readonly place: Place) {}

  answer<Value>(call: Call): Promise<Reply<Value>>
  async answer(call: Call): Promise<Reply<unknown>> {
    try {
      const value = await this.perform(call)
      return { value, position: this.store?.position }
    } catch (error) {
      // Prisma's messages begin with the call that failed, and end with the reason.
      const message = messageOf(error).trimEnd()
      const failure = message.slice(message.lastIndexOf('\n') + 1).trim()
      const needsRebuild = error instanceof LedgerError ? error.needsRebuild : /SQLITE_(CORRUPT|NOTADB)/.test(failure)
      return { failure, needsRebuild, position: this.store?.position }
    }
  }

  private async perform(call: Call) {
    if (call.type === 'close') return (await this.opening?.catch(() => undefined))?.close()
    const askedAtMs = performance.now()
    this.opening ??= this.open()
    const store = await this.opening
    if (call.type === 'apply') return store.apply(call.batches)
    if (call.type !== 'read') return
    return store.read((all) => {
      // Its caller has given up, and making it would only make the reads behind it late too.
      if (performance.now() - askedAtMs > READ_LIMIT_MS) throw new Error(NO_ANSWER)
      return Reflect.apply(all[call.name], all, call.args)
    }, call.atLeast)
  }

  private async open(): Promise<Store> {
    try {
      this.store = await openStore(this.place)
      return this.store
    } catch (error) {
      this.opening = undefined
      throw error
    }
  }
}

/** A venue loads the driver of its own database only. */
async function openStore(place: Place): Promise<Store> {
  if ('file' in place) return (await import('../sqlite/ledger-file.js')).LedgerFile.open(place.file)
  return (await import('../postgres/ledger-database.js')).LedgerDatabase.open(place)
}
