// `curbstone`, as a node to which NATS passes on no message of the journal: it learns of each only when it next asks.
import { Follower } from '../../api/cluster/follower.js'

if (!Reflect.has(Follower.prototype, 'hear')) throw new Error('A follower no longer hears in the way that this undoes')
Reflect.set(Follower.prototype, 'hear', () => undefined)

await import('../main.js')
