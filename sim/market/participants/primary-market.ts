import { DOLLAR, MINUTE, NO_PRICE } from '../../../engine/index.js'
import { onTick, type Visit } from '../visit.js'
import { PRIMARY_VENUE } from './away-venues.js'

/** For a symbol listed elsewhere: its opening print, and bands that follow its price. */
export function runPrimaryMarket(visit: Visit): void {
  const { scene, symbol, view } = visit
  if (view.listed || scene.market.phase !== 'regular') return
  if (view.officialOpen === NO_PRICE) {
    scene.tape([
      { type: 'print', symbol, venue: PRIMARY_VENUE, primary: true, price: visit.bid, qty: visit.lots(50, 400) },
    ])
  }
  const reference = (view.lowerBand + view.upperBand) / 2
  if (!isCovered(visit) || Math.abs(visit.bid - reference) < reference / 100) return
  const width = view.previousClose <= 3 * DOLLAR ? 0.2 : view.tier === 1 ? 0.05 : 0.1 * view.leverage
  scene.tape([
    { type: 'bands', symbol, lower: onTick(visit.bid * (1 - width)), upper: onTick(visit.bid * (1 + width)) },
  ])
}

function isCovered({ scene: { allowed, market, session }, view }: Visit): boolean {
  if (!allowed.has('luld')) return false
  return allowed.has('luld_phase_2') || (view.tier === 1 && market.time >= session.open + 15 * MINUTE)
}
