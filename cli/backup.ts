import type { Command } from 'commander'
import type { Manifest } from '../prisma/journal/backup-manifest.js'
import { folderName, withDataOption } from './backup/data-option.js'
import { counted, sized } from './backup/figures.js'
import type { BackupOptions } from './backup/take.js'

const JSON_FLAG = ['--json', 'print the result as JSON'] as const

interface Done {
  readonly backup: string
  readonly data: string
  readonly manifest: Manifest
}

// Each is loaded on use, so that the other commands do not start slower for it.
export function addBackupCommands(program: Command): void {
  withDataOption(program.command('backup'), 'the data folder')
    .description('copy a data folder as it stands at one moment, also while it trades')
    .argument('<backup>', 'the new folder to write it to', folderName)
    .option('--with-credentials', 'also copy credentials.json, which holds a token and keys in the clear')
    .option(...JSON_FLAG)
    .action(async (backup: string, options: BackupOptions & { json?: true }) => {
      const { takeBackup } = await import('./backup/take.js')
      const done = await takeBackup(backup, options, console.error)
      console.log(options.json ? asJson(done) : `Backed up ${done.data} to ${done.backup}: ${contentsOf(done)}.`)
    })

  withDataOption(program.command('restore'), 'the folder to make, which must be new or empty')
    .description('make a data folder from a backup')
    .argument('<backup>', 'a folder that backup wrote', folderName)
    .option(...JSON_FLAG)
    .action(async (backup: string, options: { data: string; json?: true }) => {
      const { restoreBackup } = await import('./backup/restore.js')
      const done = await restoreBackup(backup, options.data)
      const { created_at } = done.manifest
      console.log(
        options.json ? asJson(done) : `Restored ${done.data} as it was at ${created_at}: ${contentsOf(done)}.`,
      )
    })
}

function bytesOf({ manifest }: Done): number {
  return manifest.files.reduce((sum, { bytes }) => sum + bytes, 0)
}

function contentsOf(done: Done): string {
  const { position, last_seq, files } = done.manifest
  return `to batch ${position} and event ${last_seq}, ${sized(bytesOf(done))} in ${counted(files.length, 'file')}`
}

function asJson(done: Done): string {
  const { created_at, position, last_seq, files } = done.manifest
  const { backup, data } = done
  return JSON.stringify({ backup, data, created_at, position, last_seq, files: files.length, bytes: bytesOf(done) })
}
