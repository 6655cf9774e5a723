asyncapi: 3.0.0
info:
  title: Curbstone stream
  version: 0.1.0
  license: { name: MIT }
  description: |
    Market data, private feeds and order entry on one WebSocket. Every frame is one JSON object, as text.
    Prices, times, ids, orders and error codes are those of `openapi.yaml`, to which this file refers.
    Later versions may add fields and message types; a client ignores those it does not know.

    **Requests** have an `op`, and an `id` of the client's choice. Each gets exactly one `result` or `error` with that
    `id`. They take effect, and are answered, in the order sent, so a client need not wait between them.

    **Feed messages** have a `channel`, `type`, `seq` and `time`. `seq` rises by one with each message of a public
    channel and symbol, of a member's `orders` or `clearing`, of `routes` and of `events`. It never starts again,
    not after a reset or a restart. A `snapshot` carries the `seq` of the last message that it includes. Nothing is sent
    before it is on disk.

    | close code | |
    | --- | --- |
    | 1001 | the venue is shutting down |
    | 1008 | too many wrong keys or pings, or 30 seconds with neither a key nor a subscription |
    | 1009 | a frame was over 1 MiB |
    | 1011, 1013 | the venue could not make or replay a message, or this node of a cluster cannot go on; reconnect and subscribe again |
    | 4001 | the key was replaced or disabled, or the operator's role changed or session ended, or market data was closed to anonymous users |
    | 4008 | the client left more than 8 MiB unread, besides the largest single burst, or anything for 30 seconds |

    An upgrade beyond the limits on connections gets 429 or 503. `docs/stream.md` states every limit.
defaultContentType: application/json

servers:
  local:
    host: 127.0.0.1:8080
    protocol: ws
    description: The default of `curbstone serve`. Public channels need no key unless `market_data_needs_key` is set.

channels:
  stream:
    address: /v1/stream
    description: The one socket. What the messages call a `channel` is chosen with `subscribe`.
    bindings:
      ws:
        method: GET
        headers:
          type: object
          properties:
            Authorization:
              type: string
              description: '`Bearer KEY`, in place of the `auth` request. A wrong one gets 401, and no socket.'
            Cookie:
              type: string
              description: The console's session, which serves without `Authorization`. From another origin it gets 403.
    messages:
      auth: { $ref: '#/components/messages/auth' }
      subscribe: { $ref: '#/components/messages/subscribe' }
      unsubscribe: { $ref: '#/components/messages/unsubscribe' }
      sync: { $ref: '#/components/messages/sync' }
      submit: { $ref: '#/components/messages/submit' }
      replace: { $ref: '#/components/messages/replace' }
      cancel: { $ref: '#/components/messages/cancel' }
      respond: { $ref: '#/components/messages/respond' }
      replaceQuotes: { $ref: '#/components/messages/replaceQuotes' }
      result: { $ref: '#/components/messages/result' }
      error: { $ref: '#/components/messages/error' }
      heartbeat: { $ref: '#/components/messages/heartbeat' }
      book: { $ref: '#/components/messages/book' }
      trade: { $ref: '#/components/messages/trade' }
      quote: { $ref: '#/components/messages/quote' }
      marketStatus: { $ref: '#/components/messages/marketStatus' }
      symbolStatus: { $ref: '#/components/messages/symbolStatus' }
      auction: { $ref: '#/components/messages/auction' }
      order: { $ref: '#/components/messages/order' }
      clearing: { $ref: '#/components/messages/clearing' }
      route: { $ref: '#/components/messages/route' }
      event: { $ref: '#/components/messages/event' }

operations:
  control:
    action: receive
    summary: Sign in, and choose what to hear.
    channel: { $ref: '#/channels/stream' }
    messages:
      - $ref: '#/channels/stream/messages/auth'
      - $ref: '#/channels/stream/messages/subscribe'
      - $ref: '#/channels/stream/messages/unsubscribe'
      - $ref: '#/channels/stream/messages/sync'
    reply:
      channel: { $ref: '#/channels/stream' }
      messages:
        - $ref: '#/channels/stream/messages/result'
        - $ref: '#/channels/stream/messages/error'
  trade:
    action: receive
    summary: Enter orders, with an `order_entry` or `bulk_quoting` key. A `result` means that the command is on disk.
    channel: { $ref: '#/channels/stream' }
    messages:
      - $ref: '#/channels/stream/messages/submit'
      - $ref: '#/channels/stream/messages/replace'
      - $ref: '#/channels/stream/messages/cancel'
      - $ref: '#/channels/stream/messages/respond'
      - $ref: '#/channels/stream/messages/replaceQuotes'
    reply:
      channel: { $ref: '#/channels/stream' }
      messages:
        - $ref: '#/channels/stream/messages/result'
        - $ref: '#/channels/stream/messages/error'
  publish:
    action: send
    summary: The public channels, which never show reserve or zero-display shares, order ids, members or operators.
    channel: { $ref: '#/channels/stream' }
    messages:
      - $ref: '#/channels/stream/messages/book'
      - $ref: '#/channels/stream/messages/trade'
      - $ref: '#/channels/stream/messages/quote'
      - $ref: '#/channels/stream/messages/marketStatus'
      - $ref: '#/channels/stream/messages/symbolStatus'
      - $ref: '#/channels/stream/messages/auction'
      - $ref: '#/channels/stream/messages/heartbeat'
  report:
    action: send
    summary: The private channels, which can be replayed from any `seq`.
    channel: { $ref: '#/channels/stream' }
    messages:
      - $ref: '#/channels/stream/messages/order'
      - $ref: '#/channels/stream/messages/clearing'
      - $ref: '#/channels/stream/messages/route'
      - $ref: '#/channels/stream/messages/event'

components:
  messages:
    auth:
      summary: Signs the connection in. It keeps that key for life.
      payload:
        type: object
        additionalProperties: false
        required: [op]
        properties:
          op: { const: auth }
          id: { $ref: '#/components/schemas/RequestId' }
          key:
            type: string
            minLength: 1
            description: A port's key or an operator's token. It may be left out after an `Authorization` header.
          cancel_on_disconnect:
            type: boolean
            description: |
              Orders submitted on this connection from now on are canceled when it closes, or the venue stops or
              crashes. Only for a key that trades. The venue then pings each second, and cuts the connection if it
              hears nothing for four.
      examples:
        - payload: { op: auth, id: 1, key: cs_example, cancel_on_disconnect: true }

    subscribe:
      summary: Starts a channel. The `result` comes first, then any snapshots or replay, then live messages.
      description: |
        With many symbols, one's messages can come ahead of another's snapshot; a `sync` is answered after the last.
        Symbols add to those already subscribed. Naming one again sends its snapshot again, and nothing twice.
        A connection may hold 10,000 subscriptions, counting each symbol of each channel, and `*` as one.

        | channel | for | begins with |
        | --- | --- | --- |
        | `book`, `quotes` | anybody | a `snapshot` of each symbol |
        | `status` | anybody | a `snapshot` of the market, then of each symbol |
        | `trades`, `auction` | anybody | |
        | `orders` | a member's `order_entry` and `bulk_quoting` keys | the replay |
        | `clearing` | `clearing_drop` keys | the replay |
        | `routes` | `tape` keys | the replay or, without `after_seq`, a `snapshot` of the open routes |
        | `events` | operators other than viewers | the replay |

        A `clearing_drop` key reads `clearing` and nothing else. While the setting `market_data_needs_key` is 1, the
        public channels need a key.
      payload:
        type: object
        additionalProperties: false
        required: [op, channel]
        properties:
          op: { const: subscribe }
          id: { $ref: '#/components/schemas/RequestId' }
          channel: { $ref: '#/components/schemas/Channel' }
          symbols: { $ref: '#/components/schemas/Symbols' }
          after_seq:
            type: integer
            minimum: 0
            description: |
              Private channels only: the last `seq` that the client has, or 0 for everything. Without it the channel
              starts live. One beyond the latest is `invalid_request`; one that has been deleted is `resume_too_old`.
      examples:
        - payload: { op: subscribe, id: 2, channel: book, symbols: [XYZ] }
        - payload: { op: subscribe, id: 3, channel: orders, after_seq: 0 }

    unsubscribe:
      summary: Stops some symbols or, with none or `*`, the whole channel. Nothing of them follows the `result`.
      description: Single symbols cannot be taken out of `*`.
      payload:
        type: object
        additionalProperties: false
        required: [op, channel]
        properties:
          op: { const: unsubscribe }
          id: { $ref: '#/components/schemas/RequestId' }
          channel: { $ref: '#/components/schemas/Channel' }
          symbols: { $ref: '#/components/schemas/Symbols' }

    sync:
      summary: Answered once every message from commands already acknowledged has been sent here, replays included.
      payload:
        type: object
        additionalProperties: false
        required: [op]
        properties:
          op: { const: sync }
          id: { $ref: '#/components/schemas/RequestId' }

    submit:
      summary: '`POST /v1/orders`.'
      payload:
        type: object
        additionalProperties: false
        required: [op, data]
        properties:
          op: { const: submit }
          id: { $ref: '#/components/schemas/RequestId' }
          request_id: { $ref: '#/components/schemas/RetryKey' }
          data: { $ref: 'openapi.yaml#/components/schemas/OrderRequest' }
      examples:
        - payload: { op: submit, id: 4, data: { symbol: XYZ, side: buy, qty: 400, limit_price: '134.50' } }

    replace:
      summary: '`PATCH /v1/orders/{id}`. The order is named by `order_id`, or by today''s `client_order_id`.'
      payload:
        type: object
        additionalProperties: false
        required: [op, data]
        properties:
          op: { const: replace }
          id: { $ref: '#/components/schemas/RequestId' }
          request_id: { $ref: '#/components/schemas/RetryKey' }
          data:
            type: object
            additionalProperties: false
            minProperties: 2
            oneOf: [{ required: [order_id] }, { required: [client_order_id] }]
            properties:
              order_id: { $ref: 'openapi.yaml#/components/schemas/Id' }
              client_order_id: { $ref: 'openapi.yaml#/components/schemas/ClientOrderId' }
              qty: { $ref: 'openapi.yaml#/components/schemas/Qty' }
              limit_price: { $ref: 'openapi.yaml#/components/schemas/PriceInput' }
              display_qty: { $ref: 'openapi.yaml#/components/schemas/Shares' }
      examples:
        - payload: { op: replace, id: 5, data: { order_id: '17', qty: 300 } }

    cancel:
      summary: '`DELETE /v1/orders/{id}`. The order is named by `order_id`, or by today''s `client_order_id`.'
      payload:
        type: object
        additionalProperties: false
        required: [op, data]
        properties:
          op: { const: cancel }
          id: { $ref: '#/components/schemas/RequestId' }
          request_id: { $ref: '#/components/schemas/RetryKey' }
          data:
            type: object
            additionalProperties: false
            oneOf: [{ required: [order_id] }, { required: [client_order_id] }]
            properties:
              order_id: { $ref: 'openapi.yaml#/components/schemas/Id' }
              client_order_id: { $ref: 'openapi.yaml#/components/schemas/ClientOrderId' }
      examples:
        - payload: { op: cancel, id: 6, request_id: cancel-a-1, data: { client_order_id: a-1 } }

    respond:
      summary: '`POST /v1/deliveries/{id}/response`.'
      payload:
        type: object
        additionalProperties: false
        required: [op, data]
        properties:
          op: { const: respond }
          id: { $ref: '#/components/schemas/RequestId' }
          request_id: { $ref: '#/components/schemas/RetryKey' }
          data:
            type: object
            additionalProperties: false
            required: [delivery_id, qty]
            properties:
              delivery_id: { $ref: 'openapi.yaml#/components/schemas/Id' }
              qty: { $ref: 'openapi.yaml#/components/schemas/Shares' }

    replaceQuotes:
      summary: '`PUT /v1/quotes`, with a `bulk_quoting` key.'
      payload:
        type: object
        additionalProperties: false
        required: [op, data]
        properties:
          op: { const: quote }
          id: { $ref: '#/components/schemas/RequestId' }
          request_id: { $ref: '#/components/schemas/RetryKey' }
          data: { $ref: 'openapi.yaml#/components/schemas/QuotesRequest' }
      examples:
        - payload: { op: quote, id: 7, data: { quotes: [{ symbol: XYZ, bid: '134.50', bid_qty: 500 }] } }

    result:
      summary: A request was carried out.
      payload:
        type: object
        required: [type, id, data]
        properties:
          type: { const: result }
          id: { $ref: '#/components/schemas/RequestId' }
          data:
            anyOf:
              - $ref: '#/components/schemas/SignedIn'
              - $ref: '#/components/schemas/Subscribed'
              - $ref: '#/components/schemas/Synced'
              - $ref: 'openapi.yaml#/components/schemas/OrderResult'
              - $ref: 'openapi.yaml#/components/schemas/Order'
              - $ref: 'openapi.yaml#/components/schemas/QuotesResult'

    error:
      summary: A request was refused. The connection lives on. Only with `outcome_unknown` may anything have been done.
      payload:
        type: object
        required: [type, id, code, detail]
        properties:
          type: { const: error }
          id: { $ref: '#/components/schemas/RequestId' }
          code: { $ref: 'openapi.yaml#/components/schemas/ProblemCode' }
          detail: { type: string, description: What to change. }
          field: { type: string, description: 'The field at fault, where there is one.' }

    heartbeat:
      summary: Sent each second of wall time in which nothing else was.
      payload:
        type: object
        required: [type, time, subscriptions]
        properties:
          type: { const: heartbeat }
          time: { $ref: 'openapi.yaml#/components/schemas/Time' }
          subscriptions:
            type: array
            description: How far this connection has been told. Under `*`, symbols still at 0 are left out.
            items:
              type: object
              required: [channel, symbol, seq]
              properties:
                channel: { $ref: '#/components/schemas/Channel' }
                symbol: { type: [string, 'null'], description: Null for a private channel and for market-wide status. }
                seq: { $ref: '#/components/schemas/Seq' }

    book:
      summary: The displayed book, by price level.
      description: |
        A `snapshot` replaces the client's book. One is sent on subscribing, when a symbol is added, and after a reset
        (an empty one if the reset removed the symbol). An `update` has the levels that one command changed, each with
        its new size; 0 removes a level.

        `checksum` is that of the book after the message: the unsigned CRC-32 of the best ten bids and then the best ten
        asks, each as `price:qty` just as they are sent, joined by commas.
      payload:
        allOf:
          - $ref: '#/components/schemas/FeedMessage'
          - $ref: 'openapi.yaml#/components/schemas/Book'
          - properties: { channel: { const: book }, type: { enum: [snapshot, update] } }

    trade:
      summary: A print, or its bust or correction. An auction is one print. Fills on other venues are not shown.
      payload:
        allOf:
          - $ref: '#/components/schemas/FeedMessage'
          - required: [symbol, trade_id, print_id, price, qty, conditions, settlement_date, traded_at]
            properties:
              channel: { const: trades }
              type: { enum: [trade, bust, correction] }
              symbol: { $ref: 'openapi.yaml#/components/schemas/Ticker' }
              trade_id: { $ref: 'openapi.yaml#/components/schemas/Id' }
              print_id: { $ref: 'openapi.yaml#/components/schemas/Id', description: "The `trade_id` of the print. It differs only when one trade of an auction is busted or corrected." }
              price: { $ref: 'openapi.yaml#/components/schemas/Price' }
              qty: { $ref: 'openapi.yaml#/components/schemas/Shares' }
              conditions: { $ref: 'openapi.yaml#/components/schemas/Conditions' }
              settlement_date: { $ref: 'openapi.yaml#/components/schemas/Date' }
              traded_at: { $ref: 'openapi.yaml#/components/schemas/Time' }
              previous_price: { $ref: 'openapi.yaml#/components/schemas/Price', description: On a correction. }
              previous_qty: { $ref: 'openapi.yaml#/components/schemas/Shares', description: On a correction. }

    quote:
      summary: Our own best bid and offer in round lots, and the protected quote. Every message has the whole of both.
      payload:
        allOf:
          - $ref: '#/components/schemas/FeedMessage'
          - required: [symbol, bid, bid_qty, ask, ask_qty, protected_bid, protected_offer, quote_state]
            properties:
              channel: { const: quotes }
              type: { enum: [snapshot, update] }
              symbol: { $ref: 'openapi.yaml#/components/schemas/Ticker' }
              bid: { $ref: 'openapi.yaml#/components/schemas/OptionalPrice' }
              bid_qty: { $ref: 'openapi.yaml#/components/schemas/Shares' }
              ask: { $ref: 'openapi.yaml#/components/schemas/OptionalPrice' }
              ask_qty: { $ref: 'openapi.yaml#/components/schemas/Shares' }
              protected_bid: { $ref: 'openapi.yaml#/components/schemas/OptionalPrice' }
              protected_offer: { $ref: 'openapi.yaml#/components/schemas/OptionalPrice' }
              quote_state: { enum: [normal, locked, crossed] }

    marketStatus:
      summary: What concerns all symbols. Every `status` subscriber gets these, and they have a `seq` of their own.
      payload:
        allOf:
          - $ref: '#/components/schemas/FeedMessage'
          - required: [symbol]
            properties: { channel: { const: status }, symbol: { type: 'null' } }
          - oneOf:
              - description: The market as it stands.
                allOf: [{ $ref: 'openapi.yaml#/components/schemas/Market' }]
                properties: { type: { const: snapshot } }
              - description: A sandbox began a new run. New snapshots follow on `book`, `quotes` and `status`.
                allOf: [{ $ref: 'openapi.yaml#/components/schemas/Market' }]
                required: [fresh]
                properties: { type: { const: reset }, fresh: { type: boolean } }
              - $ref: '#/components/schemas/PhaseChange'
              - $ref: '#/components/schemas/ClockChange'
              - $ref: '#/components/schemas/ClosureChange'
              - description: A rule's dates were changed.
                required: [rule]
                properties:
                  type: { const: rule }
                  rule: { $ref: 'openapi.yaml#/components/schemas/Rule' }
              - $ref: '#/components/schemas/TermSwitch'
              - $ref: '#/components/schemas/FeeAdded'
              - $ref: '#/components/schemas/NoticePublished'
              - $ref: '#/components/schemas/SelfHelpChange'
              - $ref: '#/components/schemas/BreakerReached'
              - $ref: '#/components/schemas/HaltChange'

    symbolStatus:
      summary: What concerns one symbol.
      payload:
        allOf:
          - $ref: '#/components/schemas/FeedMessage'
          - required: [symbol]
            properties:
              channel: { const: status }
              symbol: { $ref: 'openapi.yaml#/components/schemas/Ticker' }
          - oneOf:
              - description: The symbol as it stands. `symbol` says that it was added or changed.
                allOf: [{ $ref: 'openapi.yaml#/components/schemas/Symbol' }]
                properties: { type: { enum: [snapshot, symbol] } }
              - $ref: '#/components/schemas/SymbolStateChange'
              - $ref: '#/components/schemas/SessionEdge'
              - $ref: '#/components/schemas/ReopeningChange'
              - $ref: '#/components/schemas/Indication'
              - $ref: '#/components/schemas/BandsChange'
              - $ref: '#/components/schemas/LimitStateChange'
              - $ref: '#/components/schemas/ShortSaleRestriction'
              - $ref: '#/components/schemas/HaltChange'

    auction:
      summary: An `update` every 5 seconds from the cut-off or through a quote-only period, then the `result`.
      payload:
        allOf:
          - $ref: '#/components/schemas/FeedMessage'
          - properties: { channel: { const: auction } }
          - oneOf:
              - allOf: [{ $ref: 'openapi.yaml#/components/schemas/Auction' }]
                properties: { type: { const: update } }
              - allOf: [{ $ref: 'openapi.yaml#/components/schemas/AuctionResult' }]
                properties: { type: { const: result } }

    order:
      summary: One step in the life of one of the member's orders, from any of its ports.
      description: |
        An order that goes straight to the book has a `working_price` when it is `accepted`, and no `rested` follows.
        A `delivery` asks the owner of a resting Order Delivery order to `respond` before `delivery.expires_at`.
      payload:
        allOf:
          - $ref: '#/components/schemas/FeedMessage'
          - required: [cause, qty, price, venue, protected_bid, protected_offer, order, fill]
            properties:
              channel: { const: orders }
              type: { $ref: 'openapi.yaml#/components/schemas/Step/properties/step' }
              cause:
                type: string
                description: What decided the step, such as `took`, `requested` or `reserve_refresh`. The order's history has a sentence for each.
              qty: { $ref: 'openapi.yaml#/components/schemas/Shares', description: The shares that the step is about. }
              price: { $ref: 'openapi.yaml#/components/schemas/OptionalPrice', description: The price that the step is about. }
              venue: { type: [string, 'null'], description: 'The away venue, on a step about a route.' }
              protected_bid: { $ref: 'openapi.yaml#/components/schemas/OptionalPrice' }
              protected_offer: { $ref: 'openapi.yaml#/components/schemas/OptionalPrice' }
              order: { $ref: 'openapi.yaml#/components/schemas/Order', description: The order after the step. }
              fill:
                description: The fill that was made, busted or corrected.
                oneOf: [{ $ref: 'openapi.yaml#/components/schemas/Fill' }, { type: 'null' }]
              delivery: { $ref: 'openapi.yaml#/components/schemas/Delivery', description: "On a `delivery` only." }

    clearing:
      summary: A record of the clearing trade drop, for the port's member as a party or as a clearing firm.
      description: '`type` is the same as `action`. The rest is what `GET /v1/clearing/records` gives.'
      payload:
        allOf:
          - $ref: '#/components/schemas/FeedMessage'
          - $ref: 'openapi.yaml#/components/schemas/ClearingRecord'
          - properties: { channel: { const: clearing }, type: { enum: [new, correction, cancel] } }

    route:
      summary: Shares to be sent to an away venue, and answered with a `route_result` on `POST /v1/tape`.
      payload:
        allOf:
          - $ref: '#/components/schemas/FeedMessage'
          - properties: { channel: { const: routes } }
          - oneOf:
              - description: The routes still open, oldest first.
                required: [routes]
                properties:
                  type: { const: snapshot }
                  routes:
                    type: array
                    items: { $ref: 'openapi.yaml#/components/schemas/Route' }
              - $ref: '#/components/schemas/RouteOpened'
              - $ref: '#/components/schemas/RouteClosed'

    event:
      summary: Every event, in the venue's one order. It shows hidden shares and who traded. Each has all the fields listed for its type.
      payload:
        allOf:
          - $ref: '#/components/schemas/FeedMessage'
          - properties:
              channel: { const: events }
              symbol: { type: string, description: On an event about one symbol. }
          - oneOf:
              - description: One step in an order's life, with the order's progress after it. `order` is there on `accepted` only.
                properties:
                  type: { const: order }
                  order_id: { $ref: 'openapi.yaml#/components/schemas/Id' }
                  member: { $ref: 'openapi.yaml#/components/schemas/Mpid' }
                  symbol: { $ref: 'openapi.yaml#/components/schemas/Ticker' }
                  step: { $ref: 'openapi.yaml#/components/schemas/Step/properties/step' }
                  cause: { type: string }
                  qty: { $ref: 'openapi.yaml#/components/schemas/Shares' }
                  price: { $ref: 'openapi.yaml#/components/schemas/OptionalPrice' }
                  ref_id: { $ref: 'openapi.yaml#/components/schemas/OptionalId', description: The delivery or route that the step is about. }
                  venue: { type: [string, 'null'] }
                  protected_bid: { $ref: 'openapi.yaml#/components/schemas/OptionalPrice' }
                  protected_offer: { $ref: 'openapi.yaml#/components/schemas/OptionalPrice' }
                  fill: { oneOf: [{ $ref: 'openapi.yaml#/components/schemas/Fill' }, { type: 'null' }] }
                  order: { oneOf: [{ $ref: 'openapi.yaml#/components/schemas/Order' }, { type: 'null' }] }
                  status: { $ref: 'openapi.yaml#/components/schemas/OrderStatus' }
                  order_qty: { $ref: 'openapi.yaml#/components/schemas/Shares' }
                  limit_price: { $ref: 'openapi.yaml#/components/schemas/OptionalPrice' }
                  display_qty: { type: [integer, 'null'] }
                  filled_qty: { $ref: 'openapi.yaml#/components/schemas/Shares' }
                  filled_avg_price: { $ref: 'openapi.yaml#/components/schemas/OptionalPrice' }
                  leaves_qty: { $ref: 'openapi.yaml#/components/schemas/Shares' }
                  held_qty: { $ref: 'openapi.yaml#/components/schemas/Shares' }
                  canceled_qty: { $ref: 'openapi.yaml#/components/schemas/Shares' }
                  busted_qty: { $ref: 'openapi.yaml#/components/schemas/Shares' }
                  cancel_reason: { $ref: 'openapi.yaml#/components/schemas/CancelReason' }
                  working_price: { $ref: 'openapi.yaml#/components/schemas/OptionalPrice' }
              - description: A trade with both of its sides. A fill on another venue has one.
                properties:
                  type: { enum: [trade, bust] }
                  trade: { $ref: 'openapi.yaml#/components/schemas/AdminTrade' }
              - properties:
                  type: { const: correction }
                  trade: { $ref: 'openapi.yaml#/components/schemas/AdminTrade' }
                  before: { $ref: 'openapi.yaml#/components/schemas/AdminTrade' }
              - properties:
                  type: { const: review }
                  review: { $ref: 'openapi.yaml#/components/schemas/AdminReview' }
              - properties:
                  type: { const: multi_symbol_event }
                  event: { $ref: 'openapi.yaml#/components/schemas/MultiSymbolEvent' }
              - properties:
                  type: { const: delivery }
                  delivery: { $ref: 'openapi.yaml#/components/schemas/Delivery' }
                  taker_order_id: { $ref: 'openapi.yaml#/components/schemas/Id' }
              - properties:
                  type: { const: delivery_closed }
                  delivery: { $ref: 'openapi.yaml#/components/schemas/Delivery' }
                  taker_order_id: { $ref: 'openapi.yaml#/components/schemas/Id' }
                  outcome: { enum: [answered, timeout, void] }
                  filled_qty: { $ref: 'openapi.yaml#/components/schemas/Shares' }
              - description: The first run began, or one after a reset.
                properties:
                  type: { const: run }
                  run_id: { $ref: 'openapi.yaml#/components/schemas/Id' }
                  fresh: { type: boolean }
                  production: { type: boolean }
                  clock: { type: string }
                  trading_date: { $ref: 'openapi.yaml#/components/schemas/Date' }
                  phase: { $ref: 'openapi.yaml#/components/schemas/Phase' }
              - description: Midnight in New York.
                properties:
                  type: { const: day }
                  date: { $ref: 'openapi.yaml#/components/schemas/Date' }
                  trading_date: { $ref: 'openapi.yaml#/components/schemas/Date' }
              - description: A new release decided the journal differently, and open orders were canceled.
                properties:
                  type: { const: restart }
                  canceled: { type: integer }
              - properties:
                  type: { const: rule }
                  id: { type: string }
                  from: { $ref: 'openapi.yaml#/components/schemas/OptionalDate' }
                  until: { $ref: 'openapi.yaml#/components/schemas/OptionalDate' }
              - properties:
                  type: { const: settings }
                  settings: { $ref: 'openapi.yaml#/components/schemas/Settings' }
              - description: An operator's command.
                properties:
                  type: { const: audit }
                  by: { type: string }
                  action: { type: string }
                  details: { type: object }
                  note: { type: [string, 'null'] }
              - description: A month or a run ended, and closed this invoice.
                properties:
                  type: { const: invoice }
                  invoice: { $ref: 'openapi.yaml#/components/schemas/Invoice' }
              - properties:
                  type: { const: credit }
                  member: { $ref: 'openapi.yaml#/components/schemas/Mpid' }
                  amount: { $ref: 'openapi.yaml#/components/schemas/Price' }
                  reason: { type: string }
              - description: A draft was written, published or discarded. What it says is read over REST, which is audited.
                properties:
                  type: { const: draft }
                  draft_id: { $ref: 'openapi.yaml#/components/schemas/Id' }
              - properties:
                  type: { const: member }
                  member: { $ref: 'openapi.yaml#/components/schemas/Member' }
              - properties:
                  type: { const: port }
                  port: { $ref: 'openapi.yaml#/components/schemas/Port' }
              - properties:
                  type: { const: operator }
                  operator: { $ref: 'openapi.yaml#/components/schemas/Operator' }
              - description: A symbol was added or changed.
                properties:
                  type: { const: symbol }
                  symbol: { $ref: 'openapi.yaml#/components/schemas/Ticker' }
                  name: { type: string }
                  listed: { type: boolean }
                  tier: { $ref: 'openapi.yaml#/components/schemas/Tier' }
                  etp: { type: boolean }
                  leverage: { $ref: 'openapi.yaml#/components/schemas/Leverage' }
                  djia_component: { type: boolean }
                  issue_price: { $ref: 'openapi.yaml#/components/schemas/OptionalPrice' }
                  fixed_round_lot: { type: [integer, 'null'] }
                  previous_close: { $ref: 'openapi.yaml#/components/schemas/OptionalPrice' }
                  primary_open: { type: boolean }
              - description: A senior officer approved market orders.
                properties:
                  type: { const: approval }
                  symbol: { $ref: 'openapi.yaml#/components/schemas/Ticker' }
                  officer: { type: string }
              - properties:
                  type: { const: away_quote }
                  symbol: { $ref: 'openapi.yaml#/components/schemas/Ticker' }
                  quote: { $ref: 'openapi.yaml#/components/schemas/AwayQuote' }
              - properties:
                  type: { const: away_print }
                  symbol: { $ref: 'openapi.yaml#/components/schemas/Ticker' }
                  price: { $ref: 'openapi.yaml#/components/schemas/Price' }
                  qty: { $ref: 'openapi.yaml#/components/schemas/Shares' }
                  venue: { type: [string, 'null'] }
                  primary: { type: boolean }
                  eligible: { type: boolean }
              - properties:
                  type: { const: tape_bands }
                  symbol: { $ref: 'openapi.yaml#/components/schemas/Ticker' }
                  lower_band: { $ref: 'openapi.yaml#/components/schemas/OptionalPrice' }
                  upper_band: { $ref: 'openapi.yaml#/components/schemas/OptionalPrice' }
                  effective_at: { $ref: 'openapi.yaml#/components/schemas/OptionalTime' }
              - properties:
                  type: { const: index }
                  index: { $ref: 'openapi.yaml#/components/schemas/IndexName' }
                  value: { $ref: 'openapi.yaml#/components/schemas/Price' }
              - properties:
                  type: { const: index_close }
                  index: { $ref: 'openapi.yaml#/components/schemas/IndexName' }
                  date: { $ref: 'openapi.yaml#/components/schemas/Date' }
                  value: { $ref: 'openapi.yaml#/components/schemas/Price' }
              - description: A listed symbol's reference price, and the time from which trades count toward its mean.
                properties:
                  type: { const: reference }
                  symbol: { $ref: 'openapi.yaml#/components/schemas/Ticker' }
                  price: { $ref: 'openapi.yaml#/components/schemas/OptionalPrice' }
                  mean_from: { $ref: 'openapi.yaml#/components/schemas/OptionalTime' }
              - allOf: [{ $ref: 'openapi.yaml#/components/schemas/Auction' }]
                properties: { type: { const: auction_update } }
              - allOf: [{ $ref: 'openapi.yaml#/components/schemas/AuctionResult' }]
                properties: { type: { const: auction } }
              - $ref: '#/components/schemas/HaltChange'
              - $ref: '#/components/schemas/PhaseChange'
              - $ref: '#/components/schemas/ClockChange'
              - $ref: '#/components/schemas/ClosureChange'
              - $ref: '#/components/schemas/TermSwitch'
              - $ref: '#/components/schemas/FeeAdded'
              - $ref: '#/components/schemas/NoticePublished'
              - $ref: '#/components/schemas/SelfHelpChange'
              - $ref: '#/components/schemas/BreakerReached'
              - $ref: '#/components/schemas/SymbolStateChange'
              - $ref: '#/components/schemas/SessionEdge'
              - $ref: '#/components/schemas/ReopeningChange'
              - $ref: '#/components/schemas/Indication'
              - $ref: '#/components/schemas/BandsChange'
              - $ref: '#/components/schemas/LimitStateChange'
              - $ref: '#/components/schemas/ShortSaleRestriction'
              - $ref: '#/components/schemas/RouteOpened'
              - $ref: '#/components/schemas/RouteClosed'

  schemas:
    RequestId:
      type: [string, number, 'null']
      maxLength: 255
      description: Comes back in the answer. It is null there if the request had none, or could not be read.
    RetryKey:
      type: string
      minLength: 1
      maxLength: 255
      description: |
        REST's `Idempotency-Key`. For the rest of the trading day, a repeat from the same port, on any connection, gets
        the first answer and does nothing. The same key on a different request is `idempotency_key_reused`.
    Channel:
      enum: [book, trades, quotes, status, auction, orders, clearing, routes, events]
    Symbols:
      type: array
      minItems: 1
      items: { type: string, minLength: 1 }
      description: |
        Public channels only. `["*"]` is every symbol, those added later included. To subscribe, it is required except on
        `status`, where leaving it out gives the market-wide messages alone.
    Seq: { type: integer, minimum: 0 }
    FeedMessage:
      type: object
      required: [channel, type, seq, time]
      properties:
        channel: { $ref: '#/components/schemas/Channel' }
        type: { type: string }
        seq: { $ref: '#/components/schemas/Seq' }
        time: { $ref: 'openapi.yaml#/components/schemas/Time' }
    HaltChange:
      description: A halt began, or was lifted. Halts stack, so others may still stand.
      required: [halt]
      properties:
        type: { enum: [halt, halt_lifted] }
        halt: { $ref: 'openapi.yaml#/components/schemas/Halt' }
    PhaseChange:
      description: A new phase, for every symbol.
      required: [phase, trading_date]
      properties:
        type: { const: phase }
        phase: { $ref: 'openapi.yaml#/components/schemas/Phase' }
        trading_date: { $ref: 'openapi.yaml#/components/schemas/Date' }
    ClockChange:
      description: A sandbox's clock rate was set.
      required: [clock]
      properties: { type: { const: clock }, clock: { type: string } }
    ClosureChange:
      description: A closure was declared or, with null, withdrawn.
      required: [date, closure]
      properties:
        type: { const: closure }
        date: { $ref: 'openapi.yaml#/components/schemas/Date' }
        closure:
          oneOf: [{ $ref: 'openapi.yaml#/components/schemas/Closure' }, { type: 'null' }]
    TermSwitch:
      description: An order term was switched on or off, at once or `from` a date.
      required: [term, enabled, from]
      properties:
        type: { const: term }
        term: { type: string }
        enabled: { type: boolean }
        from: { $ref: 'openapi.yaml#/components/schemas/OptionalDate' }
    FeeAdded:
      description: A row was added to the fee schedule. Its fields are those of `GET /v1/fees`, but for `in_force`.
      required: [fee]
      properties:
        type: { const: fee }
        fee:
          type: object
          required: [id, kind, from, until, amount, below_dollar_rate, waived_for_qip]
          properties:
            id: { $ref: 'openapi.yaml#/components/schemas/Fee/properties/id' }
            kind: { $ref: 'openapi.yaml#/components/schemas/Fee/properties/kind' }
            from: { $ref: 'openapi.yaml#/components/schemas/Fee/properties/from' }
            until: { $ref: 'openapi.yaml#/components/schemas/Fee/properties/until' }
            amount: { $ref: 'openapi.yaml#/components/schemas/Fee/properties/amount' }
            below_dollar_rate: { $ref: 'openapi.yaml#/components/schemas/Fee/properties/below_dollar_rate' }
            waived_for_qip: { $ref: 'openapi.yaml#/components/schemas/Fee/properties/waived_for_qip' }
    NoticePublished:
      description: A notice was published. The change that it makes, if any, follows at once.
      required: [notice]
      properties:
        type: { const: notice }
        notice: { $ref: 'openapi.yaml#/components/schemas/Notice' }
    SelfHelpChange:
      description: Self-help against an away venue was declared or revoked.
      required: [venue, declared]
      properties:
        type: { const: self_help }
        venue: { $ref: 'openapi.yaml#/components/schemas/VenueCode' }
        declared: { type: boolean }
    BreakerReached:
      description: A circuit breaker's level was reached. A `halt` follows unless it is too late in the day.
      required: [index, level, value]
      properties:
        type: { const: breaker }
        index: { $ref: 'openapi.yaml#/components/schemas/IndexName' }
        level: { type: integer }
        value: { $ref: 'openapi.yaml#/components/schemas/Price' }
    SymbolStateChange:
      description: A halt or its end changed the symbol's state. A `phase` speaks for all symbols, and sends none.
      required: [state, halt_reason]
      properties:
        type: { const: symbol_state }
        state: { $ref: 'openapi.yaml#/components/schemas/SymbolState' }
        halt_reason:
          oneOf: [{ $ref: 'openapi.yaml#/components/schemas/HaltReason' }, { type: 'null' }]
    SessionEdge:
      description: The symbol's regular hours began or ended, at this official price if it is known.
      required: [edge, price]
      properties:
        type: { const: session }
        edge: { enum: [open, close] }
        price: { $ref: 'openapi.yaml#/components/schemas/OptionalPrice' }
    ReopeningChange:
      description: A quote-only period began or was extended. With null, it is over.
      required: [reopening]
      properties:
        type: { const: reopening }
        reopening:
          type: [object, 'null']
          required: [auction_type, reason, started_at, scheduled_at, extensions]
          properties:
            auction_type: { $ref: 'openapi.yaml#/components/schemas/AuctionType' }
            reason: { $ref: 'openapi.yaml#/components/schemas/HaltReason' }
            started_at: { $ref: 'openapi.yaml#/components/schemas/Time' }
            scheduled_at: { $ref: 'openapi.yaml#/components/schemas/OptionalTime' }
            extensions: { type: integer }
    Indication:
      description: A DJIA component's price indication, every 5 seconds of a timed circuit breaker halt.
      required: [last_price, bid, ask, indicative_price]
      properties:
        type: { const: indication }
        last_price: { $ref: 'openapi.yaml#/components/schemas/OptionalPrice' }
        bid: { $ref: 'openapi.yaml#/components/schemas/OptionalPrice' }
        ask: { $ref: 'openapi.yaml#/components/schemas/OptionalPrice' }
        indicative_price: { $ref: 'openapi.yaml#/components/schemas/OptionalPrice' }
    BandsChange:
      description: The price bands now in force; null when they end.
      required: [luld_reference, lower_band, upper_band]
      properties:
        type: { const: bands }
        luld_reference: { $ref: 'openapi.yaml#/components/schemas/OptionalPrice' }
        lower_band: { $ref: 'openapi.yaml#/components/schemas/OptionalPrice' }
        upper_band: { $ref: 'openapi.yaml#/components/schemas/OptionalPrice' }
    LimitStateChange:
      description: A limit or straddle state began or ended.
      required: [limit_state]
      properties:
        type: { const: limit_state }
        limit_state: { enum: [none, limit_up, limit_down, straddle] }
    ShortSaleRestriction:
      description: Short sales are restricted through the trading day `until`.
      required: [until]
      properties:
        type: { const: short_sale_restriction }
        until: { $ref: 'openapi.yaml#/components/schemas/Date' }
    RouteOpened:
      required: [route]
      properties:
        type: { const: route }
        route: { $ref: 'openapi.yaml#/components/schemas/Route' }
    RouteClosed:
      description: The router answered, an operator resolved it, or its time ran out.
      required: [route, outcome, filled_qty]
      properties:
        type: { const: route_closed }
        route: { $ref: 'openapi.yaml#/components/schemas/Route' }
        outcome: { enum: [answered, resolved, expired] }
        filled_qty: { $ref: 'openapi.yaml#/components/schemas/Shares' }
    SignedIn:
      description: The answer to `auth`. A port has the first three fields, and an operator the next two.
      type: object
      required: [cancel_on_disconnect]
      properties:
        port_id: { $ref: 'openapi.yaml#/components/schemas/Id' }
        kind: { $ref: 'openapi.yaml#/components/schemas/PortKind' }
        member: { type: [string, 'null'] }
        operator: { type: string }
        role: { $ref: 'openapi.yaml#/components/schemas/Role' }
        cancel_on_disconnect: { type: boolean }
    Subscribed:
      description: The answer to `subscribe` and `unsubscribe`.
      type: object
      required: [channel]
      properties:
        channel: { $ref: '#/components/schemas/Channel' }
        symbols:
          type: array
          items: { type: string }
          description: Those that the request named, in capitals.
        seq: { type: integer, description: 'On subscribing to a private channel, its latest `seq`: where the replay ends.' }
    Synced:
      description: The answer to `sync`, with the venue's time.
      type: object
      additionalProperties: false
      required: [time]
      properties:
        time: { $ref: 'openapi.yaml#/components/schemas/Time' }
