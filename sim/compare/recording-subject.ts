import { dayOf, formatPrice, type SymbolChanges } from '../../engine/index.js'
import { EnginePlayer } from '../replay/engine-player.js'
import type { Instruction, Look, Recording } from '../replay/recording.js'
import type { Moment } from './chronicle.js'
import { DayShift } from './day-shift.js'
import { impose } from './regime.js'
import type { Subject } from './subject.js'

/** The same orders are sent on both sides, whatever becomes of them: the recorded traders cannot react. */
export function recordingSubject(recording: Recording, symbol: SymbolChanges): Subject {
  const { files, holds, start } = recording
  return {
    title: recording.symbol,
    files,
    size: recording.rows,
    day: dayOf(start),
    async *play(regime, chronicle) {
      const shift = new DayShift(dayOf(start), regime.day)
      const player = new EnginePlayer(
        { files, symbol: recording.symbol, start: shift.time(start), holds: holds.filter((held) => held !== 'counts') },
        { symbol, prepare: (engine) => impose(regime, engine), onEvents: (events) => chronicle.take(events) },
      )
      for await (const instructions of recording.instructions()) {
        const moments: Moment[] = []
        for (const instruction of instructions) {
          if (instruction.kind === 'look') continue
          const { refusals } = player.play([Object.assign({}, instruction, { time: shift.time(instruction.time) })])
          for (const { code } of refusals) chronicle.refuse(code)
          moments.push(chronicle.moment(instruction.file, instruction.line, spelled(instruction)))
        }
        yield moments
      }
    },
  }
}

function spelled(instruction: Exclude<Instruction, Look>): string {
  if (instruction.kind === 'tape') return `${instruction.message.type} from ${instruction.message.venue}`
  if (instruction.kind === 'cancel') return `cancel ${instruction.order}`
  if (instruction.kind === 'reduce') return `replace ${instruction.order} qty=${instruction.qty}`
  const { kind, order, side, qty, price } = instruction
  return `order ${order} ${side} ${qty} @${formatPrice(price)}${kind === 'take' ? ' ioc' : ''}`
}
