// Storage reaches the disk through `Connection` and `node:fs/promises` alone. Standing in front of those two finds
// every write, those of later releases included, and leaves no hook for tests in the code that is tested.
import files from 'node:fs/promises'
import { syncBuiltinESMExports } from 'node:module'
import { join } from 'node:path'
import type { Transform, TransformCallback } from 'node:stream'
import { createBrotliCompress, createBrotliDecompress } from 'node:zlib'
import { Connection } from '../../../prisma/sqlite/connection.js'

export interface Access {
  readonly path: string
  /** The function's name, or how the SQL begins. */
  readonly action: string
  readonly isWrite: boolean
  perform(): Promise<unknown>
}

export interface Interceptor {
  readonly folder: string
  take(access: Access): Promise<unknown>
  /** Hears of each open file, with the means to close it as the end of a process would. */
  opened(close: () => Promise<unknown>): void
}

const FILE_WRITES = ['writeFile', 'appendFile', 'copyFile', 'rename', 'link', 'rm', 'unlink', 'mkdir', 'truncate']
const FILE_READS = ['open', 'readFile', 'readdir', 'stat', 'access', 'chmod']
const HANDLE_WRITES = ['write', 'writev', 'writeFile', 'appendFile', 'truncate', 'sync', 'datasync']
const HANDLE_READS = ['read', 'readv', 'readFile', 'stat', 'close']
const SQL_CALLS = ['run', 'all', 'exec', 'close']
const SQL_WRITES = /^(INSERT INTO|DELETE FROM|UPDATE) [\w."`]+|^(INSERT|BEGIN IMMEDIATE|COMMIT|CREATE|DROP|BEGIN(?=;))/

const CODECS: readonly object[] = [createBrotliCompress(), createBrotliDecompress()].map(Object.getPrototypeOf)

type Call = (...given: unknown[]) => Promise<unknown>

/** Sends all access to the interceptor's folder through it, until the function returned is called. */
export function intercept(interceptor: Interceptor): () => void {
  const isOurs = (path: unknown): path is string => typeof path === 'string' && path.includes(interceptor.folder)
  const opening = (owner: object, action: string, watch?: (opened: object, path: string) => Promise<void>) =>
    replace(owner, action, (real, [path, ...rest]) => {
      if (!isOurs(path)) return real(path, ...rest)
      const perform = async () => {
        const result = await real(path, ...rest)
        if (result instanceof Object) await watch?.(result, path)
        return result
      }
      return interceptor.take({ path, action, isWrite: FILE_WRITES.includes(action), perform })
    })
  const restores = [
    ...[...FILE_WRITES, ...FILE_READS].map((action) =>
      opening(files, action, action === 'open' ? (handle, path) => watchHandle(interceptor, handle, path) : undefined),
    ),
    ...['open', 'openReadOnly'].map((action) =>
      opening(Connection, action, (connection, path) => watchConnection(interceptor, connection, path)),
    ),
    ...CODECS.map((codec) => watchCodec(interceptor, codec)),
  ]
  syncBuiltinESMExports()
  return () => {
    for (const restore of restores) restore()
    syncBuiltinESMExports()
  }
}

async function watchHandle(interceptor: Interceptor, handle: object, path: string): Promise<void> {
  interceptor.opened(methodOf(handle, 'close'))
  for (const action of [...HANDLE_WRITES, ...HANDLE_READS]) {
    const isWrite = HANDLE_WRITES.includes(action)
    replace(handle, action, (real, given) => interceptor.take({ path, action, isWrite, perform: () => real(...given) }))
  }
}

async function watchConnection(interceptor: Interceptor, connection: object, path: string): Promise<void> {
  interceptor.opened(methodOf(connection, 'close'))
  // A connection runs its calls in the order in which they were made.
  let latest: Promise<unknown> = Promise.resolve()
  for (const name of SQL_CALLS) {
    replace(connection, name, (real, given) => {
      const verb = SQL_WRITES.exec(String(given[0]).trimStart())?.[0]
      const access = { path, action: verb ?? name, isWrite: verb !== undefined, perform: () => real(...given) }
      const result = latest.then(() => interceptor.take(access))
      latest = result.catch(() => undefined)
      return result
    })
  }
}

/** Compression also ends when the machine likes, so it takes its turn among the accesses. */
function watchCodec(interceptor: Interceptor, prototype: object): () => void {
  const real: Transform['_transform'] = Reflect.get(prototype, '_transform')
  const path = join(interceptor.folder, 'archive')
  function inTurn(this: Transform, bytes: Buffer, encoding: BufferEncoding, done: TransformCallback) {
    // Bad input ends in the stream's error, and never in the callback.
    const perform = () => new Promise((resolve) => real.call(this.once('error', resolve), bytes, encoding, resolve))
    interceptor.take({ path, action: 'compression', isWrite: false, perform }).then(() => done(), done)
  }
  Reflect.set(prototype, '_transform', inTurn)
  return () => Reflect.deleteProperty(prototype, '_transform')
}

function methodOf(owner: object, name: string): Call {
  const method: Call = Reflect.get(owner, name)
  return method.bind(owner)
}

function replace(owner: object, name: string, instead: (real: Call, given: unknown[]) => Promise<unknown>): () => void {
  const original: unknown = Reflect.get(owner, name)
  const real = methodOf(owner, name)
  Reflect.set(owner, name, (...given: unknown[]) => instead(real, given))
  return () => Reflect.set(owner, name, original)
}
