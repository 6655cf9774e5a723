import { api, type Schemas, unwrap } from '../../venue/api.js'
import { type Read, useRead } from '../../venue/reads.js'

export type Trade = Schemas['AdminTrade']

export function useTrade(id: string): Read<Trade> {
  return useRead(['trade', id], () => unwrap(api.GET('/v1/admin/trades/{id}', { params: { path: { id } } })))
}

/** The trade's latest review, or null if it has had none. */
export function useReviewOf(tradeId: string, run: string | undefined): Read<Schemas['AdminReview'] | null> {
  const query = { trade_id: tradeId, run_id: run, direction: 'desc', limit: 1 } as const
  return useRead(['review-of', query], async () => {
    const { data } = await unwrap(api.GET('/v1/admin/reviews', { params: { query } }))
    return data[0] ?? null
  })
}
