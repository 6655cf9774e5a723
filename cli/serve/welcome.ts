import { relative, resolve } from 'node:path'
import { hashKey } from '../../api/auth/keys.js'
import { CODE_MINUTES } from '../../api/auth/sign-in-code.js'
import {
  ceilToTick,
  dayOf,
  formatClock,
  formatDay,
  formatPrice,
  formatTime,
  LAST_DAY,
  type PortKind,
  type Price,
  timeAt,
  type Views,
} from '../../engine/index.js'
import { COMPANIES, FIRST_SYMBOL } from '../../sim/market/companies.js'
import type { Server } from './server.js'
import { formatRate } from './settings.js'

const QTY = 100
/** Far enough above the offer that the order still trades when it is pasted much later. */
const LIMIT_PERCENT = 103
const KEY_NAMES: Partial<Record<PortKind, string>> = { order_entry: 'Trading key', clearing_drop: 'Drop key' }

/** What a start prints: where the venue is, how to get in, and how to make a trade as the market stands now. */
export function welcome(server: Server, views: Views, givenToken: string | undefined): string {
  const { production, time, clock, phase } = views.market()
  const now = `${formatDay(dayOf(time))} ${formatClock(time)} in New York`
  const isMadeUp = server.adminToken !== undefined && server.adminToken !== givenToken
  const kept = `kept in ${server.folder.credentials}`
  // A production venue's output goes to logs that outlive the start.
  const token = production && !server.isNew ? kept : `${server.adminToken} (${kept})`
  const link = server.signInLink()
  const facts = [
    ['Market', `${production ? 'production' : 'sandbox'}, ${now}, ${phase}, ${formatRate(clock)} clock`],
    ['Data', server.folder.path],
    ['Console', link ? `${link} (signs in once, within ${CODE_MINUTES} minutes)` : `${server.url}/`],
    ['API docs', `${server.url}/docs`],
    ...(isMadeUp ? [['Admin token', token]] : []),
    ...server.demoKeys.map(({ member, kind, key }) => [KEY_NAMES[kind] ?? 'Key', `${key} (${member}, ${kind})`]),
  ]
  return [
    `Curbstone is listening on ${server.url}`,
    '',
    ...facts.map(([name, value]) => `  ${`${name}:`.padEnd(13)}${value}`),
    ...firstTrade(server, views, (isMadeUp && server.adminToken) || '$CURBSTONE_ADMIN_TOKEN'),
  ].join('\n')
}

function firstTrade({ url, demoKeys, simulator, folder }: Server, views: Views, adminToken: string): string[] {
  const key = demoKeys.find(({ kind }) => kind === 'order_entry')?.key
  if (!key || !simulator) return []
  const { running, symbols } = simulator.state()
  const lines: string[] = []
  if (views.market().phase === 'closed') {
    const reopen = curl(`${url}/v1/admin/reset`, adminToken, { at: formatTime(nextMorning(views)) })
    lines.push(...step('The market is closed. Start a new run in regular hours:', reopen))
  }
  if (!running) {
    const start = curl(`-X PATCH ${url}/v1/admin/simulator`, adminToken, { running: true })
    lines.push(...step('The simulator is stopped. Start it:', start))
  }
  const symbol = lines.length > 0 ? FIRST_SYMBOL : [FIRST_SYMBOL, ...symbols].find((name) => buys(views, key, name))
  if (symbol) {
    const order = { symbol, side: 'buy', qty: QTY, limit_price: formatPrice(generousLimit(views, symbol)) }
    lines.push(...step(`Buy ${QTY} ${symbol} at the best offer:`, curl(`${url}/v1/orders`, key, order)))
  }
  const data = folder.path === resolve('curbstone-data') ? '' : ` --data "${folder.path}"`
  return [
    ...lines,
    ...step('List the drills, such as halts and crashes, to try your program on:', `${ourCommand()} drill${data}`),
  ]
}

/** Under `npm start`, `curbstone` is not on the user's path. */
function ourCommand(): string {
  const [, script] = process.argv
  return process.env.npm_lifecycle_event && script ? `node ${relative('.', script)}` : 'curbstone'
}

function generousLimit(views: Views, symbol: string): Price {
  const view = views.symbol(symbol)
  const price = view?.offer || view?.lastPrice || COMPANIES.find(({ info }) => info.symbol === symbol)?.price || 0
  return ceilToTick(Math.ceil((price * LIMIT_PERCENT) / 100))
}

function buys(views: Views, key: string, symbol: string): boolean {
  const principal = views.principal(hashKey(key))
  if (principal?.kind !== 'port') return false
  const order = { symbol, side: 'buy', qty: QTY, limitPrice: generousLimit(views, symbol) } as const
  const preview = views.preview(principal.port.id, order)
  return 'order' in preview && preview.order.filledQty > 0
}

function nextMorning(views: Views) {
  const { time } = views.market()
  let day = dayOf(time)
  while (day < LAST_DAY && (views.session(day)?.open ?? 0) <= time) day++
  return timeAt(day, 10)
}

function step(heading: string, ...commands: string[]): string[] {
  return ['', heading, '', ...commands.map((command) => `  ${command}`)]
}

function curl(url: string, key: string, body: object): string {
  return `curl ${url} -H "Authorization: Bearer ${key}" -H "Content-Type: application/json" -d '${JSON.stringify(body)}'`
}
