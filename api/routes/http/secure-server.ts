import type { RequestListener } from 'node:http'
import { Server, type ServerOptions } from 'node:https'
import type { Socket } from 'node:net'

/**
 * Node's own closes only the connections whose handshake is done. One that finished it afterwards and then said nothing
 * would hold a shutdown for ever, since a closing server times nobody out.
 */
export class SecureServer extends Server {
  private readonly sockets = new Set<Socket>()

  constructor(options: ServerOptions, handler: RequestListener) {
    super(options, handler)
    this.on('connection', (socket: Socket) => {
      this.sockets.add(socket)
      socket.once('close', () => this.sockets.delete(socket))
    })
  }

  override closeAllConnections(): void {
    super.closeAllConnections()
    for (const socket of this.sockets) socket.destroy()
  }
}
