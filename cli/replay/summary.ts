import { formatDay } from '../../engine/index.js'
import type { Recording } from '../../sim/replay/recording.js'
import type { ReplayResult } from '../../sim/replay/replay.js'

export interface Replayed {
  readonly recording: Recording
  readonly result: ReplayResult
}

function totals(results: readonly ReplayResult[]) {
  const sum = (figure: (result: ReplayResult) => number) => results.reduce((total, each) => total + figure(each), 0)
  const commands = sum((result) => result.commands)
  return {
    rows: sum((result) => result.rows),
    commands,
    refused: sum((result) => result.refused),
    trades: sum((result) => result.trades),
    executions: sum((result) => result.executions),
    executions_matched: sum((result) => result.executionsMatched),
    commands_per_second: commands && Math.round((commands * 1000) / sum((result) => result.elapsedMs)),
  }
}

export function summaryAsJson(replayed: readonly Replayed[]): string {
  const files = replayed.map(({ recording, result }) => ({
    file: recording.file,
    symbol: recording.symbol,
    date: formatDay(recording.day),
    ...totals([result]),
    differing_lines: result.differingLines,
  }))
  return JSON.stringify({ ...totals(replayed.map(({ result }) => result)), files })
}

export function summaryAsText({ recording, result }: Replayed): string {
  const figure = (value: number) => value.toLocaleString('en-US')
  const { rows, commands, refused, trades, executions, executions_matched, commands_per_second } = totals([result])
  const lines = [
    `${recording.symbol} on ${formatDay(recording.day)} (${recording.file})`,
    `  rows        ${figure(rows)}`,
    `  commands    ${figure(commands)}, ${figure(refused)} refused, ${figure(commands_per_second)} a second`,
    `  trades      ${figure(trades)}`,
    `  executions  ${figure(executions_matched)} of ${figure(executions)} matched by order id, size and price`,
  ]
  if (executions_matched < executions) lines.push(`  first differences at lines ${result.differingLines.join(', ')}`)
  return lines.join('\n')
}
