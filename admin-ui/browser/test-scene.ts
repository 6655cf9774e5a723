import { type RestClient, unwrap } from '../../client/index.js'
import { submit, type TestVenue, trade } from './test-venue.js'

export const MARKUP = '<img src=x onerror="console.log(1)"><b>Bold</b> & Co'

export interface Scene {
  readonly buyer: RestClient
  readonly seller: RestClient
  /** 10% above the last sale, and under review. */
  readonly erroneousTradeId: string
  /** Within the guidelines, and under review too. */
  readonly fairTradeId: string
  /** It rested, was filled in part, and was canceled. */
  readonly orderId: string
}

/** Gives every page of the back office something to show, in the symbol KERB. */
export async function setScene(venue: TestVenue): Promise<Scene> {
  const { admin } = venue
  await venue.addSymbol({ symbol: 'KERB', name: 'Kerb Paving', previous_close: '20.00', tier: 2 })
  await unwrap(admin.POST('/v1/admin/members', { body: { mpid: 'FIRM', name: 'First Clearing' } }))
  const buyer = await venue.addTrader({ mpid: 'ABCD', name: 'Abcd Securities', clearing_firm: 'FIRM' })
  const seller = await venue.addTrader({ mpid: 'MARK', name: MARKUP })

  const { id: orderId } = await submit(seller, { symbol: 'KERB', side: 'sell', qty: 300, limit_price: '20.00' })
  await submit(buyer, { symbol: 'KERB', side: 'buy', qty: 100, limit_price: '20.00' })
  await unwrap(seller.DELETE('/v1/orders/{id}', { params: { path: { id: orderId } } }))
  const erroneous = await trade(seller, buyer, 'KERB', '22.00')
  const fair = await trade(seller, buyer, 'KERB', '21.50')
  await unwrap(buyer.POST('/v1/reviews', { body: { trade_id: erroneous.trade_id } }))
  await unwrap(admin.POST('/v1/admin/reviews', { body: { trade_id: fair.trade_id, note: MARKUP } }))

  await unwrap(
    admin.POST('/v1/admin/credits', { body: { member: 'ABCD', amount: '250.00', reason: 'Outage of 31 May' } }),
  )
  const fee = { kind: 'removed', amount: '0.0028', from: '2013-07-01' } as const
  const body = 'From July the fee for removing liquidity is lower.\nRebates stay as they are.'
  const { id } = await unwrap(
    admin.POST('/v1/admin/notices/drafts', { body: { title: 'A lower access fee', body, change: { fee } } }),
  )
  await unwrap(admin.POST('/v1/admin/notices/drafts/{id}/publication', { params: { path: { id } }, body: {} }))
  const change = { rule: { id: 'luld_phase_2', from: '2013-09-03' } }
  await unwrap(admin.POST('/v1/admin/notices/drafts', { body: { title: 'LULD phase 2 is put off', change } }))
  return { buyer, seller, erroneousTradeId: erroneous.trade_id, fairTradeId: fair.trade_id, orderId }
}
