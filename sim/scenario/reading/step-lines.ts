import type { Time } from '../../../engine/index.js'
import type { Action, Check } from '../scenario.js'
import { CHECKS } from './check-lines.js'
import { type Grammar, readWith } from './grammar.js'
import { OPERATOR_STEPS } from './operator-lines.js'
import { ORDER_STEPS } from './order-lines.js'
import type { Story } from './story.js'
import { TAPE_STEPS } from './tape-lines.js'

/** A move backwards is still sent, for the venue to refuse. */
function moveClock(story: Story, to: Time): Action {
  story.now = Math.max(story.now, to)
  return { verb: 'clock', to }
}

export const STEPS: Grammar<Action | Check> = {
  ...ORDER_STEPS,
  ...TAPE_STEPS,
  ...OPERATOR_STEPS,
  at: ['at [DATE] TIME', (words, story) => moveClock(story, story.instant(words))],
  wait: ['wait 500ms (or s, m, h)', (words, story) => moveClock(story, story.after(words))],
  check: ['', (words, story) => readWith(CHECKS, 'a thing to check', words, story)],
}
