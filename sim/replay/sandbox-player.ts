import { priceFromWire } from '../../api/wire/index.js'
import type { Schemas } from '../../client/rest.js'
import { formatPrice, formatTime, MINUTE, type Time } from '../../engine/index.js'
import type { Sandbox } from '../sandbox/sandbox.js'
import { type Reply, Socket } from '../sandbox/socket.js'
import { emptyPlayback, noteRefusal, type Playback, type Player, REPLAY_MEMBER } from './player.js'
import type { Execution, Instruction, Recording, Reduce, Take } from './recording.js'

const NAME = 'curbstone replay'
/** The clock moves over REST, which empties the pipeline, so it follows the recording a bar at a time. */
const CLOCK_STEP = MINUTE

interface OrderMessage {
  readonly type: string
  readonly order: Schemas['Order']
  readonly fill: Schemas['Fill'] | null
}

/** The two sides of each trade, which arrive as separate messages. */
class Fills {
  private readonly takers = new Map<string, string>()
  private readonly makers = new Map<string, Execution>()

  take({ type, order, fill }: OrderMessage): void {
    if (type !== 'filled' || !fill) return
    const execution = { order: order.client_order_id, qty: fill.qty, price: priceFromWire(fill.price, 'price') }
    if (fill.liquidity === 'added') this.makers.set(fill.trade_id, execution)
    else this.takers.set(fill.trade_id, order.client_order_id)
  }

  /** Moves what has arrived into `playback`. A trade with somebody else's order has only one side here. */
  drain(takes: readonly Take[], playback: Playback): void {
    const byTaker = new Map<string, Execution[]>(takes.map(({ order }) => [order, []]))
    for (const [tradeId, taker] of this.takers) {
      const maker = this.makers.get(tradeId)
      if (maker) byTaker.get(taker)?.push(maker)
    }
    for (const take of takes) playback.fills.set(take, byTaker.get(take.order) ?? [])
    playback.trades = new Set([...this.takers.keys(), ...this.makers.keys()]).size
    this.takers.clear()
    this.makers.clear()
  }
}

/** Plays a recording into a running sandbox, as one member that sends its orders without waiting for answers. */
export class SandboxPlayer implements Player {
  private clock: Time

  private constructor(
    private readonly sandbox: Sandbox,
    private readonly socket: Socket<OrderMessage>,
    private readonly fills: Fills,
    private readonly recording: Recording,
  ) {
    this.clock = recording.start
  }

  /** Stops the sandbox's clock, and starts a new run at the recording's first instant. */
  static async open(sandbox: Sandbox, recording: Recording): Promise<SandboxPlayer> {
    const { admin } = sandbox
    const { symbol, start } = recording
    await sandbox.ensureMember(REPLAY_MEMBER, NAME)
    const { data: known } = await admin.GET('/v1/admin/symbols/{symbol}', { params: { path: { symbol } } })
    if (!known) await sandbox.ask(`add ${symbol}`, admin.POST('/v1/admin/symbols', { body: { symbol } }))
    const key = await sandbox.portKey(NAME, 'order_entry', REPLAY_MEMBER)
    await sandbox.ask('stop the clock', admin.POST('/v1/admin/clock', { body: { rate: 0 } }))
    await sandbox.ask('start a new run', admin.POST('/v1/admin/reset', { body: { at: formatTime(start) } }))
    const fills = new Fills()
    const socket = await Socket.subscribe<OrderMessage>(sandbox, key, 'orders', (message) => fills.take(message))
    return new SandboxPlayer(sandbox, socket, fills, recording)
  }

  async play(instructions: readonly Instruction[]): Promise<Playback> {
    const playback = emptyPlayback()
    for (const stretch of this.stretches(instructions)) {
      await this.follow(stretch[0]?.time ?? 0)
      const replies = stretch.map(async (instruction) => {
        const reply = await this.send(instruction, playback)
        if (reply.type === 'error') noteRefusal(playback, instruction, reply.code, reply.detail)
      })
      await Promise.all(replies)
    }
    await this.socket.sync()
    this.fills.drain(
      instructions.filter((instruction) => instruction.kind === 'take'),
      playback,
    )
    return playback
  }

  close(): void {
    this.socket.close()
  }

  /** Splits where the clock must move, and after each `reduce`, whose answer decides what is sent next. */
  private *stretches(instructions: readonly Instruction[]): Generator<Instruction[]> {
    let stretch: Instruction[] = []
    for (const instruction of instructions) {
      const [first] = stretch
      if (first && (stretch.at(-1)?.kind === 'reduce' || clockStep(instruction.time) > clockStep(first.time))) {
        yield stretch
        stretch = []
      }
      stretch.push(instruction)
    }
    yield stretch
  }

  private async follow(time: Time): Promise<void> {
    if (clockStep(time) <= this.clock) return
    this.clock = clockStep(time)
    const body = { to: formatTime(this.clock) }
    await this.sandbox.ask('move the clock', this.sandbox.admin.POST('/v1/admin/clock', { body }))
  }

  private send(instruction: Instruction, playback: Playback): Promise<Reply> {
    playback.commands++
    const client_order_id = instruction.order
    if (instruction.kind === 'cancel') return this.socket.request('cancel', { data: { client_order_id } })
    if (instruction.kind === 'reduce') return this.reduce(instruction, playback)
    const { kind, side, qty, price } = instruction
    const terms = { symbol: this.recording.symbol, side, qty, limit_price: formatPrice(price) }
    return this.socket.request('submit', {
      data: { client_order_id, ...terms, time_in_force: kind === 'take' ? 'ioc' : 'day' },
    })
  }

  private async reduce(instruction: Reduce, playback: Playback): Promise<Reply> {
    const data = { client_order_id: instruction.order, qty: instruction.qty }
    const reply = await this.socket.request('replace', { data })
    const usedUp = reply.type === 'error' && reply.code === 'invalid_qty'
    return usedUp ? this.send({ ...instruction, kind: 'cancel' }, playback) : reply
  }
}

function clockStep(time: Time): Time {
  return time - (time % CLOCK_STEP)
}
