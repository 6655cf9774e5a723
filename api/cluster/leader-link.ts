import { setTimeout as sleep } from 'node:timers/promises'
import type { Time } from '../../engine/index.js'
import { messageOf } from '../../prisma/journal/storage-error.js'
import type { Broker } from '../../prisma/nats/broker.js'
import { Caller, UndeliveredError } from '../../prisma/nats/calls.js'
import type { PassedAnswer, PassedRequest } from '../routes/http/passing-on.js'
import { VenueError } from '../sequencer/venue.js'
import {
  type CallOf,
  type CallType,
  leaderSubject,
  type Reply,
  type ResultOf,
  type Trade,
  toBytes,
} from './messages.js'
import { POLL_MS, ROLL_CALL_MS } from './timing.js'

export const MAX_PASSED_ON = 20_000
export const MAX_PASSED_ON_BYTES = 64 * 1024 * 1024
/** Small enough that the leader works on one call while the next is gathered. */
const MAX_TRADES_A_CALL = 128
/** For calls that are safe to repeat, in the caller's beats. */
const BRIEF_PATIENCE = 2
export const NO_LEADER = 'The cluster has no leader just now; try again shortly'

export interface LinkOptions {
  readonly broker: Broker
  readonly node: string
  readonly term: number
  /** Resolves once this node has applied the batch, or has waited long enough. */
  readonly reach: (position: number) => Promise<unknown>
  /** The leader has canceled the orders of these connections, or its successor will. */
  readonly hangUp: (connections: ReadonlySet<number>) => void
}

interface Gathered {
  readonly trades: Trade[]
  readonly answers: Promise<ResultOf<'trade'>>
  send(): void
}

/** A follower's line to one term's leader. */
export class LeaderLink {
  /** Requests that wait for the leader. */
  waiting = 0
  /** The leader's clock, as it stood while its journal ended at `position`. */
  clock: { readonly position: number; readonly time: Time } | undefined
  /** Why the last roll call failed, if it did. */
  trouble: string | undefined = NO_LEADER
  private waitingBytes = 0
  private visit: number | undefined
  private calls = 0
  /** The connections that cancel on disconnect, and have traded during this visit. */
  private connections = new Set<number>()
  /** By key, so that a request that is slow to answer holds up only its own port. */
  private readonly gathering = new Map<string, Gathered>()
  private readonly caller: Caller
  private isClosed = false

  constructor(private readonly options: LinkOptions) {
    this.caller = new Caller(options.broker)
    void this.stayInTouch()
  }

  get term(): number {
    return this.options.term
  }

  /** Resolves with a position that covers all that was acknowledged or shown before the call. */
  async barrier(): Promise<number> {
    return (await this.call('barrier', {}, BRIEF_PATIENCE)).position
  }

  async http(request: PassedRequest): Promise<PassedAnswer> {
    this.admit(request.body.length)
    try {
      return (await this.command('http', { request })).answer
    } finally {
      this.release(request.body.length)
    }
  }

  async trade(keyHash: string, connection: number | undefined, request: string): Promise<string> {
    this.admit(request.length)
    try {
      const gathered = this.gathering.get(keyHash) ?? this.gather(keyHash)
      if (connection !== undefined) this.connections.add(connection)
      const place = gathered.trades.push([connection ?? null, request]) - 1
      if (place + 1 === MAX_TRADES_A_CALL) gathered.send()
      const answer = (await gathered.answers).answers[place]
      if (answer === undefined) throw new VenueError('outcome_unknown', 'The leader left this request unanswered')
      return answer
    } finally {
      this.release(request.length)
    }
  }

  /** If this roll call is lost, the next says the same. */
  hungUp(connection: number): void {
    if (this.connections.delete(connection)) void this.callRoll()
  }

  /** Tells the leader that this node's connections are gone. */
  async leave(): Promise<void> {
    this.connections.clear()
    await this.callRoll()
  }

  /** What has been sent and not answered stays in doubt. */
  close(): void {
    this.isClosed = true
    this.endVisit()
    this.caller.failAll('the leader has been replaced')
    this.caller.close()
  }

  private admit(bytes: number): void {
    if (this.visit === undefined || this.trouble !== undefined) {
      throw new VenueError('unavailable', this.trouble ?? NO_LEADER)
    }
    if (this.waiting >= MAX_PASSED_ON || this.waitingBytes > MAX_PASSED_ON_BYTES) {
      throw new VenueError('unavailable', 'This node has too many requests waiting for the leader; try again shortly')
    }
    this.waiting++
    this.waitingBytes += bytes
  }

  private release(bytes: number): void {
    this.waiting--
    this.waitingBytes -= bytes
  }

  private gather(keyHash: string): Gathered {
    const visit = this.visit ?? 0
    const trades: Trade[] = []
    let answer: (answers: Promise<ResultOf<'trade'>>) => void
    const gathered: Gathered = {
      trades,
      answers: new Promise((resolve) => {
        answer = resolve
      }),
      send: () => {
        if (this.gathering.get(keyHash) !== gathered) return
        this.gathering.delete(keyHash)
        answer(this.command('trade', { visit, number: ++this.calls, keyHash, trades }))
      },
    }
    this.gathering.set(keyHash, gathered)
    setImmediate(gathered.send)
    return gathered
  }

  private sendGathered(): void {
    for (const gathered of this.gathering.values()) gathered.send()
  }

  private async stayInTouch(): Promise<void> {
    while (!this.isClosed) {
      const answered = this.visit === undefined ? this.join() : this.callRoll()
      // The leader counts on a roll call at every beat, however long it takes over the last.
      if (this.visit === undefined) await answered
      await sleep(this.visit === undefined ? POLL_MS : ROLL_CALL_MS, undefined, { ref: false })
    }
  }

  private async join(): Promise<void> {
    try {
      const { result } = await this.call('join', { node: this.options.node }, BRIEF_PATIENCE)
      if (this.isClosed) return
      this.visit = result.visit
      this.trouble = undefined
    } catch {
      this.trouble = NO_LEADER
    }
  }

  private async callRoll(): Promise<void> {
    const { visit } = this
    if (visit === undefined) return
    // A connection's last orders must reach the leader before the news of its loss.
    this.sendGathered()
    const number = ++this.calls
    try {
      const call = { visit, number, connections: [...this.connections] }
      const { position, result } = await this.call('roll_call', call, 2 * BRIEF_PATIENCE)
      this.clock = { position, time: result.time }
      this.trouble = undefined
    } catch {
      if (visit === this.visit) this.trouble = NO_LEADER
    }
  }

  private endVisit(): void {
    this.sendGathered()
    const { connections } = this
    this.visit = undefined
    this.connections = new Set()
    if (connections.size > 0) this.options.hangUp(connections)
  }

  /** The answer is held until this node shows what it tells of. */
  private async command<T extends 'http' | 'trade'>(type: T, call: CallOf<T>): Promise<ResultOf<T>> {
    const { position, result } = await this.call(type, call)
    await this.options.reach(position)
    return result
  }

  private async call<T extends CallType>(type: T, call: CallOf<T>, patience?: number) {
    if (this.isClosed) throw new VenueError('unavailable', NO_LEADER)
    const { broker, term } = this.options
    const { visit } = this
    const subject = broker.subject(leaderSubject(term))
    const bytes = await this.caller.call(subject, toBytes({ type, ...call }), patience).catch(explain)
    const reply: Reply<T> = JSON.parse(bytes.toString())
    if ('result' in reply) return reply
    if (reply.isStranger && visit === this.visit) this.endVisit()
    throw new VenueError('unavailable', reply.refusal)
  }
}

function explain(error: unknown): never {
  if (error instanceof UndeliveredError) {
    throw new VenueError('unavailable', `The request was not passed on (${error.message}); try again shortly`)
  }
  throw new VenueError(
    'outcome_unknown',
    `The request was passed on, but ${messageOf(error)}; repeat it with the same key to learn what became of it`,
  )
}
