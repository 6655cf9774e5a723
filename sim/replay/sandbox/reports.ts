import { priceFromWire } from '../../../api/wire/index.js'
import type { Schemas } from '../../../client/rest.js'
import type { Playback } from '../player.js'
import type { Execution, Instruction, Look, OrderInstruction } from '../recording.js'
import { RestingOrders } from '../resting-orders.js'

export interface OrderMessage {
  readonly type: string
  readonly order: Schemas['Order']
  readonly fill: Schemas['Fill'] | null
}

/** The message with which the venue begins its report on each kind of instruction. A reduce can end as a cancel. */
const FIRST_STEPS = { add: ['accepted'], take: ['accepted'], reduce: ['replaced', 'canceled'], cancel: ['canceled'] }

/** What the `orders` channel has said of the replay's own orders. Their fills and books are read from it. */
export class Reports {
  private readonly messages: OrderMessage[] = []
  private readonly resting: RestingOrders | undefined

  constructor(keepsBook: boolean) {
    this.resting = keepsBook ? new RestingOrders() : undefined
  }

  take(message: OrderMessage): void {
    this.messages.push(message)
  }

  /** Moves into `playback` what has arrived about these instructions, of which the venue did all but `refused`. */
  drain(instructions: readonly Instruction[], refused: ReadonlySet<Instruction>, playback: Playback): void {
    const messages = this.messages.splice(0)
    readFills(messages, instructions, playback)
    if (this.resting)
      readBooks(
        this.resting,
        messages,
        instructions.filter((sent) => !refused.has(sent)),
        playback,
      )
  }
}

/** The two sides of a trade come as separate messages. A trade with somebody else's order has only one side here. */
function readFills(messages: readonly OrderMessage[], instructions: readonly Instruction[], playback: Playback): void {
  const takers = new Map<string, string>()
  const makers = new Map<string, Execution>()
  for (const { type, order, fill } of messages) {
    if (type !== 'filled' || !fill) continue
    const execution = { order: order.client_order_id, qty: fill.qty, price: priceFromWire(fill.price, 'price') }
    if (fill.liquidity === 'added') makers.set(fill.trade_id, execution)
    else takers.set(fill.trade_id, order.client_order_id)
  }
  const byTaker = new Map<string, Execution[]>()
  for (const instruction of instructions) {
    if (instruction.kind !== 'take') continue
    const fills: Execution[] = []
    byTaker.set(instruction.order, fills)
    playback.fills.set(instruction, fills)
  }
  for (const [tradeId, taker] of takers) {
    const maker = makers.get(tradeId)
    if (maker) byTaker.get(taker)?.push(maker)
  }
  playback.trades = new Set([...takers.keys(), ...makers.keys()]).size
}

/** A look sees the book as it was just before the first report on the instruction after it. */
function readBooks(
  resting: RestingOrders,
  messages: readonly OrderMessage[],
  done: readonly Instruction[],
  playback: Playback,
): void {
  const waiting: Look[] = []
  let position = 0
  let awaited: OrderInstruction | undefined
  function awaitNextOrder(): void {
    awaited = undefined
    while (!awaited && position < done.length) {
      const instruction = done[position++]
      if (instruction?.kind === 'look') waiting.push(instruction)
      else if (instruction?.kind !== 'tape') awaited = instruction
    }
  }
  const look = () => {
    for (const due of waiting.splice(0)) playback.books.set(due, resting.best(due.depth))
  }
  awaitNextOrder()
  for (const message of messages) {
    if (awaited && begins(message, awaited)) {
      look()
      awaitNextOrder()
    }
    const { id, side, limit_price, leaves_qty } = message.order
    if (message.type === 'accepted') resting.add(id, side === 'buy', priceFromWire(limit_price ?? '', 'limit_price'))
    resting.leave(id, leaves_qty)
  }
  look()
}

function begins({ type, order }: OrderMessage, instruction: OrderInstruction): boolean {
  return order.client_order_id === instruction.order && FIRST_STEPS[instruction.kind].includes(type)
}
