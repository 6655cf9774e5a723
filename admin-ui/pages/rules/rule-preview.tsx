import { Badge, Callout } from '../../kit/layout.js'
import { changesAnything, covers, type Outcome, type Rule } from './rule-plan.js'
import { type OrderTerm, useOrderTerms, useToday } from './rule-reads.js'
import { cautionOf, meaning, refinementsOf, spanWords, titleOf } from './rule-words.js'

/** What a change does, rule by rule: to the dates, to today, and to whatever hangs on the rule. */
export function RulePreview({ outcomes, rules }: { outcomes: readonly Outcome[]; rules: readonly Rule[] }) {
  const today = useToday()
  const terms = useOrderTerms().data ?? []
  if (!outcomes.some(changesAnything)) return <Callout tone="neutral">The rule already has these dates.</Callout>
  const changesToday = outcomes.some(flips)
  const reachesBack = outcomes.some(({ differences }) => differences.some(({ from }) => from < today))
  return (
    <section className="preview" aria-label="What changes">
      <Callout tone={changesToday ? 'warn' : 'neutral'}>
        <strong>{changesToday ? 'This changes trading at once.' : 'Nothing changes today.'}</strong>
        {changesToday && ' Orders in the book are kept.'}
        {reachesBack && ' Trades already made are not touched.'}
      </Callout>
      {outcomes.map((outcome, position) => (
        <div key={outcome.before.id} className="preview-rule">
          <div className="row">
            <strong>{titleOf(outcome.before.id)}</strong>
            {position > 0 && <Badge tone="info">Tied: moves with it</Badge>}
          </div>
          <dl>
            <Dates outcome={outcome} />
            {flips(outcome) && <Today outcome={outcome} />}
            {flips(outcome) && <Also notes={knockOns(outcome.after, rules, terms, today)} />}
          </dl>
        </div>
      ))}
    </section>
  )
}

function flips({ before, after }: Outcome): boolean {
  return before.in_force !== after.in_force
}

function Dates({ outcome: { before, after, differences } }: { outcome: Outcome }) {
  return (
    <>
      <dt>Dates</dt>
      <dd>
        {differences.length > 0 && <del>{spanWords(before)}</del>}
        <ins>{spanWords(after)}</ins>
      </dd>
      {before.tied_to !== after.tied_to && (
        <>
          <dt>Tie</dt>
          <dd>{after.tied_to ? `Follows the ${titleOf(after.tied_to)} again` : 'No longer follows its pilot'}</dd>
        </>
      )}
      {differences.map((days) => [
        <dt key={`${days.from} name`}>{days.holds ? 'Gains' : 'Loses'}</dt>,
        <dd key={days.from}>
          {spanWords(days)}
          {days.until === null && ' onward'}
          {before.in_force === after.in_force && <div className="muted">Then: {meaning(after, days.holds)}</div>}
        </dd>,
      ])}
    </>
  )
}

function Today({ outcome: { after } }: { outcome: Outcome }) {
  return (
    <>
      <dt>Today</dt>
      <dd>
        <del>{meaning(after, !after.in_force)}</del>
        <ins>{meaning(after, after.in_force)}</ins>
      </dd>
    </>
  )
}

function Also({ notes }: { notes: readonly string[] }) {
  if (notes.length === 0) return null
  return (
    <>
      <dt>Also</dt>
      <dd>{notes.join(' ')}</dd>
    </>
  )
}

function knockOns(rule: Rule, rules: readonly Rule[], terms: readonly OrderTerm[], today: string): string[] {
  const refining = rules.filter((other) => refinementsOf(rule.id).includes(other.id) && covers(other, today))
  const hanging = terms.filter((term) => term.rule === rule.id).map(({ term }) => term)
  return [
    refining.length > 0 &&
      `${refining.map(({ id }) => titleOf(id)).join(', ')}: ${rule.in_force ? 'in effect' : 'without effect'} too.`,
    hanging.length > 0 && `Order terms affected: ${hanging.join(', ')}.`,
    cautionOf(rule.id),
  ].filter((note) => typeof note === 'string')
}
