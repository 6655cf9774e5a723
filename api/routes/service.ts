// These wait for nothing, so that they answer when the disk, the ledger or the leader does not.
import type { Exposition } from '../metrics/exposition.js'
import { problemToWire, type Wire } from '../wire/index.js'
import { ok, type Written } from './answer.js'
import type { Handlers } from './call.js'

export function serviceRoutes(exposition: Exposition) {
  return {
    getHealth: () => ok<Wire<'Health'>>({ status: 'ok' }),

    getReadiness({ venue }) {
      const health = venue.health()
      const { role, node, lag } = health
      if (health.ready) return ok<Wire<'Readiness'>>({ status: 'ok', role, node, lag })
      const problem = problemToWire({ code: 'unavailable', detail: health.reason })
      return { status: problem.status, body: { ...problem, role, node, lag } }
    },

    getMetrics: async (): Promise<Written> => ({ type: 'text/plain; version=0.0.4', text: await exposition.text() }),
  } satisfies Partial<Handlers>
}
