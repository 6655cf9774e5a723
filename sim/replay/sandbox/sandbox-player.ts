import { formatPrice, formatTime, MINUTE, type Time } from '../../../engine/index.js'
import type { Sandbox } from '../../sandbox/sandbox.js'
import { type Reply, Socket } from '../../sandbox/socket.js'
import { emptyPlayback, modifiersFor, noteRefusal, type Playback, type Player, REPLAY_MEMBER } from '../player.js'
import type { Instruction, OrderInstruction, Recording, Reduce, Tape } from '../recording.js'
import { AwayMarket } from './away-market.js'
import { type OrderMessage, Reports } from './reports.js'

const NAME = 'curbstone replay'
/** The clock moves over REST, which empties the pipeline, so at full speed it follows the recording a bar at a time. */
const CLOCK_STEP = MINUTE

type Sent = OrderInstruction | Tape

/** Plays a recording into a running sandbox, as one member that sends its orders without waiting for answers. */
export class SandboxPlayer implements Player {
  private clock: Time

  private constructor(
    private readonly sandbox: Sandbox,
    private readonly socket: Socket<OrderMessage>,
    private readonly reports: Reports,
    private readonly away: AwayMarket | undefined,
    private readonly recording: Recording,
  ) {
    this.clock = recording.start
  }

  /** Stops the sandbox's simulator and clock, and starts a new run at the recording's first instant. */
  static async open(sandbox: Sandbox, recording: Recording): Promise<SandboxPlayer> {
    const { admin } = sandbox
    const { symbol, start, holds } = recording
    await sandbox.ensureMember(REPLAY_MEMBER, NAME)
    const { data: known } = await admin.GET('/v1/admin/symbols/{symbol}', { params: { path: { symbol } } })
    if (!known) await sandbox.ask(`add ${symbol}`, admin.POST('/v1/admin/symbols', { body: { symbol } }))
    const key = await sandbox.portKey(NAME, 'order_entry', REPLAY_MEMBER)
    const { data: simulator } = await admin.GET('/v1/admin/simulator')
    if (simulator?.running) {
      await sandbox.ask('stop the simulator', admin.PATCH('/v1/admin/simulator', { body: { running: false } }))
    }
    await sandbox.ask('stop the clock', admin.POST('/v1/admin/clock', { body: { rate: 0 } }))
    await sandbox.ask('start a new run', admin.POST('/v1/admin/reset', { body: { at: formatTime(start) } }))
    const reports = new Reports(holds.includes('books'))
    const socket = await Socket.subscribe<OrderMessage>(sandbox, key, 'orders', (message) => reports.take(message))
    try {
      const hasTape = holds.includes('quotes') || holds.includes('prints')
      const away = hasTape ? await AwayMarket.open(sandbox, NAME, symbol) : undefined
      return new SandboxPlayer(sandbox, socket, reports, away, recording)
    } catch (error) {
      socket.close()
      throw error
    }
  }

  async play(instructions: readonly Instruction[]): Promise<Playback> {
    const playback = emptyPlayback()
    const refused = new Set<Instruction>()
    for (const stretch of stretches(instructions.filter((instruction) => instruction.kind !== 'look'))) {
      await this.advance(clockStep(stretch[0]?.time ?? 0))
      await this.away?.send(
        stretch.filter((sent) => sent.kind === 'tape'),
        playback,
      )
      const replies = stretch.map(async (instruction) => {
        const reply = instruction.kind === 'tape' ? undefined : await this.send(instruction, playback)
        if (reply?.type !== 'error') return
        refused.add(instruction)
        noteRefusal(playback, instruction, reply.code, reply.detail)
      })
      await Promise.all(replies)
    }
    await this.socket.sync()
    this.reports.drain(instructions, refused, playback)
    return playback
  }

  async advance(time: Time): Promise<void> {
    if (time <= this.clock) return
    this.clock = time
    const body = { to: formatTime(time) }
    await this.sandbox.ask('move the clock', this.sandbox.admin.POST('/v1/admin/clock', { body }))
  }

  async close(): Promise<void> {
    this.socket.close()
    await this.away?.close()
  }

  private send(instruction: OrderInstruction, playback: Playback): Promise<Reply> {
    playback.commands++
    const client_order_id = instruction.order
    if (instruction.kind === 'cancel') return this.socket.request('cancel', { data: { client_order_id } })
    if (instruction.kind === 'reduce') return this.reduce(instruction, playback)
    const { kind, side, qty, price } = instruction
    const data = {
      client_order_id,
      symbol: this.recording.symbol,
      side,
      qty,
      limit_price: formatPrice(price),
      time_in_force: kind === 'take' ? 'ioc' : 'day',
      modifiers: modifiersFor(this.recording),
    }
    return this.socket.request('submit', { data })
  }

  private async reduce(instruction: Reduce, playback: Playback): Promise<Reply> {
    const data = { client_order_id: instruction.order, qty: instruction.qty }
    const reply = await this.socket.request('replace', { data })
    const usedUp = reply.type === 'error' && reply.code === 'invalid_qty'
    return usedUp ? this.send({ ...instruction, kind: 'cancel' }, playback) : reply
  }
}

/** Splits where the clock must move, between orders and the tape, and after a `reduce`, whose answer decides what follows. */
function* stretches(instructions: readonly Sent[]): Generator<Sent[]> {
  let stretch: Sent[] = []
  for (const next of instructions) {
    const last = stretch.at(-1)
    const switches = (last?.kind === 'tape') !== (next.kind === 'tape')
    if (last && (switches || last.kind === 'reduce' || clockStep(next.time) > clockStep(last.time))) {
      yield stretch
      stretch = []
    }
    stretch.push(next)
  }
  yield stretch
}

function clockStep(time: Time): Time {
  return time - (time % CLOCK_STEP)
}
