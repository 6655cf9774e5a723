// The baseline: `ws` with nothing but each request to parse, and a fixed order to return. A connection that sends a
// `subscribe` is also sent a fixed book update for each order, which is the baseline of fan-out.
import { type WebSocket, WebSocketServer } from 'ws'
import { FIXED_ORDER } from './fixed-order.js'

const ORDER = JSON.stringify(FIXED_ORDER)
const UPDATE = Buffer.from(
  JSON.stringify({
    channel: 'book',
    type: 'update',
    seq: 10_000,
    time: FIXED_ORDER.created_at,
    symbol: 'XYZ',
    bids: [['18.85', 400]],
    asks: [],
    checksum: 1_234_567_890,
  }),
)
const AS_TEXT = { binary: false }

const subscribers = new Set<WebSocket>()
const server = new WebSocketServer({ host: '127.0.0.1', port: 0 }, () => {
  const address = server.address()
  console.log(`ws is listening on http://127.0.0.1:${typeof address === 'object' && address?.port}`)
})
server.on('connection', (socket) => {
  socket.on('close', () => subscribers.delete(socket)).on('error', () => socket.terminate())
  socket.on('message', (frame) => {
    const { op, id } = JSON.parse(frame.toString())
    if (op === 'subscribe') subscribers.add(socket)
    else for (const subscriber of subscribers) subscriber.send(UPDATE, AS_TEXT)
    socket.send(`{"type":"result","id":${id},"data":${ORDER}}`)
  })
})
