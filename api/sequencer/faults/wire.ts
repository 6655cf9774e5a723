import { createServer } from 'node:http'
import { Duplex } from 'node:stream'
import { WebSocket, WebSocketServer } from 'ws'

/** Two ends of a connection in memory. Unlike the system's sockets, they deliver at the same moment in every run. */
function cable(): [Duplex, Duplex] {
  const end = (other: () => Duplex) =>
    new Duplex({
      read() {},
      write(bytes, _, done) {
        // Never within the sender's own call, which no real socket does.
        process.nextTick((copy: Buffer) => other().push(copy), Buffer.from(bytes))
        done()
      },
      destroy(error, done) {
        other().destroy()
        done(error)
      },
      final(done) {
        process.nextTick(() => other().push(null))
        done()
      },
    })
  const near: Duplex = end(() => far)
  const far: Duplex = end(() => near)
  return [near, far]
}

/** A real WebSocket client, whose server end is given to `accept`. */
export function dial(accept: (socket: WebSocket, transport: Duplex) => void): WebSocket {
  const [near, far] = cable()
  const sockets = new WebSocketServer({ noServer: true, clientTracking: false })
  createServer()
    .on('upgrade', (request, transport, head) => {
      sockets.handleUpgrade(request, transport, head, (socket) => accept(socket, transport))
    })
    .emit('connection', far)
  const client = new WebSocket('ws://localhost/v1/stream', { perMessageDeflate: false, createConnection: () => near })
  return client.on('error', () => undefined)
}
