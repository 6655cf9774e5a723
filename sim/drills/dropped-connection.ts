import { refuse } from '../market/floor.js'
import type { Drill } from './drill.js'

export const droppedConnection: Drill = {
  name: 'dropped_connection',
  description: 'The sockets of the member named, or of every member, are cut without a close frame',
  takes: ['member'],
  plan: ({ market, request: { member }, dropConnections }) => ({
    symbol: null,
    startAt: market.now,
    play() {
      const count = dropConnections(member)
      if (count === 0)
        refuse(`no socket is signed in with a key of ${member ?? 'any port'}; connect to /v1/stream first`)
      const cut = count === 1 ? '1 socket is cut' : `${count} sockets are cut`
      return [{ at: market.now, what: `${cut}, and cancel_on_disconnect acts. The same keys can reconnect at once` }]
    },
  }),
}
