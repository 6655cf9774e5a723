import type { IncomingMessage } from 'node:http'
import { Server } from 'node:http'
import type { Duplex } from 'node:stream'
import { TLSSocket } from 'node:tls'

/**
 * A server that never listens, but is handed `server`'s WebSocket upgrades to `path`. Node gives every request with an
 * `Upgrade` header to the upgrade listener, without its body, and some HTTP clients (Java's, `curl --http2`) offer
 * `h2c` on ordinary requests. Those go back to `server` as plain HTTP.
 */
export function webSocketUpgradesOf(server: Server, path: string): Server {
  const upgrades = new Server()
  server.on('upgrade', (request: IncomingMessage, socket: Duplex, rest: Buffer) => {
    const isOurs = request.method === 'GET' && request.url?.split('?')[0] === path
    const isWebSocket = request.headers.upgrade?.toLowerCase() === 'websocket'
    if (isOurs && isWebSocket && upgrades.emit('upgrade', request, socket, rest)) return
    socket.unshift(Buffer.concat([headWithoutUpgrade(request), rest]))
    // On `connection`, an HTTPS server would begin another handshake.
    server.emit(socket instanceof TLSSocket ? 'secureConnection' : 'connection', socket)
  })
  return upgrades
}

function headWithoutUpgrade({ method, url, httpVersion, headersDistinct }: IncomingMessage): Buffer {
  const headers = Object.entries(headersDistinct)
    .filter(([name]) => name !== 'upgrade')
    .flatMap(([name, values = []]) => values.map((value) => `${name}: ${value}\r\n`))
  return Buffer.from(`${method} ${url} HTTP/${httpVersion}\r\n${headers.join('')}\r\n`, 'latin1')
}
