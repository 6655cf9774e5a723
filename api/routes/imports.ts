import { importFromWire } from '../wire/index.js'
import { applied, ok } from './answer.js'
import type { Handlers } from './call.js'

export const importRoutes = {
  importRows(call) {
    // Before its turn, so that the engine does not wait while the rows are read.
    const rows = importFromWire(call.body)
    return call.execute((turn) => ok(applied(turn, { type: 'import', ...call.signed(), ...rows }).value))
  },
} satisfies Partial<Handlers>
