import t from 'tap'
import { Engine } from '../../../engine/index.js'
import { failsWhenWrong, passesAll } from '../driver-suite.js'
import { parseScenarios } from '../reading/read-scenarios.js'
import { runScenario } from '../runner.js'
import { EngineDriver, type Recovery } from './engine-driver.js'

t.setTimeout(300_000)
t.test('scenarios pass in process', (t) => passesAll(t, new EngineDriver()))
t.test('and with a snapshot restored between steps', (t) => passesAll(t, new EngineDriver('snapshot')))
t.test('and events alone rebuild all but the book', (t) => passesAll(t, new EngineDriver('events')))
t.test('a wrong expectation fails', (t) => failsWhenWrong(t, new EngineDriver()))

async function failureWith(recovery: Recovery) {
  const [scenario] = parseScenarios('scenario\nsymbol XYZ\nhalt XYZ\ncheck symbol XYZ state=halted', 'story')
  return scenario && runScenario(scenario, new EngineDriver(recovery))
}

t.test('a snapshot that loses something fails', async (t) => {
  const { snapshot } = Engine.prototype
  let stale: ReturnType<typeof snapshot> | undefined
  t.capture(Engine.prototype, 'snapshot', function (this: Engine) {
    stale ??= snapshot.call(this)
    return stale
  })
  t.match(await failureWith('snapshot'), { step: { line: 4 }, actual: ['state=trading'] })
})

t.test('an event that is not absorbed fails', async (t) => {
  const { absorb } = Engine.prototype
  t.capture(Engine.prototype, 'absorb', function (this: Engine, ...[events, time]: Parameters<typeof absorb>) {
    const others = events.filter(({ type }) => type !== 'halt')
    absorb.call(this, others, time)
  })
  const failure = await failureWith('events')
  t.equal(failure?.step.line, 3)
  t.match(failure?.actual.join('\n'), /views\.halts is .* from events alone/)
})
