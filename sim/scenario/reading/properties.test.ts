import { deepStrictEqual } from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import fc from 'fast-check'
import t from 'tap'
import { seeded, spoiled, Verdicts } from '../../files/test-spoiling.js'
import { EngineDriver } from '../in-process/engine-driver.js'
import { runScenario } from '../runner.js'
import { parseScenarios } from './read-scenarios.js'

const FOLDER = new URL('../../../../scenarios/', import.meta.url)

const STORIES = readdirSync(FOLDER, { recursive: true })
  .filter((name) => name.endsWith('.scenario'))
  .sort()
  .flatMap((name) =>
    readFileSync(new URL(name, FOLDER), 'utf8')
      .split(/^(?=scenario )/m)
      .slice(1),
  )
  .map((story) => story.replace(/(^| +)# .*$/gm, ''))

const meaningOf = (text) =>
  parseScenarios(text, 'story').map(({ start, steps }) => [
    start,
    steps.map(({ action, outcomes }) => [action, outcomes]),
  ])

t.test('a spoiled story is clearly refused, or runs to a verdict', async (t) => {
  const verdicts = new Verdicts()
  const run = async (text) => {
    for (const scenario of parseScenarios(text, 'story')) await runScenario(scenario, new EngineDriver())
  }
  await fc.assert(
    fc.asyncProperty(spoiled(STORIES), (text) => verdicts.judge(() => run(text))),
    seeded(1_000),
  )
  t.ok(verdicts.read > 100 && verdicts.refused > 100)
})

t.test('any text at all is a story or clearly refused', async (t) => {
  const verdicts = new Verdicts()
  const property = fc.asyncProperty(fc.array(fc.string({ unit: 'binary' })), (lines) =>
    verdicts.judge(async () => parseScenarios(['scenario', ...lines].join('\n'), 'story')),
  )
  await fc.assert(property, seeded(200))
  t.ok(verdicts.refused > 100)
})

t.test('a word as long as a line is refused in a few words', async (t) => {
  for (const step of ['wait ', 'at ', 'order a b buy ', 'order a b buy 1 X @']) {
    t.throws(() => parseScenarios(`scenario\n${step}${'1'.repeat(60_000)}!`, 'story'), { detail: /^.{20,400}$/ })
  }
})

t.test('spacing, comments and empty lines change nothing', async (t) => {
  const gap = fc.constantFrom(' ', '  ', '\t', ' \t ')
  const ending = fc.constantFrom('', ' ', ' # why', '\n', '\n# a note', '\n  # an indented note', '\n \t')
  const unquoted = fc.constantFrom(...STORIES.filter((story) => !story.includes('"')))
  const property = fc.property(fc.noBias(unquoted), gap, ending, (story, space, end) => {
    deepStrictEqual(meaningOf(story.replace(/ +/g, space).replaceAll('\n', `${end}\n`)), meaningOf(story))
  })
  t.doesNotThrow(() => fc.assert(property, seeded(200)))
})
