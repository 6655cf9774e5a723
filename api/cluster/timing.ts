// These decide how soon a cluster recovers, and never whether it is right.

/** How often a follower looks at the lease, and for entries that it has not heard of. */
export const POLL_MS = 200
/** A lease lapses when so many looks in a row find it unchanged. Looks and not time, in case the watcher was held up. */
export const LAPSE_POLLS = 12
/** How much longer a node waits that could lead only by canceling every open order. */
export const RELUCTANCE = 3
export const RENEW_MS = 400
/** A leader that JetStream has not answered for so many looks refuses commands, which it could only leave in doubt. */
export const DOUBT_POLLS = 8
/** How often an idle leader looks whether the ledger still has all that it wrote. */
export const LEDGER_POLLS = 10
/** How long a read waits for a leader, and for this node to catch up with it. */
export const BARRIER_MS = 4_000
export const ROLL_CALL_MS = 500
/** A follower that misses so many roll calls is taken for dead, with all its connections. */
export const MISSED_ROLL_CALLS = 6
/** A node that has been cut off for so long closes its sockets, whose feeds stand still. JetStream elects in less. */
export const CUT_OFF_MS = 12_000
