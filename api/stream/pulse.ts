import type { WebSocket } from 'ws'

/** Notices a peer that has vanished without closing, where TCP would take many minutes. */
export class Pulse {
  private unanswered = 0

  constructor(
    private readonly socket: WebSocket,
    private readonly limit: number,
  ) {
    const heard = () => {
      this.unanswered = 0
    }
    socket.on('pong', heard).on('message', heard)
  }

  /** Called each second of wall time. */
  take(): void {
    const { socket } = this
    if (socket.readyState !== socket.OPEN) return
    // While the venue is too busy to read from a peer that reads all it is sent, the silence is not the peer's.
    if (socket.isPaused && socket.bufferedAmount === 0) this.unanswered = 0
    if (++this.unanswered > this.limit) socket.terminate()
    else socket.ping()
  }
}
