import { type Day, Engine, FIRST_DAY, LAST_DAY, type RuleView, timeAt } from '../../engine/index.js'

/** One side of a comparison: a trading day's rules, but for those that are forced on or off. */
export interface Regime {
  readonly day: Day
  readonly forced: ReadonlyMap<string, boolean>
}

export function withRule({ day, forced }: Regime, id: string, inForce: boolean): Regime {
  return { day, forced: new Map([...forced, [id, inForce]]) }
}

/** Sets the forced rules in an engine that has just been founded. */
export function impose({ forced }: Regime, engine: Engine): void {
  const update = (id: string, from: Day, until: Day | null) =>
    engine.apply({ type: 'update_rule', by: 'system', id, from, until })
  // A tied rule would follow its pilot, and two rules would change where one should.
  for (const { id, tiedTo, from, until } of engine.views.rules())
    if (tiedTo && forced.has(tiedTo)) update(id, from, until)
  for (const [id, inForce] of forced) update(id, FIRST_DAY, inForce ? LAST_DAY : FIRST_DAY)
}

export function rulesOf(regime: Regime): RuleView[] {
  const engine = new Engine()
  engine.apply({ type: 'found', production: false, clock: 0 }, timeAt(regime.day, 12))
  impose(regime, engine)
  return engine.views.rules()
}
