import { reject } from '../rejection.js'

/** The durations and amounts of the house rules, which an operator can change. */
export const SETTINGS = {
  delivery_timeout_ms: {
    initial: 500,
    min: 1,
    max: 60_000,
    meaning: 'How long the owner of an Order Delivery order has to answer',
  },
  do_not_display_min_qty: {
    initial: 1_000,
    min: 1,
    max: 10_000_000,
    meaning: 'The least quantity of a do_not_display order',
  },
  cash_cutoff_minute: {
    initial: 900,
    min: 480,
    max: 1_020,
    meaning: 'The last minute after midnight, New York time, at which a cash cross may arrive',
  },
  sellers_option_max_days: {
    initial: 60,
    min: 4,
    max: 180,
    meaning: "The most calendar days until a seller's option settles",
  },
  open_cutoff_ms: {
    initial: 120_000,
    min: 0,
    max: 3_600_000,
    meaning: 'How long before the open its auction orders are frozen',
  },
  close_cutoff_ms: {
    initial: 300_000,
    min: 0,
    max: 3_600_000,
    meaning: 'How long before the close its auction orders are frozen',
  },
  halt_quote_only_ms: {
    initial: 300_000,
    min: 1_000,
    max: 900_000,
    meaning: 'The quote-only period before a halt auction',
  },
  ipo_quote_only_ms: {
    initial: 900_000,
    min: 1_000,
    max: 3_600_000,
    meaning: 'The quote-only period before an IPO auction',
  },
  extension_ms: {
    initial: 300_000,
    min: 1_000,
    max: 3_600_000,
    meaning: 'How much an extension adds to a quote-only period',
  },
  max_extensions: { initial: 2, min: 0, max: 10, meaning: 'How often a quote-only period extends itself' },
  extension_move_percent: {
    initial: 10,
    min: 1,
    max: 100,
    meaning: 'The move in the indicative price that extends a quote-only period',
  },
  extension_move_cents: { initial: 50, min: 0, max: 100_000, meaning: 'The least that this move must be' },
  extension_window_ms: {
    initial: 15_000,
    min: 1_000,
    max: 300_000,
    meaning: 'The time before the auction over which that move is measured',
  },
  auction_feed_interval_ms: {
    initial: 5_000,
    min: 1_000,
    max: 60_000,
    meaning: 'The time between auction updates, and between price indications',
  },
  max_open_orders_per_port: {
    initial: 1_000_000,
    min: 1,
    max: 10_000_000,
    meaning: 'How many open orders a port may have',
  },
  max_trades_per_sweep: {
    initial: 10_000,
    min: 100,
    max: 1_000_000,
    meaning: 'How many resting orders, or slices of them, one order may meet at one time',
  },
  market_data_needs_key: {
    initial: 0,
    min: 0,
    max: 1,
    meaning: 'With 1, public market data is closed to anonymous users',
  },
} as const

export type SettingName = keyof typeof SETTINGS
export type Settings = Readonly<Record<SettingName, number>>

function isSetting(name: string): name is SettingName {
  return Object.hasOwn(SETTINGS, name)
}

export const DEFAULT_SETTINGS = Object.fromEntries(
  Object.entries(SETTINGS).map(([name, { initial }]) => [name, initial]),
) as Settings

export function checkSettings(changes: Partial<Settings>): void {
  for (const [name, value] of Object.entries(changes)) {
    if (!isSetting(name))
      reject('invalid_request', `${name} is not a setting; the settings are ${Object.keys(SETTINGS).join(', ')}`, name)
    const { min, max } = SETTINGS[name]
    if (!Number.isInteger(value) || value < min || value > max) {
      reject('invalid_request', `${name} must be a whole number from ${min} to ${max}`, name)
    }
  }
}
