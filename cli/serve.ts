import type { Command } from 'commander'
import { type Server, startServer } from './serve/server.js'
import {
  parseAt,
  parseClock,
  parseName,
  parseOrigins,
  parsePort,
  parseSwitch,
  type Settings,
} from './serve/settings.js'
import { welcome } from './serve/welcome.js'

export type Flags = Partial<Record<'data' | 'host' | 'port' | 'at' | 'clock' | 'allowOrigin', string>> &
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
    .option('--empty', 'give a new sandbox no demo symbols, members or orders')
    .option('--at <time>', 'when a new sandbox begins, in New York time (default: "2013-06-03 10:00")')
    .option('--clock <rate>', 'manual, real, or a rate such as 60x (default: as it was; 1x in a new sandbox)')
    .option('--production', 'the real clock, no demo keys, and no clock or reset routes')
    .option('--allow-origin <origin>', 'let pages on this origin call with a key; may be repeated', joinWithComma)
    .addHelpText('after', ENVIRONMENT_HELP)
    .action((flags: Flags) => serve(settingsFrom(flags, process.env)))
}

export function settingsFrom(flags: Flags, env: NodeJS.ProcessEnv): Settings {
  function setting<T>(key: keyof Flags, parse: (text: string, name: string) => T): T | undefined {
    const flag = key.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`)
    if (flags[key] !== undefined) return parse(String(flags[key]), `--${flag}`)
    const variable = `CURBSTONE_${flag.toUpperCase().replace('-', '_')}`
    const text = env[variable]
    return text ? parse(text, variable) : undefined
  }
  return {
    data: setting('data', parseName) ?? 'curbstone-data',
    host: setting('host', parseName) ?? '127.0.0.1',
    port: setting('port', parsePort) ?? 8080,
    empty: setting('empty', parseSwitch) ?? false,
    production: setting('production', parseSwitch) ?? false,
    at: setting('at', parseAt),
    clock: setting('clock', parseClock),
    defaultClock: 1,
    allowOrigins: setting('allowOrigin', parseOrigins) ?? [],
    adminToken: env.CURBSTONE_ADMIN_TOKEN || undefined,
    log: console.error,
  }
}

async function serve(settings: Settings): Promise<void> {
  // A repeated signal changes nothing: under npm, one Ctrl-C arrives twice.
  const signaled = new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve))
  const server = await startServer(settings)
  try {
    for (const notice of ignored(server, settings)) settings.log(notice)
    console.log(await server.venue.read((views) => welcome(server, views, settings.adminToken)))
    await signaled
  } finally {
    await server.close()
  }
}

function ignored({ isNew, adminToken, venue }: Server, settings: Settings): string[] {
  if (isNew) return []
  const notices: string[] = []
  if (settings.at !== undefined) {
    const hint = venue.views.market().production ? '' : ' To start again at another time, use POST /v1/admin/reset.'
    notices.push(`--at is ignored, since the data folder exists.${hint}`)
  }
  if (settings.adminToken !== undefined && settings.adminToken !== adminToken) {
    notices.push("CURBSTONE_ADMIN_TOKEN is ignored, since the data folder exists, and it is no operator's token there.")
  }
  return notices
}

function joinWithComma(value: string, earlier: string | undefined): string {
  return earlier === undefined ? value : `${earlier},${value}`
}
