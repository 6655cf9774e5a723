import { dayOf, formatDay } from '../../engine/index.js'
import type { Content, Recording } from '../../sim/replay/recording.js'
import type { Score } from '../../sim/replay/score.js'

export interface Replayed {
  readonly recording: Recording
  readonly score: Score
}

/** A figure that applies to none of the recordings is left out. */
function totals(replayed: readonly Replayed[]) {
  const sum = (figure: (score: Score) => number) => replayed.reduce((total, { score }) => total + figure(score), 0)
  const sumOf = (content: Content, figure: (score: Score) => number) =>
    replayed.some(({ recording }) => recording.holds.includes(content)) ? sum(figure) : undefined
  const commands = sum((score) => score.commands)
  return {
    rows: replayed.reduce((total, { recording }) => total + recording.rows, 0),
    commands,
    refused: sum((score) => score.refused),
    trades: sum((score) => score.trades),
    executions: sumOf('orders', (score) => score.executions),
    executions_matched: sumOf('orders', (score) => score.executionsMatched),
    books: sumOf('books', (score) => score.books),
    books_matched: sumOf('books', (score) => score.booksMatched),
    quotes: sumOf('quotes', (score) => score.quotes),
    locked: sumOf('quotes', (score) => score.locked),
    crossed: sumOf('quotes', (score) => score.crossed),
    prints: sumOf('prints', (score) => score.prints),
    commands_per_second: commands && Math.round((commands * 1000) / sum((score) => score.elapsedMs)),
  }
}

export function summaryAsJson(replayed: readonly Replayed[]): string {
  const recordings = replayed.map(({ recording, score }) => ({
    files: recording.files,
    symbol: recording.symbol,
    date: formatDay(dayOf(recording.start)),
    ...totals([{ recording, score }]),
    differing_lines: recording.holds.includes('orders') ? score.differingLines : undefined,
    differing_book_lines: recording.holds.includes('books') ? score.differingBookLines : undefined,
  }))
  return JSON.stringify({ ...totals(replayed), recordings })
}

export function summaryAsText({ recording, score }: Replayed): string {
  const figure = (value = 0) => value.toLocaleString('en-US')
  const differences = (lines: readonly number[]) =>
    lines.length > 0 && `              first differences at lines ${lines.join(', ')}`
  const all = totals([{ recording, score }])
  const days = new Set([recording.start, recording.end].map((time) => formatDay(dayOf(time))))
  return [
    `${recording.symbol} on ${[...days].join(' to ')} (${recording.files.join(', ')})`,
    `  rows        ${figure(all.rows)}`,
    `  commands    ${figure(all.commands)}, ${figure(all.refused)} refused, ${figure(all.commands_per_second)} a second`,
    `  trades      ${figure(all.trades)}`,
    all.executions !== undefined &&
      `  executions  ${figure(all.executions_matched)} of ${figure(all.executions)} matched by order id, size and price`,
    differences(score.differingLines),
    all.books !== undefined && `  books       ${figure(all.books_matched)} of ${figure(all.books)} matched`,
    differences(score.differingBookLines),
    all.quotes !== undefined &&
      `  quotes      ${figure(all.quotes)}; locked after ${figure(all.locked)}, crossed after ${figure(all.crossed)}`,
    all.prints !== undefined && `  prints      ${figure(all.prints)}`,
  ]
    .filter(Boolean)
    .join('\n')
}
