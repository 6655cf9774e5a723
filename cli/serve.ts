import type { Command } from 'commander'

export type Flags = Partial<Record<'data' | 'host' | 'port' | 'at' | 'clock' | 'seed' | 'allowOrigin', string>> &
  Partial<Record<'empty' | 'production', boolean>>

const ENVIRONMENT_HELP = `
Every flag can also be set as a variable, such as CURBSTONE_PORT or CURBSTONE_ALLOW_ORIGIN; the flag wins.
CURBSTONE_ADMIN_TOKEN sets the first operator's token. Without it, one is made up and printed.`

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('run the exchange')
    .option('--data <folder>', 'where everything is kept (default: ./curbstone-data)')
    .option('--host <address>', 'the address to listen on (default: 127.0.0.1)')
    .option('--port <number>', 'the port to listen on, or 0 for any free one (default: 8080)')
    .option('--empty', 'no simulator, and no demo symbols or members in a new sandbox')
    .option('--seed <number>', "the simulator's seed in a new sandbox (default: 1)")
    .option('--at <time>', 'when a new sandbox begins, in New York time (default: "2013-06-03 10:00")')
    .option('--clock <rate>', 'manual, real, or a rate such as 60x (default: as it was; 1x in a new sandbox)')
    .option('--production', 'the real clock, no simulator or demo keys, and no clock or reset routes')
    .option('--allow-origin <origin>', 'let pages on this origin call with a key; may be repeated', joinWithComma)
    .addHelpText('after', ENVIRONMENT_HELP)
    // Loaded on use, so that the other commands do not start slower for it.
    .action(async (flags: Flags) => {
      const { serve, settingsFrom } = await import('./serve/run.js')
      await serve(settingsFrom(flags, process.env))
    })
}

function joinWithComma(value: string, earlier: string | undefined): string {
  return earlier === undefined ? value : `${earlier},${value}`
}
