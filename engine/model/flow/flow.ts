// The seeded random flow: what is sent next, and when.
import type { Command } from '../../commands.js'
import { HOUR, MILLISECOND, MINUTE, SECOND, type Time } from '../../units.js'
import { nextMoment } from '../rules/clock.js'
import type { Market } from '../rules/market.js'
import type { Crowd } from './crowd.js'
import { listing } from './listings.js'
import { auctionControl, halt, housekeeping, resumption, review } from './operators.js'
import { cancellation, deliveryAnswer, newCross, newOrder, replacement } from './orders.js'
import { awayQuote, indexNews, onTape, print, routeAnswer, tapeBands, tapeHalt } from './tape.js'

export interface Step {
  readonly command: Command
  readonly time: Time
}

type Sender = (crowd: Crowd) => Command | undefined

const TICK: Command = { type: 'tick' }
const CROWDED_BOOK = 14

const bandNews: Sender = (crowd) => {
  const message = tapeBands(crowd)
  return message && onTape(message)
}

function senders(crowd: Crowd): [weight: number, Sender][] {
  const taste = (feature: string) => crowd.taste(feature)
  return [
    [46, newOrder],
    [5, replacement],
    [4, cancellation],
    [3 * taste('crosses'), newCross],
    [2 + 10 * taste('answers'), deliveryAnswer],
    [2 + 6 * taste('route results'), routeAnswer],
    [1 + 9 * taste('away quotes'), () => onTape(awayQuote(crowd))],
    [1 + 2 * taste('prints'), () => onTape(print(crowd))],
    [taste('away quotes'), () => onTape(awayQuote(crowd), print(crowd), awayQuote(crowd))],
    [1.5 * taste('bands'), bandNews],
    [0.25 * taste('halts'), halt],
    [0.2 * taste('halts'), () => onTape(tapeHalt(crowd))],
    [0.4 * taste('breakers'), () => onTape(...indexNews(crowd))],
    [5, resumption],
    [1, auctionControl],
    [1.5 * taste('reviews'), review],
    [1, housekeeping],
    [0.03, listing],
    [2, () => TICK],
  ]
}

/** Never ends. Each step is chosen once the model has taken the one before. */
export function* flowOf(crowd: Crowd): Generator<Step, never> {
  const { dice, market } = crowd
  const usual = senders(crowd)
  const haste = dice.pick([0.3, 1, 1, 3])
  for (;;) {
    if (dice.chance(0.06)) crowd.changeMind(crowd.stock())
    const time = market.now + pause(crowd, haste)
    // A stop just short of an auction lets its feed be read, to be compared with the print.
    const auction = nextAuctionAt(market)
    if (auction <= time && auction - 1 > market.now && dice.chance(0.7)) {
      yield { command: TICK, time: auction - 1 }
      yield { command: TICK, time: auction }
    }
    const crowded = crowd.stock().orders.length > CROWDED_BOOK && dice.chance(0.4)
    const asked = market.deliveries.length > 0 && crowd.wants('answers', 0.15)
    const urgent = asked ? deliveryAnswer(crowd) : crowded ? cancellation(crowd) : undefined
    yield { command: urgent ?? send(crowd, usual), time }
  }
}

function send(crowd: Crowd, choices: readonly [number, Sender][]): Command {
  return crowd.dice.weighted(choices)(crowd) ?? send(crowd, choices)
}

function nextAuctionAt({ session, stocks, now }: Market): Time {
  const times = [session?.open, session?.close, ...stocks.map((stock) => stock.reopening?.scheduledAt)]
  return Math.min(...times.map((time) => (time !== undefined && time > now ? time : Number.POSITIVE_INFINITY)))
}

/** The moments of a day around which most happens. */
function nextLandmark(market: Market): Time {
  const { session, now } = market
  const opening = session ? [-4, -2, 0, 15].map((minutes) => session.open + minutes * MINUTE) : []
  const closing = session ? [-35, -25, -11, -6, -5, 0, 59, 60].map((minutes) => session.close + minutes * MINUTE) : []
  return [...opening, ...closing].find((time) => time > now) ?? nextMoment(market)
}

function pause({ dice, market }: Crowd, haste: number): Time {
  const { now } = market
  if (market.phase === 'closed') return dice.chance(0.7) ? nextMoment(market) - now : dice.between(0, 2) * HOUR
  const stopped = market.stocks[0]?.stoppage ? 3 : 1
  return dice.weighted<() => Time>([
    [35, () => 0],
    [50, () => dice.between(1, 20) * 10 * MILLISECOND],
    [6 * haste, () => dice.between(1, 16) * SECOND],
    [haste * stopped, () => dice.between(1, 5) * MINUTE],
    [haste * stopped, () => Math.min(nextMoment(market) - now - dice.between(0, 1), 15 * MINUTE)],
    [2 * haste, () => Math.max(0, nextLandmark(market) - now - dice.pick([0, 0, 1, SECOND, 20 * SECOND]))],
  ])()
}
