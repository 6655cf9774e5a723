#!/usr/bin/env node
import { readFileSync } from 'node:fs'
import { Command, CommanderError } from 'commander'
import { VenueError } from '../api/sequencer/venue.js'
import { StorageError } from '../prisma/journal/storage-error.js'
import { LedgerError } from '../prisma/ledger/ledger.js'
import { addAdminTokenCommand } from './admin-token.js'
import { addArchiveCommand } from './archive.js'
import { addBackupCommands } from './backup.js'
import { addClusterCommands } from './cluster.js'
import { addCompareCommand } from './compare.js'
import { addDrillCommand } from './drill.js'
import { addImportCommand } from './import.js'
import { addReplayCommand } from './replay.js'
import { addScenarioCommand } from './scenario.js'
import { addServeCommand } from './serve.js'
import { UsageError } from './usage-error.js'
import { addVerifyCommand } from './verify.js'

const BAD_USAGE = 2
/** Their messages say all that the user needs. Any other error is a fault of ours, and keeps its stack. */
const EXPLAINED = [UsageError, StorageError, LedgerError, VenueError]

const manifest: { version: string; description: string } = JSON.parse(
  readFileSync(new URL('../../package.json', import.meta.url), 'utf8'),
)

function complain(message: string): void {
  console.error(`curbstone: ${message.trim().replace(/\s*\n\s*/g, ' ')}`)
}

const program = new Command('curbstone')
  .description(manifest.description)
  .version(manifest.version)
  .exitOverride()
  .configureOutput({ outputError: (message) => complain(message.replace(/^error: /, '')) })
addServeCommand(program)
addScenarioCommand(program)
addReplayCommand(program)
addCompareCommand(program)
addImportCommand(program)
addDrillCommand(program)
addVerifyCommand(program)
addBackupCommands(program)
addArchiveCommand(program)
addAdminTokenCommand(program)
addClusterCommands(program)

try {
  await program.parseAsync()
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_USAGE
  } else if (error instanceof Error && EXPLAINED.some((type) => error instanceof type)) {
    complain(error.message)
    process.exitCode = BAD_USAGE
  } else {
    throw error
  }
}
