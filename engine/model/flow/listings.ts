// When an episode takes place, and what there is to trade.
import { dayFromDate, timeAt } from '../../calendar/dates.js'
import type { Command } from '../../commands.js'
import { DOLLAR, type Time } from '../../units.js'
import { OPERATOR as by, type Crowd, MEMBERS } from './crowd.js'
import type { Dice } from './dice.js'
import { OFFICERS } from './operators.js'

/** The eve of each dated rule, so that the roll to the next day changes the rules; and early closes and holidays. */
const DAYS = [
  dayFromDate(2008, 10, 10),
  dayFromDate(2010, 9, 9),
  dayFromDate(2011, 2, 25),
  dayFromDate(2012, 11, 23),
  dayFromDate(2013, 1, 30),
  dayFromDate(2013, 1, 31),
  dayFromDate(2013, 3, 15),
  dayFromDate(2013, 3, 28),
  dayFromDate(2013, 4, 5),
  dayFromDate(2013, 5, 3),
  dayFromDate(2013, 6, 3),
  dayFromDate(2013, 7, 3),
  dayFromDate(2013, 8, 2),
  dayFromDate(2013, 10, 11),
  dayFromDate(2013, 11, 1),
  dayFromDate(2014, 2, 21),
  dayFromDate(2017, 9, 1),
  dayFromDate(2019, 12, 24),
  dayFromDate(2020, 2, 21),
  dayFromDate(2020, 3, 9),
  dayFromDate(2024, 5, 24),
  dayFromDate(2025, 10, 31),
  dayFromDate(2025, 11, 28),
  dayFromDate(2026, 3, 6),
]

const CLOSES = [0.0004, 0.12, 0.7499, 0.75, 0.9998, 1, 1.02, 3, 3.01, 9.5, 20, 20, 25, 26.3, 50, 51, 134.5, 300, 1_200]

export function startTime(dice: Dice): Time {
  return timeAt(dice.pick(DAYS), dice.pick([7, 9, 9, 9, 10, 10, 12, 14, 15]), dice.pick([0, 20, 25, 50]))
}

export function foundingCommands(crowd: Crowd): Command[] {
  const { dice } = crowd
  const symbols = dice.weighted([
    [40, 1],
    [40, 2],
    [15, 3],
    [4, 5],
    [0.3, 20],
  ])
  return [
    { type: 'found', production: false, clock: 0 },
    ...MEMBERS.map((mpid, at): Command => {
      return { type: 'add_member', by, mpid, orderDelivery: at < 2 || dice.chance(0.7), brokers: MEMBERS.slice(0, at) }
    }),
    ...MEMBERS.map((member): Command => ({ type: 'add_port', by, member, kind: 'order_entry', keyHash: member })),
    { type: 'add_port', by, kind: 'tape', keyHash: 'tape' },
    ...OFFICERS.map((name): Command => ({ type: 'add_operator', by, name, role: 'senior_officer', tokenHash: name })),
    ...['cross_with_satisfy', 'cross_with_yield'].map((term): Command => {
      return { type: 'switch_term', by, term, enabled: dice.chance(0.9) }
    }),
    ...(dice.chance(0.3) ? [otherSettings(dice)] : []),
    ...Array.from({ length: symbols }, () => listing(crowd)),
  ]
}

function otherSettings(dice: Dice): Command {
  const settings = {
    delivery_timeout_ms: dice.pick([1, 5_000, 60_000, 60_000]),
    halt_quote_only_ms: dice.pick([30_000, 300_000, 900_000]),
    ipo_quote_only_ms: dice.pick([60_000, 900_000]),
    close_cutoff_ms: dice.pick([60_000, 300_000, 900_000]),
    max_extensions: dice.between(0, 3),
    extension_move_percent: dice.pick([1, 10]),
    extension_move_cents: dice.pick([0, 50]),
  }
  return { type: 'update_settings', by, settings }
}

/** Names are random, so that the order of adding is not the alphabet's. */
export function listing({ dice }: Crowd): Command {
  const symbol = Array.from({ length: 3 }, () => String.fromCharCode(dice.between(65, 90))).join('')
  const price = Math.round(dice.pick(CLOSES) * DOLLAR)
  const listed = dice.chance(0.6)
  const etp = dice.chance(0.25)
  const history = dice.weighted<{ previousClose?: number; issuePrice?: number }>([
    [20, { previousClose: price }],
    [listed ? 2.5 : 0, { issuePrice: price }],
    [1, {}],
  ])
  return {
    type: 'add_symbol',
    by,
    symbol,
    listed,
    etp,
    tier: dice.pick([1, 1, 2]),
    leverage: etp ? dice.pick([1, 1.25, 3]) : 1,
    djiaComponent: dice.chance(0.1),
    fixedRoundLot: dice.chance(0.05) ? 10 : null,
    primaryOpen: dice.chance(0.3) ? false : undefined,
    ...history,
  }
}
