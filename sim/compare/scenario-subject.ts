import { eventToWire, Refused } from '../../api/wire/index.js'
import { dayOf, formatDay, formatTime, parseDay, parseTime, Rejection } from '../../engine/index.js'
import { BareVenue } from '../scenario/in-process/bare-venue.js'
import { perform } from '../scenario/in-process/operations.js'
import { requestsFor } from '../scenario/requests.js'
import type { Action, Fields, Json, Scenario } from '../scenario/scenario.js'
import { Transcript } from '../scenario/transcript.js'
import { DayShift } from './day-shift.js'
import { impose } from './regime.js'
import type { Subject } from './subject.js'

/** Only the steps are played. The outcomes and checks that the scenario expects are those of one day's rules. */
export function scenarioSubject({ file, title, start, steps }: Scenario): Subject {
  return {
    title,
    files: [file],
    size: steps.length,
    day: dayOf(start),
    async *play(regime, chronicle) {
      const shift = new DayShift(dayOf(start), regime.day)
      const transcript = new Transcript()
      const venue = new BareVenue(shift.time(start), (events) => {
        chronicle.take(events)
        for (const event of events) transcript.take(eventToWire(event))
      })
      impose(regime, venue.engine)
      for (const { line, text, newMembers, action } of steps) {
        for (const mpid of newMembers) venue.apply({ type: 'add_member', by: 'system', mpid, orderDelivery: true })
        if (action.verb === 'check' || action.verb === 'check_book') continue
        const isOverruled = action.verb === 'rule' && regime.forced.has(action.name)
        const code = isOverruled ? undefined : act(moved(action, shift), venue, transcript)
        if (code) chronicle.refuse(code)
        transcript.takeOutcomes()
        yield [chronicle.moment(file, line, text)]
      }
    },
  }
}

/** The code of the refusal, if there is one. */
function act(action: Action, venue: BareVenue, transcript: Transcript): string | undefined {
  try {
    for (const request of requestsFor(action.verb, action, transcript)) perform(venue, request)
    return undefined
  } catch (fault) {
    if (fault instanceof Refused || fault instanceof Rejection) return fault.code
    throw fault
  }
}

function moved(action: Action, shift: DayShift): Action {
  if (action.verb === 'clock') return { ...action, to: shift.time(action.to) }
  if (action.verb === 'remove_closure') return { ...action, date: movedText(action.date, shift) }
  return 'body' in action ? { ...action, body: movedFields(action.body, shift) } : action
}

function movedFields(fields: Fields, shift: DayShift): Fields {
  const move = (value: Json) => (typeof value === 'string' ? movedText(value, shift) : value)
  return Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, move(value)]))
}

function movedText(text: string, shift: DayShift): string {
  const [day, time] = [parseDay(text), parseTime(text)]
  if (day !== undefined) return formatDay(shift.day(day))
  return time === undefined ? text : formatTime(shift.time(time))
}
