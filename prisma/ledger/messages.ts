import type { Batch } from '../journal/journal.js'
import type { FileReads } from './reads.js'

export type ReadName = keyof FileReads

export type Call =
  | { readonly type: 'open'; readonly file: string }
  | { readonly type: 'apply'; readonly batches: readonly Batch[] }
  | { readonly type: 'read'; readonly name: ReadName; readonly args: readonly unknown[] }
  | { readonly type: 'close' }

export type Request = Call & { readonly id: number }

export type Reply<Value> =
  | { readonly id: number; readonly value: Value }
  | { readonly id: number; readonly failure: string; readonly needsRebuild?: boolean }
