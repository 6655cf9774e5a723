import { hashKey } from '../../api/auth/keys.js'
import {
  dayOf,
  formatClock,
  formatDay,
  formatPrice,
  formatTime,
  LAST_DAY,
  type Price,
  type Side,
  timeAt,
  type Views,
} from '../../engine/index.js'
import { DEMO_MAKER, DEMO_SYMBOLS, DEMO_TRADER } from '../demo.js'
import type { Server } from './server.js'
import { formatRate } from './settings.js'

const QTY = 100

/** What a start prints: where the venue is, how to get in, and how to make a trade as the market stands now. */
export function welcome(server: Server, views: Views, givenToken: string | undefined): string {
  const { production, time, clock, phase } = views.market()
  const now = `${formatDay(dayOf(time))} ${formatClock(time)} in New York`
  const isMadeUp = server.adminToken !== undefined && server.adminToken !== givenToken
  const kept = `kept in ${server.folder.credentials}`
  // A production venue's output goes to logs that outlive the start.
  const token = production && !server.isNew ? kept : `${server.adminToken} (${kept})`
  const facts = [
    ['Market', `${production ? 'production' : 'sandbox'}, ${now}, ${phase}, ${formatRate(clock)} clock`],
    ['Data', server.folder.path],
    ['API docs', `${server.url}/docs`],
    ...(isMadeUp ? [['Admin token', token]] : []),
    ...server.demoKeys.map(({ member, kind, key }) => [`${member ?? 'Tape'} key`, `${key} (${kind})`]),
  ]
  return [
    `Curbstone is listening on ${server.url}`,
    '',
    ...facts.map(([name, value]) => `  ${`${name}:`.padEnd(13)}${value}`),
    ...firstTrade(server, views, (isMadeUp && server.adminToken) || '$CURBSTONE_ADMIN_TOKEN'),
  ].join('\n')
}

function firstTrade({ url, demoKeys }: Server, views: Views, adminToken: string): string[] {
  const keyOf = (mpid: string) => demoKeys.find(({ member }) => member === mpid)?.key
  const trader = keyOf(DEMO_TRADER)
  const maker = keyOf(DEMO_MAKER)
  const symbols = DEMO_SYMBOLS.flatMap(({ symbol }) => views.symbol(symbol) ?? [])
  if (!trader || !maker) return []
  const order = (key: string, symbol: string, side: Side, price: Price) =>
    curl(`${url}/v1/orders`, key, { symbol, side, qty: QTY, limit_price: formatPrice(price) })

  for (const { symbol, offer } of symbols) {
    if (!buys(views, trader, symbol, offer)) continue
    return step(`Buy ${QTY} ${symbol} at the best offer:`, order(trader, symbol, 'buy', offer))
  }

  const isClosed = views.market().phase === 'closed'
  const idle = symbols.find(({ state, lastPrice }) => lastPrice > 0 && (isClosed || state === 'trading'))
  if (!idle) return []
  const price = idle.bid || idle.lastPrice
  const both = [order(maker, idle.symbol, 'sell', price), order(trader, idle.symbol, 'buy', price)]
  if (isClosed) {
    const reopen = curl(`${url}/v1/admin/reset`, adminToken, { at: formatTime(nextMorning(views)) })
    return [...step('The market is closed. Start a new run in regular hours:', reopen), ...step('Then trade:', ...both)]
  }
  if (idle.bid > 0)
    return step(`Sell ${QTY} ${idle.symbol} at the best bid:`, order(trader, idle.symbol, 'sell', price))
  return step(`Offer ${QTY} ${idle.symbol} as one member, and buy them as another:`, ...both)
}

function buys(views: Views, key: string, symbol: string, limitPrice: Price): boolean {
  const principal = views.principal(hashKey(key))
  if (limitPrice === 0 || principal?.kind !== 'port') return false
  const preview = views.preview(principal.port.id, { symbol, side: 'buy', qty: QTY, limitPrice })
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
