import { chmod, constants, copyFile, mkdir } from 'node:fs/promises'
import { dirname } from 'node:path'

/** A copy that only its owner can read, whatever mode the file had got on its way. */
export async function copyPrivately(file: string, copy: string): Promise<void> {
  await mkdir(dirname(copy), { recursive: true, mode: 0o700 })
  await copyFile(file, copy, constants.COPYFILE_FICLONE)
  await chmod(copy, 0o600)
}
