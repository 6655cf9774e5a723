import type { Event, Views } from '../../../engine/index.js'
import type { Dice } from '../../../engine/model/flow/dice.js'
import { type Turn, type Venue, VenueError } from '../venue.js'
import { ensure, ensureSame, type Story } from './findings.js'
import { type Job, nextJob } from './flow.js'
import { type JournalCopy, textOf } from './journal-copy.js'

/** What a client learns from an answer. */
interface Answer {
  readonly run: number
  readonly refusal: string | null
  readonly lastSeq: number
  /** The last event that the request caused, as text. */
  readonly event: string | null
}

interface Request {
  readonly number: number
  readonly job: Job
  readonly hasKey: boolean
  runs: number
  /** Its latest run that had effects and has not been lost. A key is kept for the `day` on which that ended. */
  effect?: { readonly lastSeq: number; readonly day: string }
  /** The first answer to its latest run. */
  answer?: Answer
  answerDay?: string
  isOpen: boolean
}

function dayIn(views: Views): string {
  const { runId, tradingDay } = views.market()
  return `${runId} ${tradingDay}`
}

/** Sends commands and reads, repeats keyed requests as a careful client would, and remembers all that it is told. */
export class Traders {
  /** Requests of this start that have had no answer. */
  inFlight = 0
  private readonly requests: Request[] = []
  private told: Answer[] = []
  private lastTradeId = 0
  /** Nothing is heard from a venue that has crashed. */
  private venue: Venue | undefined

  constructor(
    private readonly dice: Dice,
    private readonly story: Story,
  ) {}

  connect(venue: Venue): void {
    this.venue = venue
    for (const request of this.requests) if (request.isOpen && request.hasKey) this.send(request)
  }

  disconnect(): void {
    this.venue = undefined
    this.inFlight = 0
  }

  act(): void {
    const { dice, venue, requests } = this
    if (!venue) return
    const earlier = dice.among(requests.slice(-15).filter(({ hasKey }) => hasKey))
    if (dice.chance(0.12)) return this.read(venue)
    if (earlier && dice.chance(0.12)) return this.send(earlier)
    const job = nextJob(dice, venue.views, this.lastTradeId)
    const request = { number: requests.length + 1, job, hasKey: dice.chance(0.6), runs: 0, isOpen: true }
    requests.push(request)
    this.send(request)
  }

  /** Call it with what a start has found, before that start writes anything. */
  checkAgainst({ events }: JournalCopy): void {
    for (const { lastSeq, event } of this.told) {
      const kept = events[lastSeq - 1]
      ensure(kept !== undefined, `A client was told of event ${lastSeq}, but the journal ends at ${events.length}`)
      if (event !== null) ensureSame(`event ${lastSeq}, which was acknowledged,`, textOf(kept), event)
    }
    this.told = []
    for (const request of this.requests) {
      if (!request.effect || request.effect.lastSeq <= events.length) continue
      request.effect = undefined
      this.story.see('unacknowledged command lost')
    }
  }

  private read(venue: Venue): void {
    const seen = venue.read((views) => views.lastSeq())
    this.await(venue, seen, (lastSeq) => this.told.push({ run: 0, refusal: null, lastSeq, event: null }))
  }

  private send(request: Request): void {
    const { venue, story } = this
    if (!venue) return
    const key = String(request.number)
    const retry = request.hasKey ? { owner: `port:${request.number % 2}`, key, digest: key } : undefined
    const days: string[] = []
    const work = (turn: Turn) => {
      if (this.venue === venue) story.guard(() => this.checkFirstRun(request, dayIn(turn.views)))
      days.push('')
      return this.run(request, turn, venue, () => days.splice(0, 1, dayIn(turn.views)))
    }
    story.lines.push(`request ${key}${retry ? ', keyed' : ''}: ${JSON.stringify(request.job)}`)
    const answered = (answer: Answer) => this.hear(request, answer, days[0])
    this.await(venue, venue.execute(work, retry), answered, ({ code }) => {
      ensure(code !== 'unavailable' || days.length === 0, `Request ${key} ran, but was told that nothing was done`)
    })
  }

  private checkFirstRun({ number, effect, answerDay }: Request, today: string): void {
    ensure(effect?.day !== today, `Request ${number} is in the journal, and was carried out again`)
    ensure(answerDay !== today, `Request ${number} was acknowledged, and then carried out again`)
  }

  private run(request: Request, turn: Turn, venue: Venue, ended: () => void): Answer | Promise<Answer> {
    const { job } = request
    const run = ++request.runs
    const answer = (refusal: string | null, last?: Event): Answer => {
      ended()
      return { run, refusal, lastSeq: turn.views.lastSeq(), event: last ? textOf(last) : null }
    }
    // A long job that a crash cuts short is rightly begun again, so only its answer is held against it.
    if (job.type === 'jump') return turn.advanceTo(job.to).then(() => answer(null))
    if (job.type === 'cancel_all') {
      turn.apply(job)
      return turn.pause().then(() => answer(null, turn.apply(job).events.at(-1)))
    }
    const outcome = turn.apply(job)
    const last = outcome.events.at(-1)
    if (last && this.venue === venue) request.effect = { lastSeq: last.seq, day: dayIn(turn.views) }
    for (const event of outcome.events) if (event.type === 'trade') this.lastTradeId = event.trade.id
    return answer(outcome.ok ? null : outcome.rejection.code, last)
  }

  /** `day` is when the work ended, if it ran for this very request. */
  private hear(request: Request, answer: Answer, day: string | undefined): void {
    this.story.lines.push(`answer ${request.number}: ${answer.refusal ?? 'done'}, at event ${answer.lastSeq}`)
    this.told.push(answer)
    request.isOpen = false
    if (day !== undefined) request.answerDay = day
    else this.story.see(request.answer ? 'answer repeated' : 'answer recovered from its receipt')
    if (request.answer?.run === answer.run)
      ensureSame(`the answer to request ${request.number}`, answer, request.answer)
    request.answer = answer
  }

  private await<T>(venue: Venue, answer: Promise<T>, hear: (answer: T) => void, refused?: (error: VenueError) => void) {
    const whileUp =
      <Value>(take: (value: Value) => void) =>
      (value: Value) => {
        if (this.venue !== venue) return
        this.inFlight--
        this.story.guard(() => take(value))
      }
    const fail = (error: unknown) => {
      if (!(error instanceof VenueError)) throw error
      ensure(!venue.health().ready, `A venue that is ready answered: ${error.message}`)
      this.story.see(error.code)
      refused?.(error)
    }
    this.inFlight++
    answer.then(whileUp(hear), whileUp(fail))
  }
}
