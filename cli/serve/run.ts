import type { Flags } from '../serve.js'
import { type Server, startServer } from './server.js'
import {
  parseAt,
  parseClock,
  parseName,
  parseOrigins,
  parsePort,
  parseSeed,
  parseSwitch,
  type Settings,
} from './settings.js'
import { welcome } from './welcome.js'

export function settingsFrom(flags: Flags, env: NodeJS.ProcessEnv): Settings {
  function setting<T>(key: keyof Flags, parse: (text: string, name: string) => T): T | undefined {
    const flag = key.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`)
    if (flags[key] !== undefined) return parse(String(flags[key]), `--${flag}`)
    const variable = `CURBSTONE_${flag.toUpperCase().replace('-', '_')}`
    const text = env[variable]
    return text ? parse(text, variable) : undefined
  }
  const empty = setting('empty', parseSwitch) ?? false
  return {
    data: setting('data', parseName) ?? 'curbstone-data',
    host: setting('host', parseName) ?? '127.0.0.1',
    port: setting('port', parsePort) ?? 8080,
    empty,
    simulator: !empty,
    seed: setting('seed', parseSeed),
    production: setting('production', parseSwitch) ?? false,
    at: setting('at', parseAt),
    clock: setting('clock', parseClock),
    defaultClock: 1,
    allowOrigins: setting('allowOrigin', parseOrigins) ?? [],
    adminToken: env.CURBSTONE_ADMIN_TOKEN || undefined,
    log: console.error,
  }
}

export async function serve(settings: Settings): Promise<void> {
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
  if (settings.seed !== undefined) {
    notices.push('--seed is ignored, since the data folder exists. To change it, use PATCH /v1/admin/simulator.')
  }
  if (settings.adminToken !== undefined && settings.adminToken !== adminToken) {
    notices.push("CURBSTONE_ADMIN_TOKEN is ignored, since the data folder exists, and it is no operator's token there.")
  }
  return notices
}
