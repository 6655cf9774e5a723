import { isIP } from 'node:net'
import type { AppOptions } from '../../api/app.js'
import type { Log } from '../../api/sequencer/log.js'
import {
  type ClockRate,
  dayOf,
  FIRST_DAY,
  formatDay,
  LAST_DAY,
  parseNewYorkTime,
  parseTime,
  type Time,
} from '../../engine/index.js'
import { MAX_SEED } from '../../sim/market/dice.js'
import { UsageError } from '../usage-error.js'

export interface Settings {
  readonly data: string
  readonly host: string
  readonly port: number
  readonly empty: boolean
  /** Whether a sandbox has a simulator. A new one's runs from the start, with `seed`. */
  readonly simulator: boolean
  readonly seed: number | undefined
  readonly production: boolean
  readonly at: Time | undefined
  readonly clock: ClockRate | undefined
  /** A new sandbox's clock, if none is asked for. */
  readonly defaultClock: ClockRate
  readonly adminToken: string | undefined
  readonly allowOrigins: readonly string[]
  readonly publicHosts?: readonly string[]
  readonly trustedProxies?: readonly string[]
  /** The names of two files. */
  readonly tlsCert?: string
  readonly tlsKey?: string
  /** A cluster's. The two URLs may hold passwords. */
  readonly journal?: string
  readonly ledger?: string
  readonly node?: string
  readonly limits?: AppOptions['limits']
  readonly stream?: AppOptions['stream']
  readonly log: Log
  readonly logsRequests?: boolean
}

const MAX_RATE = 100_000

// Each parser takes the name under which the user gave the value: a flag, a variable or an option.

export function parseAt(text: string, name: string): Time {
  const time = parseNewYorkTime(text) ?? parseTime(text)
  if (time === undefined || dayOf(time) < FIRST_DAY || dayOf(time) > LAST_DAY) {
    const range = `from ${formatDay(FIRST_DAY)} to ${formatDay(LAST_DAY)}`
    throw new UsageError(`${name} must be a New York time such as "2013-06-03 10:00", ${range}, not "${text}"`)
  }
  return time
}

export function parseClock(text: string, name: string): ClockRate {
  const word = text.toLowerCase()
  if (word === 'real') return 'real'
  if (word === 'manual') return 0
  const rate = /^\d+(\.\d+)?x?$/.test(word) ? Number.parseFloat(word) : Number.NaN
  if (rate <= MAX_RATE) return rate
  throw new UsageError(`${name} must be manual, real, or a rate such as 1x or 60x, up to ${MAX_RATE}x, not "${text}"`)
}

export function formatRate(rate: ClockRate): string {
  if (rate === 'real') return 'real'
  return rate === 0 ? 'manual' : `${rate}x`
}

export function parsePort(text: string, name: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text)
  throw new UsageError(`${name} must be a number from 1 to 65535, or 0 for any free port, not "${text}"`)
}

export function parseSeed(text: string, name: string): number {
  if (/^\d{1,10}$/.test(text) && Number(text) <= MAX_SEED) return Number(text)
  throw new UsageError(`${name} must be a whole number from 0 to ${MAX_SEED}, not "${text}"`)
}

export function parseSwitch(text: string, name: string): boolean {
  if (/^(1|true|yes)$/i.test(text)) return true
  if (/^(0|false|no)$/i.test(text)) return false
  throw new UsageError(`${name} must be true or false, not "${text}"`)
}

/** A list with commas between its origins. `*` stands for all. */
export function parseOrigins(text: string, name: string): string[] {
  return text.split(',').map((entry) => {
    if (entry.trim() === '*') return '*'
    const url = URL.parse(entry.trim())
    if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin
    throw new UsageError(`${name} must be an origin such as https://app.example.com, with no path, not "${entry}"`)
  })
}

/** A list with commas between its names. */
export function parseHostNames(text: string, name: string): string[] {
  return text.split(',').map((entry) => {
    const host = entry.trim().toLowerCase().replace(/\.$/, '')
    if (/^[\w-]+(\.[\w-]+)*$/.test(host) || isIP(host) !== 0) return host
    throw new UsageError(`${name} must be a name such as venue.example.com, with no scheme or port, not "${entry}"`)
  })
}

/** A list with commas between its addresses and ranges. */
export function parseProxies(text: string, name: string): string[] {
  return text.split(',').map((entry) => {
    const [, address = '', bits] = /^([^/%]+)(?:\/([1-9]\d{0,2}))?$/.exec(entry.trim()) ?? []
    const version = isIP(address)
    if (entry.trim() === 'loopback' || (version !== 0 && Number(bits ?? 0) <= (version === 4 ? 32 : 128)))
      return entry.trim()
    throw new UsageError(`${name} must be an address, a range such as 10.0.0.0/8, or loopback, not "${entry}"`)
  })
}

export function parseOneOf<Word extends string>(words: readonly Word[]): (text: string, name: string) => Word {
  return (text, name) => {
    const word = words.find((each) => each === text.toLowerCase())
    if (word === undefined) throw new UsageError(`${name} must be one of ${words.join(', ')}, not "${text}"`)
    return word
  }
}

export function parseName(text: string, name: string): string {
  if (text.trim() === '') throw new UsageError(`${name} must not be empty`)
  return text
}

/** Refuses what no data folder could make sense of, before any is touched. */
export function checkSettings({ production, clock, at, adminToken, simulator, seed }: Settings): void {
  if (seed !== undefined && (production || !simulator)) {
    throw new UsageError('A seed is for the simulator, which this venue would not have; leave out --seed')
  }
  if (production && clock !== undefined && clock !== 'real') {
    throw new UsageError('A production venue runs on the real clock; leave out --clock or --production')
  }
  if (at !== undefined && (production || clock === 'real')) {
    throw new UsageError('The real clock cannot start at another time; leave out --at')
  }
  if (adminToken !== undefined && !/^[\x21-\x7e]{1,256}$/.test(adminToken)) {
    throw new UsageError('CURBSTONE_ADMIN_TOKEN must be at most 256 ASCII letters, digits and marks, without spaces')
  }
}
