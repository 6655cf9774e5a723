import { messageOf } from '../../prisma/journal/storage-error.js'
import type { Broker } from '../../prisma/nats/broker.js'
import { Responder } from '../../prisma/nats/calls.js'
import type { PassedAnswer, PassedRequest } from '../routes/http/passing-on.js'
import { type Log, traceOf } from '../sequencer/log.js'
import { VenueError } from '../sequencer/venue.js'
import type { Leader } from './leader.js'
import { type Call, type CallOf, type CallType, leaderSubject, type Reply, toBytes } from './messages.js'
import type { Lines } from './seams.js'
import { ROLL_CALL_MS } from './timing.js'
import { type Visit, Visitors } from './visitors.js'

/** The node's own HTTP app and stream, which serve a follower's requests just as they would the caller's. */
export interface Front {
  readonly lines: Lines
  serve(request: PassedRequest): Promise<PassedAnswer>
}

/** Answers the calls that followers make on one term's leader. */
export class Reception {
  private readonly visitors: Visitors
  private readonly responder: Responder
  private readonly beating = setInterval(() => this.beat(), ROLL_CALL_MS)

  constructor(
    private readonly broker: Broker,
    private readonly leader: Leader,
    private readonly front: Front,
    log: Log,
  ) {
    this.visitors = new Visitors(front.lines, log)
    this.responder = new Responder(
      broker,
      broker.subject(leaderSubject(leader.term)),
      async (request) => toBytes(await this.answer(JSON.parse(request.toString()))),
      (error) => log(`A call from another node failed: ${traceOf(error)}`, { level: 'error' }),
    )
  }

  /** Resolves once the calls that it has taken are answered. */
  close(): Promise<void> {
    clearInterval(this.beating)
    return this.responder.close()
  }

  /** A leader that cannot hear does not blame its followers. */
  private beat(): void {
    if (this.broker.isConnected) this.visitors.beat()
  }

  private async answer(call: Call): Promise<Reply<CallType>> {
    switch (call.type) {
      case 'join':
        return this.reply({ visit: this.visitors.join(call.node) })
      case 'roll_call':
        return this.inTurn(call, async (visit) => {
          await visit.keepOnly(call.connections)
          return { time: this.leader.venue.clock().time }
        })
      case 'trade':
        return this.inTurn(call, (visit) => this.trade(visit, call))
      case 'http':
        return this.reply({ answer: await this.front.serve(call.request) })
      case 'barrier':
        return this.unlessRefused(this.leader.settle().then(() => ({})))
      case 'audit':
        return this.unlessRefused(this.leader.audit().then((audited) => ({ audited })))
      default:
        return { refusal: 'The leader is of an older release, and does not know this call' }
    }
  }

  private async trade(visit: Visit, { keyHash, trades }: CallOf<'trade'>): Promise<{ answers: string[] }> {
    const answers = trades.map(([connection, request]) =>
      this.front.lines.answerFor(keyHash, connection === null ? undefined : visit.numberFor(connection), request),
    )
    return { answers: await Promise.all(answers) }
  }

  private async inTurn(call: CallOf<'roll_call' | 'trade'>, work: (visit: Visit) => Promise<object>) {
    const visit = this.visitors.find(call.visit)
    if (!visit) return { refusal: 'The leader had taken this node for dead; try again', isStranger: true }
    if (!visit.takeInTurn(call.number))
      return { refusal: 'The request was overtaken on its way to the leader; try again' }
    return this.reply(await work(visit))
  }

  private async unlessRefused(result: Promise<object>): Promise<Reply<CallType>> {
    try {
      return this.reply(await result)
    } catch (error) {
      if (error instanceof VenueError) return { refusal: messageOf(error) }
      throw error
    }
  }

  private reply(result: object): Reply<CallType> {
    return { position: this.leader.position, result }
  }
}
