import type { Command } from 'commander'
import { preload } from './preload.js'

type VenueFlag = 'data' | 'at' | 'clock' | 'seed' | 'journal' | 'ledger' | 'node'
type NetworkFlag = 'host' | 'port' | 'allowOrigin' | 'publicHost' | 'trustProxy' | 'tlsCert' | 'tlsKey'

export type Flags = Partial<Record<VenueFlag | NetworkFlag | 'logFormat' | 'logLevel', string>> &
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
    .option('--production', 'the real clock, rate limits, no simulator or demo keys, and no clock or reset routes')
    .option('--allow-origin <origin>', 'let pages on this origin call with a key; may be repeated', joinWithComma)
    .option('--public-host <name>', 'a name by which clients reach the venue; may be repeated', joinWithComma)
    .option(
      '--trust-proxy <address>',
      "believe this address or range's X-Forwarded headers; may be repeated",
      joinWithComma,
    )
    .option('--tls-cert <file>', 'serve HTTPS with this certificate, in PEM; SIGHUP reads it again')
    .option('--tls-key <file>', "the certificate's private key, in PEM")
    .option('--log-format <format>', 'text or json (default: text; json with --production)')
    .option('--log-level <level>', 'error, warn, info or debug (default: warn; info with --production)')
    .option('--journal <url>', 'join a cluster: its NATS servers, such as nats://a:4222,nats://b:4222')
    .option('--ledger <url>', "the cluster's PostgreSQL database, as postgres://…")
    .option('--node <name>', "this node's name in a cluster (default: host name and port)")
    .addHelpText('after', ENVIRONMENT_HELP)
    // Loaded on use, so that the other commands do not start slower for it.
    .action(async (flags: Flags) => {
      preload(new URL('./serve/run.js', import.meta.url))
      const { serve, settingsFrom } = await import('./serve/run.js')
      await serve(settingsFrom(flags, process.env))
    })
}

function joinWithComma(value: string, earlier: string | undefined): string {
  return earlier === undefined ? value : `${earlier},${value}`
}
