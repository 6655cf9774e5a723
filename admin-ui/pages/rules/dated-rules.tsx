import { useState } from 'react'
import { setParams, useChoice, useParam } from '../../kit/address.js'
import { Button } from '../../kit/button.js'
import { Records } from '../../kit/detail.js'
import { Segments } from '../../kit/fields.js'
import { TextFilter } from '../../kit/filters.js'
import { Panel } from '../../kit/layout.js'
import { Empty, Loaded } from '../../kit/states.js'
import { RuleDetail } from './rule-detail.js'
import { covers, faultOf, outcomesOf, type Rule, type Span } from './rule-plan.js'
import { useRules, useToday } from './rule-reads.js'
import { yearOf } from './time-scale.js'
import { Timeline, TimelineLegend } from './timeline.js'

const DATE = /^(199[89]|2[01]\d\d)-\d\d-\d\d$/

export function DatedRules() {
  return <Loaded read={useRules()}>{(rules) => <RulesOnADay rules={rules} />}</Loaded>
}

function RulesOnADay({ rules }: { rules: readonly Rule[] }) {
  const today = useToday()
  const [chosenDate] = useParam('on')
  const [scale, setScale] = useChoice('scale', ['enlarged', 'even'])
  const [id, select] = useParam('rule', 'luld')
  const [tried, setTried] = useState<Span & { id: string }>()
  const rule = rules.find((each) => each.id === id) ?? rules[0]
  if (!rule) return <Empty title="This venue has no dated rules" />
  const date = DATE.test(chosenDate) && !Number.isNaN(Date.parse(chosenDate)) ? chosenDate : today
  const trial = tried?.id === rule.id ? { from: tried.from, until: tried.until } : undefined
  const outcomes = trial && !faultOf(trial) ? outcomesOf(rules, rule, trial, today) : []
  const holding = rules.filter((each) => covers(each, date)).length
  const controls = (
    <>
      {date !== today && (
        <Button tone="quiet" onPress={() => setParams({ on: undefined })}>
          Today
        </Button>
      )}
      <div className="inline-field">
        <TextFilter name="on" label="Show on" type="date" pattern={DATE} fallback={today} />
      </div>
      <Segments
        label="Scale"
        options={[{ value: 'enlarged', label: `${yearOf(date)} enlarged` }, 'even']}
        value={scale}
        onChange={setScale}
      />
    </>
  )
  return (
    <Records>
      <Panel title="Timeline" about={`${holding} of ${rules.length} in force`} actions={controls} grow>
        <Timeline
          rules={rules}
          outcomes={outcomes}
          today={today}
          date={date}
          enlarges={scale === 'enlarged'}
          selected={rule.id}
          onSelect={select}
        />
        <TimelineLegend />
      </Panel>
      <RuleDetail
        rule={rule}
        rules={rules}
        trial={trial}
        onTry={(span) => setTried(span && { ...span, id: rule.id })}
      />
    </Records>
  )
}
