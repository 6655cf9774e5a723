import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** For tests: a folder to write files in, which goes when the process ends. */
export function scratchFiles() {
  const folder = mkdtempSync(join(tmpdir(), 'curbstone-'))
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
  let count = 0
  function write(content: string | Uint8Array, name = `file-${++count}`): string {
    writeFileSync(join(folder, name), content)
    return join(folder, name)
  }
  return { folder, write }
}
