import { readFile } from 'node:fs/promises'

/**
 * Files that anybody may ask for, of which all answers share one copy. A client can leave a thousand answers unread on
 * one connection, and each would otherwise hold a copy of its own, or an open file that Node never closes.
 */
export class SharedFiles {
  private readonly files = new Map<string, { readonly version: string; readonly bytes: Promise<Buffer> }>()

  /** The file is read again when its `version` changes, or if it could not be read. */
  read(path: string, version = ''): Promise<Buffer> {
    const known = this.files.get(path)
    if (known?.version === version) return known.bytes
    const bytes = readFile(path)
    this.files.set(path, { version, bytes })
    bytes.catch(() => this.files.delete(path))
    return bytes
  }
}
