import { type CommandOf, type CommandType, Engine, type Outcome, type ResultOf } from '../../engine/index.js'
import { InputError } from '../files/input-error.js'
import { emptyPlayback, noteRefusal, type Playback, type Player, REPLAY_MEMBER } from './player.js'
import type { Add, Cancel, Execution, Instruction, Recording, Reduce, Take } from './recording.js'

/** Plays a recording into an engine of its own, each command at its recorded time. */
export class EnginePlayer implements Player {
  readonly engine = new Engine()
  private readonly port: number

  constructor(private readonly recording: Pick<Recording, 'file' | 'symbol' | 'start'>) {
    const by = 'system'
    this.prepare({ type: 'found', production: false, clock: 0 })
    this.prepare({ type: 'add_symbol', by, symbol: recording.symbol })
    this.prepare({ type: 'add_member', by, mpid: REPLAY_MEMBER })
    this.port = this.prepare({ type: 'add_port', by, member: REPLAY_MEMBER, kind: 'order_entry', keyHash: '-' }).portId
  }

  play(instructions: readonly Instruction[]): Playback {
    const playback = emptyPlayback()
    for (const instruction of instructions) {
      if (instruction.kind === 'add' || instruction.kind === 'take') this.submit(instruction, playback)
      else this.withdraw(instruction, playback)
    }
    return playback
  }

  close(): void {}

  private prepare<T extends CommandType>(command: CommandOf<T>): ResultOf<T> {
    const outcome = this.engine.apply(command, this.recording.start)
    if (outcome.ok) return outcome.value
    throw new InputError(this.recording.file, 0, outcome.rejection.detail)
  }

  private submit(instruction: Add | Take, playback: Playback): void {
    const { kind, order: clientOrderId, side, qty, price: limitPrice, time } = instruction
    const timeInForce = kind === 'take' ? 'ioc' : 'day'
    const order = { symbol: this.recording.symbol, clientOrderId, side, qty, limitPrice, timeInForce } as const
    const outcome = this.engine.apply({ type: 'submit', port: this.port, order }, time)
    const fills: Execution[] = []
    for (const event of outcome.events) {
      if (event.type !== 'trade') continue
      const { trade } = event
      const maker = this.engine.views.order((side === 'buy' ? trade.sell : trade.buy)?.orderId ?? 0)
      fills.push({ order: maker?.clientOrderId ?? '', qty: trade.qty, price: trade.price })
    }
    playback.trades += fills.length
    if (instruction.kind === 'take') playback.fills.set(instruction, fills)
    count(playback, instruction, outcome)
  }

  private withdraw(instruction: Reduce | Cancel, playback: Playback): void {
    const { engine, port } = this
    const orderId = engine.views.orderByClientId(REPLAY_MEMBER, instruction.order)?.id ?? 0
    if (instruction.kind === 'reduce') {
      const outcome = engine.apply({ type: 'replace', port, orderId, qty: instruction.qty }, instruction.time)
      if (outcome.ok || outcome.rejection.code !== 'invalid_qty') {
        count(playback, instruction, outcome)
        return
      }
      playback.commands++
    }
    count(playback, instruction, engine.apply({ type: 'cancel', port, orderId }, instruction.time))
  }
}

function count(playback: Playback, instruction: Instruction, outcome: Outcome<CommandType>): void {
  playback.commands++
  if (!outcome.ok) noteRefusal(playback, instruction, outcome.rejection.code, outcome.rejection.detail)
}
