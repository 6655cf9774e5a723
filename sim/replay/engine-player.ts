import {
  type BookLevel,
  type CommandOf,
  type CommandType,
  Engine,
  type Event,
  leavesQty,
  type Outcome,
  type ResultOf,
  type SymbolChanges,
} from '../../engine/index.js'
import { InputError } from '../files/input-error.js'
import { emptyPlayback, modifiersFor, noteRefusal, type Playback, type Player, REPLAY_MEMBER } from './player.js'
import type { Add, Book, Cancel, Execution, Instruction, Level, Recording, Reduce, Take, Tape } from './recording.js'
import { RestingOrders } from './resting-orders.js'

export interface EngineSetup {
  /** By default the symbol is listed elsewhere, so that it has neither bands nor auctions. */
  readonly symbol?: SymbolChanges
  /** Runs before the symbol is added. */
  readonly prepare?: (engine: Engine) => void
  readonly onEvents?: (events: readonly Event[]) => void
}

/** Plays a recording into an engine of its own, each command at its recorded time. */
export class EnginePlayer implements Player {
  readonly engine = new Engine()
  private readonly port: number
  private readonly tapePort: number
  private readonly modifiers: ReturnType<typeof modifiersFor>
  private readonly resting: RestingOrders | undefined

  constructor(
    private readonly recording: Pick<Recording, 'files' | 'symbol' | 'start' | 'holds'>,
    private readonly setup: EngineSetup = {},
  ) {
    const by = 'system'
    this.prepare({ type: 'found', production: false, clock: 0 })
    setup.prepare?.(this.engine)
    this.prepare({ type: 'add_symbol', by, symbol: recording.symbol, ...setup.symbol })
    this.prepare({ type: 'add_member', by, mpid: REPLAY_MEMBER })
    this.port = this.prepare({ type: 'add_port', by, member: REPLAY_MEMBER, kind: 'order_entry', keyHash: 'a' }).portId
    this.tapePort = this.prepare({ type: 'add_port', by, kind: 'tape', keyHash: 'b' }).portId
    this.modifiers = modifiersFor(recording)
    this.resting = recording.holds.includes('counts') ? new RestingOrders() : undefined
  }

  play(instructions: readonly Instruction[]): Playback {
    const playback = emptyPlayback()
    for (const instruction of instructions) {
      if (instruction.kind === 'look') playback.books.set(instruction, this.book(instruction.depth))
      else if (instruction.kind === 'tape') this.tape(instruction, playback)
      else if (instruction.kind === 'add' || instruction.kind === 'take') this.submit(instruction, playback)
      else this.withdraw(instruction, playback)
    }
    return playback
  }

  close(): void {}

  private prepare<T extends CommandType>(command: CommandOf<T>): ResultOf<T> {
    const outcome = this.engine.apply(command, this.recording.start)
    if (outcome.ok) return outcome.value
    throw new InputError(this.recording.files[0] ?? '', 0, outcome.rejection.detail)
  }

  private send<T extends CommandType>(command: CommandOf<T>, { time }: Instruction, playback: Playback): Outcome<T> {
    const outcome = this.engine.apply(command, time)
    playback.commands++
    for (const event of outcome.events) {
      if (event.type === 'trade') playback.trades++
      if (event.type !== 'order' || !this.resting) continue
      if (event.terms) this.resting.add(event.orderId, event.terms.side === 'buy', event.limitPrice)
      this.resting.leave(event.orderId, leavesQty(event))
    }
    this.setup.onEvents?.(outcome.events)
    return outcome
  }

  private submit(instruction: Add | Take, playback: Playback): void {
    const { kind, order: clientOrderId, side, qty, price: limitPrice } = instruction
    const timeInForce = kind === 'take' ? 'ioc' : 'day'
    const { modifiers, recording } = this
    const order = { symbol: recording.symbol, clientOrderId, side, qty, limitPrice, timeInForce, modifiers } as const
    const outcome = this.send({ type: 'submit', port: this.port, order }, instruction, playback)
    note(playback, instruction, outcome)
    if (instruction.kind !== 'take') return
    const fills: Execution[] = []
    for (const event of outcome.events) {
      if (event.type !== 'trade') continue
      const { trade } = event
      const maker = this.engine.views.order((side === 'buy' ? trade.sell : trade.buy)?.orderId ?? 0)
      fills.push({ order: maker?.clientOrderId ?? '', qty: trade.qty, price: trade.price })
    }
    playback.fills.set(instruction, fills)
  }

  private withdraw(instruction: Reduce | Cancel, playback: Playback): void {
    const { engine, port } = this
    const orderId = engine.views.orderIdOf(REPLAY_MEMBER, instruction.order) ?? 0
    if (instruction.kind === 'reduce') {
      const outcome = this.send({ type: 'replace', port, orderId, qty: instruction.qty }, instruction, playback)
      if (outcome.ok || outcome.rejection.code !== 'invalid_qty') return note(playback, instruction, outcome)
    }
    note(playback, instruction, this.send({ type: 'cancel', port, orderId }, instruction, playback))
  }

  private tape(instruction: Tape, playback: Playback): void {
    const { message } = instruction
    note(
      playback,
      instruction,
      this.send({ type: 'tape', port: this.tapePort, messages: [message] }, instruction, playback),
    )
    playback[message.type === 'quote' ? 'quotes' : 'prints']++
    const state = message.type === 'quote' && this.engine.views.quote(message.symbol)?.quoteState
    if (state === 'locked' || state === 'crossed') playback[state]++
  }

  private book(depth: number): Book {
    const { resting } = this
    const book = this.engine.views.book(this.recording.symbol, depth) ?? { bids: [], asks: [] }
    if (!resting) return book
    const counted = (levels: BookLevel[], buy: boolean) =>
      levels.map(([price, qty]): Level => [price, qty, resting.countAt(buy, price)])
    return { bids: counted(book.bids, true), asks: counted(book.asks, false) }
  }
}

function note(playback: Playback, instruction: Instruction, outcome: Outcome<CommandType>): void {
  if (!outcome.ok) noteRefusal(playback, instruction, outcome.rejection.code, outcome.rejection.detail)
}
