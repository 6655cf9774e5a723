import { ok } from 'node:assert/strict'
import fc from 'fast-check'
import t from 'tap'
import { scratchFiles } from '../files/scratch-files.js'
import { seeded, spoiled, Verdicts } from '../files/test-spoiling.js'
import { EnginePlayer } from './engine-player.js'
import { MADE_UP_DAY, MADE_UP_PAIR } from './lobster/made-up-day.js'
import { openRecordings } from './open-recordings.js'
import { replay } from './replay.js'
import { instructionsOf, MADE_UP_MBO, MADE_UP_MBP, MADE_UP_QUOTES, MADE_UP_TRADES } from './test-replay.js'

const { write } = scratchFiles()

/** The file that is spoiled, and the sound one that goes with it. */
const READERS = {
  'LOBSTER messages': [MADE_UP_DAY],
  'LOBSTER messages beside their books': [MADE_UP_PAIR.messages, MADE_UP_PAIR.books],
  'LOBSTER books': [MADE_UP_PAIR.books, MADE_UP_PAIR.messages],
  'Databento MBO': [MADE_UP_MBO],
  'Databento MBP': [MADE_UP_MBP, MADE_UP_MBO],
  'TAQ quotes': [MADE_UP_QUOTES, MADE_UP_TRADES],
  'TAQ trades': [MADE_UP_TRADES],
}

function numbersIn(value) {
  if (typeof value === 'number') return [value]
  return value instanceof Object ? Object.values(value).flatMap(numbersIn) : []
}

async function play(texts) {
  for (const recording of await openRecordings(texts.map((text, at) => write(text, `file-${at}`)))) {
    for (const instruction of await instructionsOf(recording)) {
      const isSound = numbersIn(instruction).every((number) => Number.isSafeInteger(number) && number >= 0)
      ok(isSound, JSON.stringify(instruction))
    }
    await replay(recording, () => new EnginePlayer(recording))
  }
}

for (const [name, [text, ...others]] of Object.entries(READERS)) {
  t.test(`spoiled ${name} are played to the end, or clearly refused`, async (t) => {
    const verdicts = new Verdicts()
    const property = fc.asyncProperty(spoiled([text]), (spoilt) => verdicts.judge(() => play([spoilt, ...others])))
    await fc.assert(property, seeded(100))
    t.ok(verdicts.read > 0 && verdicts.refused > 0)
  })
}
