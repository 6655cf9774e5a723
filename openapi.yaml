openapi: 3.1.0
info:
  title: Curbstone
  version: 0.1.0
  summary: Order entry, market data and operations of a US stock exchange
  license: { name: MIT, identifier: MIT }
  description: |
    The REST interface of a Curbstone venue. The WebSocket at `/v1/stream` is described in `/asyncapi.yaml`.

    **Keys.** Send `Authorization: Bearer KEY`, with a port's key or an operator's token. It is checked before the
    body is read. Each operation's `x-access` lists who may call it: `public`, kinds of port, or operators' roles.
    An operator's browser may send the cookie of `POST /v1/admin/session` instead, from the venue's own pages only.
    An operation marked `x-sandbox-only` does not exist in production. One marked `x-market-data` needs a key, of any
    kind but `clearing_drop`, while the setting `market_data_needs_key` is 1.

    **Values.** Ids are opaque strings and quantities are integers. Prices go out as decimal strings with at least two
    decimals, and come in as strings or JSON numbers; one that is too fine is refused, never rounded. Times are
    RFC 3339, and go out in UTC with microseconds, from the venue's clock. Dates are dates in New York. Symbols, MPIDs,
    venue codes and enum values are accepted in either case. An unknown field or query parameter is an error.
    Answers may gain fields and enum values, which a client should tolerate.

    **Commands.** A 2xx answer means that the command is on disk, and any later read sees it. A refused command changes
    nothing. With an `Idempotency-Key`, a command can be repeated safely for the rest of the trading day. One with no
    required field needs no body.

    **Lists** are `{"data": [...], "next_cursor": null}`. While `next_cursor` is not null, pass it as `cursor` with the
    same filters. As `text/csv`, the cursor is in the `Next-Cursor` header.

    **Errors** are `application/problem+json`, with a stable `code`, a `detail` that says what to change, and the
    `field` at fault where there is one. See the `Problem` schema.
servers:
  - url: /
security:
  - key: []
tags:
  - { name: Orders, description: "Order entry, for a member's `order_entry` and `bulk_quoting` ports." }
  - { name: Fills, description: "A member's executions, and reviews of them." }
  - { name: Clearing, description: "A member's positions, invoices and clearing trade drop." }
  - { name: Tape, description: "The rest of the market, as a `tape` port brings it." }
  - { name: Market, description: "Public market data and rules." }
  - { name: Participants, description: "Operators: members, ports and operators." }
  - { name: Session, description: "Operators: signing in to the console." }
  - { name: Listings, description: "Operators: symbols, their queues and their away quotes." }
  - { name: Supervision, description: "Operators: halts, auctions, approvals and routes." }
  - { name: Rulebook, description: "Operators: dated rules, order terms, settings and closures." }
  - { name: Reviews, description: "Operators: clearly erroneous trades, busts and corrections." }
  - { name: Billing, description: "Operators: fees, and any member's invoices, positions and clearing records." }
  - { name: Notices, description: "Operators: drafts, and their publication." }
  - { name: Records, description: "Operators: all orders and trades, the audit log and the runs." }
  - { name: Sandbox, description: "Operators: the clock, the reset, the simulator, drills and the order ticket." }
  - { name: Service, description: "Health checks and metrics." }

paths:
  /v1/orders:
    post:
      operationId: submitOrder
      tags: [Orders]
      summary: Send an order
      description: >-
        The order is matched before the answer is made. A `client_order_id` is unique for a member and trading day: the
        same request again gives 200 and the existing order, and a different one gives 409.
      x-access: [order_entry, bulk_quoting]
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/OrderRequest' } } }
      responses:
        '201':
          description: The order as it stands after matching.
          content: { application/json: { schema: { $ref: '#/components/schemas/OrderResult' } } }
        '200':
          description: "A repeat: the order as it stands now, with the first answer's fills."
          content: { application/json: { schema: { $ref: '#/components/schemas/OrderResult' } } }
        default: { $ref: '#/components/responses/Problem' }
    get:
      operationId: listOrders
      tags: [Orders]
      summary: List the member's orders
      x-access: [order_entry, bulk_quoting]
      parameters:
        - name: status
          in: query
          description: '`open` by default, and `all` with a `client_order_id`.'
          schema: { type: string, enum: [open, closed, all] }
        - $ref: '#/components/parameters/SymbolFilter'
        - name: client_order_id
          in: query
          description: Finds today's order with this id or, if there is none, those of earlier days.
          schema: { $ref: '#/components/schemas/ClientOrderId' }
        - $ref: '#/components/parameters/DateFilter'
        - $ref: '#/components/parameters/RunId'
        - $ref: '#/components/parameters/Direction'
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Orders, in the order in which they arrived.
          content: { application/json: { schema: { $ref: '#/components/schemas/OrderList' } } }
        default: { $ref: '#/components/responses/Problem' }
    delete:
      operationId: cancelAllOrders
      tags: [Orders]
      summary: Cancel all of the member's orders
      description: Cancels the orders of all the member's ports, oldest first. Orders past an auction's cut-off stay.
      x-access: [order_entry, bulk_quoting]
      parameters:
        - $ref: '#/components/parameters/SymbolFilter'
        - $ref: '#/components/parameters/IdempotencyKey'
      responses:
        '200':
          description: What was canceled.
          content: { application/json: { schema: { $ref: '#/components/schemas/CancelAllResult' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/orders/preview:
    post:
      operationId: previewOrder
      tags: [Orders]
      summary: See what an order would do
      description: >-
        Changes nothing. The preview sees displayed shares only, so the real order may also meet hidden ones. An order
        that would be refused gets the error that `POST /v1/orders` would give.
      x-access: [order_entry, bulk_quoting]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/OrderRequest' } } }
      responses:
        '200':
          description: What would happen, and why.
          content: { application/json: { schema: { $ref: '#/components/schemas/Preview' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/orders/batch:
    post:
      operationId: submitBatch
      tags: [Orders]
      summary: Send up to 1,000 orders
      description: >-
        The orders are taken one by one with nothing else between them. One that is malformed or refused does not stop
        the others.
      x-access: [order_entry, bulk_quoting]
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/BatchRequest' } } }
      responses:
        '200':
          description: An order or an `error` for each entry, in the same order.
          content: { application/json: { schema: { $ref: '#/components/schemas/BatchResult' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/orders/{id}:
    get:
      operationId: getOrder
      tags: [Orders]
      summary: Read an order
      x-access: [order_entry, bulk_quoting]
      parameters:
        - $ref: '#/components/parameters/Id'
      responses:
        '200':
          description: The order, of any day or run.
          content: { application/json: { schema: { $ref: '#/components/schemas/Order' } } }
        default: { $ref: '#/components/responses/Problem' }
    patch:
      operationId: replaceOrder
      tags: [Orders]
      summary: Replace an order
      description: >-
        The order keeps its id. Lowering a quantity keeps its place in the queue; any other change makes it a new
        arrival. An order that is done gets `too_late`, and one with held shares `order_pending`.
      x-access: [order_entry, bulk_quoting]
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/ReplaceRequest' } } }
      responses:
        '200':
          description: The order after the change.
          content: { application/json: { schema: { $ref: '#/components/schemas/OrderResult' } } }
        default: { $ref: '#/components/responses/Problem' }
    delete:
      operationId: cancelOrder
      tags: [Orders]
      summary: Cancel an order
      description: Takes the free shares now, and held shares if they come back. An order that is done gets `too_late`.
      x-access: [order_entry, bulk_quoting]
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/IdempotencyKey'
      responses:
        '200':
          description: The order after the cancel.
          content: { application/json: { schema: { $ref: '#/components/schemas/OrderResult' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/orders/{id}/history:
    get:
      operationId: getOrderHistory
      tags: [Orders]
      summary: Ask why an order did what it did
      x-access: [order_entry, bulk_quoting]
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Every step of the order's life, oldest first.
          content: { application/json: { schema: { $ref: '#/components/schemas/StepList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/crosses:
    post:
      operationId: submitCross
      tags: [Orders]
      summary: Send a cross
      description: >-
        A cross names both sides at one price, and never rests. One that may not trade is accepted and canceled
        (`cross_blocked`), and the history of either side says why.
      x-access: [order_entry, bulk_quoting]
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/CrossRequest' } } }
      responses:
        '201':
          description: The cross, traded or canceled.
          content: { application/json: { schema: { $ref: '#/components/schemas/Cross' } } }
        '200':
          description: A repeat of the same `client_order_id`.
          content: { application/json: { schema: { $ref: '#/components/schemas/Cross' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/quotes:
    put:
      operationId: replaceQuotes
      tags: [Orders]
      summary: Replace the port's bids and offers in up to 1,000 symbols
      description: >-
        Each entry replaces both sides in its symbol, or neither, and one that is refused leaves the old quote standing.
        Symbols that are not named keep their quotes. The sides are `day` orders that never route.
      x-access: [bulk_quoting]
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/QuotesRequest' } } }
      responses:
        '200':
          description: A quote or an `error` for each entry, in the same order.
          content: { application/json: { schema: { $ref: '#/components/schemas/QuotesResult' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/dead-man-switch:
    put:
      operationId: setDeadManSwitch
      tags: [Orders]
      summary: Arm, renew or turn off the port's dead-man switch
      description: >-
        Unless it is renewed within `timeout_ms` of wall time, the switch cancels the port's orders and turns itself
        off. A renewal is safe to repeat as it is, and without an `Idempotency-Key` it waits for no disk write.
      x-access: [order_entry, bulk_quoting]
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/DeadManRequest' } } }
      responses:
        '200':
          description: The switch.
          content: { application/json: { schema: { $ref: '#/components/schemas/DeadManSwitch' } } }
        default: { $ref: '#/components/responses/Problem' }
    get:
      operationId: getDeadManSwitch
      tags: [Orders]
      summary: Read the port's dead-man switch
      x-access: [order_entry, bulk_quoting]
      responses:
        '200':
          description: The switch. Reading does not renew it.
          content: { application/json: { schema: { $ref: '#/components/schemas/DeadManSwitch' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/deliveries:
    get:
      operationId: listDeliveries
      tags: [Orders]
      summary: List the deliveries that await an answer
      x-access: [order_entry, bulk_quoting]
      parameters:
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: The open deliveries on the member's Order Delivery orders, oldest first.
          content: { application/json: { schema: { $ref: '#/components/schemas/DeliveryList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/deliveries/{id}/response:
    post:
      operationId: respondToDelivery
      tags: [Orders]
      summary: Answer a delivery
      description: >-
        Anything less than the whole delivery cancels the rest of the order (`delivery_declined`). An answer after the
        delivery has closed gets `too_late`.
      x-access: [order_entry, bulk_quoting]
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/DeliveryResponse' } } }
      responses:
        '200':
          description: The resting order after the answer.
          content: { application/json: { schema: { $ref: '#/components/schemas/OrderResult' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/fills:
    get:
      operationId: listFills
      tags: [Fills]
      summary: List the member's fills
      x-access: [order_entry, bulk_quoting]
      parameters:
        - $ref: '#/components/parameters/SymbolFilter'
        - $ref: '#/components/parameters/DateFilter'
        - name: order_id
          in: query
          description: Only the fills of this order.
          schema: { $ref: '#/components/schemas/Id' }
        - $ref: '#/components/parameters/MonthFilter'
        - name: liquidity
          in: query
          description: Only fills of this kind. With `month`, they are those of an invoice's line.
          schema: { $ref: '#/components/schemas/Liquidity' }
        - name: account
          in: query
          description: Only this account.
          schema: { $ref: '#/components/schemas/Account' }
        - $ref: '#/components/parameters/RunId'
        - $ref: '#/components/parameters/Direction'
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Fills as they stand now, away fills and busted ones included.
          content:
            application/json: { schema: { $ref: '#/components/schemas/MemberFillList' } }
            text/csv: { schema: { $ref: '#/components/schemas/Csv' } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/reviews:
    post:
      operationId: requestReview
      tags: [Fills]
      summary: Ask for a clearly erroneous review
      description: >-
        A party may ask within 30 minutes of the trade, or 60 if it is more than three times the guideline away; later
        is `too_late`. Asking about a trade that is under review returns that review.
      x-access: [order_entry, bulk_quoting]
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/ReviewRequest' } } }
      responses:
        '201':
          description: The review, with the venue's finding.
          content: { application/json: { schema: { $ref: '#/components/schemas/Review' } } }
        default: { $ref: '#/components/responses/Problem' }
    get:
      operationId: listReviews
      tags: [Fills]
      summary: List the reviews of the member's trades
      x-access: [order_entry, bulk_quoting]
      parameters:
        - $ref: '#/components/parameters/ReviewStatusFilter'
        - $ref: '#/components/parameters/TradeFilter'
        - $ref: '#/components/parameters/RunId'
        - $ref: '#/components/parameters/Direction'
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Reviews.
          content: { application/json: { schema: { $ref: '#/components/schemas/ReviewList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/reviews/{id}:
    get:
      operationId: getReview
      tags: [Fills]
      summary: Read a review of one of the member's trades
      x-access: [order_entry, bulk_quoting]
      parameters:
        - $ref: '#/components/parameters/Id'
      responses:
        '200':
          description: The review.
          content: { application/json: { schema: { $ref: '#/components/schemas/Review' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/positions:
    get:
      operationId: listPositions
      tags: [Clearing]
      summary: List the member's positions
      x-access: [order_entry, bulk_quoting]
      parameters:
        - $ref: '#/components/parameters/SymbolFilter'
        - name: account
          in: query
          description: Only this account.
          schema: { $ref: '#/components/schemas/Account' }
        - $ref: '#/components/parameters/RunId'
        - $ref: '#/components/parameters/Direction'
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Each account's fills that stand in a symbol, since the run began.
          content:
            application/json: { schema: { $ref: '#/components/schemas/PositionList' } }
            text/csv: { schema: { $ref: '#/components/schemas/Csv' } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/invoices:
    get:
      operationId: listInvoices
      tags: [Clearing]
      summary: List the member's invoices
      x-access: [order_entry, bulk_quoting]
      parameters:
        - $ref: '#/components/parameters/RunId'
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: The closed invoices that have lines, oldest first, and then the open one.
          content:
            application/json: { schema: { $ref: '#/components/schemas/InvoiceList' } }
            text/csv: { schema: { $ref: '#/components/schemas/Csv' } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/invoices/{month}:
    get:
      operationId: getInvoice
      tags: [Clearing]
      summary: Read the member's invoice for a month
      description: >-
        A past month with nothing on it is an empty closed invoice, and a month that has not begun is 404.
      x-access: [order_entry, bulk_quoting]
      parameters:
        - $ref: '#/components/parameters/Month'
        - $ref: '#/components/parameters/RunId'
      responses:
        '200':
          description: The invoice.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Invoice' } }
            text/csv: { schema: { $ref: '#/components/schemas/Csv' } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/clearing/records:
    get:
      operationId: listClearingRecords
      tags: [Clearing]
      summary: Replay the clearing trade drop
      description: >-
        As CSV without a `limit`, the answer is not a page but all of the records that match, so `date` gives the day's
        file.
      x-access: [clearing_drop]
      parameters:
        - name: after_seq
          in: query
          description: Only the records after this number.
          schema: { type: integer, minimum: 0, default: 0 }
        - name: date
          in: query
          description: Only the records made on this date.
          schema: { $ref: '#/components/schemas/Date' }
        - name: run_id
          in: query
          description: Only this run's records. By default the current run's with a `date`, and all without one.
          schema: { $ref: '#/components/schemas/Id' }
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: The records of the member's own sides, and of those that it clears, in order of `seq`.
          content:
            application/json: { schema: { $ref: '#/components/schemas/ClearingRecordList' } }
            text/csv: { schema: { $ref: '#/components/schemas/Csv' } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/tape:
    post:
      operationId: sendTape
      tags: [Tape]
      summary: Send away quotes, prints and other news
      description: 'The messages are taken in order: all of them, or none.'
      x-access: [tape]
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/TapeRequest' } } }
      responses:
        '200':
          description: All were taken.
          content: { application/json: { schema: { $ref: '#/components/schemas/TapeResult' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/routes:
    get:
      operationId: listRoutes
      tags: [Tape]
      summary: List the routes that await a result
      x-access: [tape]
      parameters:
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Open routes, oldest first.
          content: { application/json: { schema: { $ref: '#/components/schemas/RouteList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/market:
    get:
      operationId: getMarket
      tags: [Market]
      summary: Read the clock, the phase and the circuit breakers
      x-access: [public]
      x-market-data: true
      security: [{}, { key: [] }]
      responses:
        '200':
          description: The market.
          content: { application/json: { schema: { $ref: '#/components/schemas/Market' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/symbols:
    get:
      operationId: listSymbols
      tags: [Market]
      summary: List the symbols
      x-access: [public]
      x-market-data: true
      security: [{}, { key: [] }]
      parameters:
        - name: symbols
          in: query
          description: Only these, up to 200, with commas between them. Unknown ones are left out.
          schema: { type: string, minLength: 1, maxLength: 6600, x-case: upper }
          example: XYZ,ABC
        - name: attention
          in: query
          description: >-
            With `true`, only symbols that have a halt of their own, wait for a reopening auction, are in a limit or
            straddle state, have a locked or crossed quote, or are short sale restricted.
          schema: { type: boolean, default: false }
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Symbols in alphabetical order.
          content: { application/json: { schema: { $ref: '#/components/schemas/SymbolList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/symbols/{symbol}:
    get:
      operationId: getSymbol
      tags: [Market]
      summary: Read a symbol
      x-access: [public]
      x-market-data: true
      security: [{}, { key: [] }]
      parameters:
        - $ref: '#/components/parameters/Symbol'
      responses:
        '200':
          description: The symbol.
          content: { application/json: { schema: { $ref: '#/components/schemas/Symbol' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/symbols/{symbol}/book:
    get:
      operationId: getBook
      tags: [Market]
      summary: Read the displayed book
      x-access: [public]
      x-market-data: true
      security: [{}, { key: [] }]
      parameters:
        - $ref: '#/components/parameters/Symbol'
        - name: depth
          in: query
          description: The most levels on each side; all by default.
          schema: { type: integer, minimum: 1 }
      responses:
        '200':
          description: Displayed shares by price.
          content: { application/json: { schema: { $ref: '#/components/schemas/Book' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/symbols/{symbol}/trades:
    get:
      operationId: listTrades
      tags: [Market]
      summary: List a symbol's trades
      x-access: [public]
      x-market-data: true
      security: [{}, { key: [] }]
      parameters:
        - $ref: '#/components/parameters/Symbol'
        - $ref: '#/components/parameters/DateFilter'
        - $ref: '#/components/parameters/RunId'
        - $ref: '#/components/parameters/Direction'
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Trades as they stand now. An auction is one print.
          content:
            application/json: { schema: { $ref: '#/components/schemas/TradeList' } }
            text/csv: { schema: { $ref: '#/components/schemas/Csv' } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/symbols/{symbol}/bars:
    get:
      operationId: listBars
      tags: [Market]
      summary: List a symbol's bars
      x-access: [public]
      x-market-data: true
      security: [{}, { key: [] }]
      parameters:
        - $ref: '#/components/parameters/Symbol'
        - name: interval
          in: query
          description: How long each bar is.
          schema: { type: string, enum: [1s, 1m, 5m, 15m, 1h, 1d], default: 1m }
        - name: from
          in: query
          description: Only bars that start at or after this time.
          schema: { $ref: '#/components/schemas/Time' }
        - name: to
          in: query
          description: Only bars that start before this time.
          schema: { $ref: '#/components/schemas/Time' }
        - $ref: '#/components/parameters/RunId'
        - $ref: '#/components/parameters/Direction'
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: A bar for each interval with a trade that stands.
          content: { application/json: { schema: { $ref: '#/components/schemas/BarList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/symbols/{symbol}/auction:
    get:
      operationId: getAuction
      tags: [Market]
      summary: Read a symbol's next auction
      description: 404 when the symbol is listed elsewhere, or has no auction left today.
      x-access: [public]
      x-market-data: true
      security: [{}, { key: [] }]
      parameters:
        - $ref: '#/components/parameters/Symbol'
      responses:
        '200':
          description: The auction feed's fields as of now.
          content: { application/json: { schema: { $ref: '#/components/schemas/Auction' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/symbols/{symbol}/auction-results:
    get:
      operationId: listAuctionResults
      tags: [Market]
      summary: List a symbol's past auctions
      x-access: [public]
      x-market-data: true
      security: [{}, { key: [] }]
      parameters:
        - $ref: '#/components/parameters/Symbol'
        - $ref: '#/components/parameters/DateFilter'
        - $ref: '#/components/parameters/RunId'
        - $ref: '#/components/parameters/Direction'
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Auctions as they were announced.
          content: { application/json: { schema: { $ref: '#/components/schemas/AuctionResultList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/symbols/{symbol}/bands:
    get:
      operationId: listBands
      tags: [Market]
      summary: List the changes to a symbol's price bands
      x-access: [public]
      x-market-data: true
      security: [{}, { key: [] }]
      parameters:
        - $ref: '#/components/parameters/Symbol'
        - $ref: '#/components/parameters/DateFilter'
        - $ref: '#/components/parameters/RunId'
        - $ref: '#/components/parameters/Direction'
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Bands as they were announced. Each holds until the next; one without prices ends them.
          content: { application/json: { schema: { $ref: '#/components/schemas/BandsList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/symbols/{symbol}/official-prices:
    get:
      operationId: listOfficialPrices
      tags: [Market]
      summary: List a symbol's official opens and closes
      x-access: [public]
      x-market-data: true
      security: [{}, { key: [] }]
      parameters:
        - $ref: '#/components/parameters/Symbol'
        - $ref: '#/components/parameters/DateFilter'
        - $ref: '#/components/parameters/RunId'
        - $ref: '#/components/parameters/Direction'
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: A row for each day on which the symbol was active.
          content: { application/json: { schema: { $ref: '#/components/schemas/OfficialPricesList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/rules:
    get:
      operationId: listRules
      tags: [Market]
      summary: List the dated rules
      x-access: [public]
      security: []
      parameters:
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Every rule, in force or not.
          content: { application/json: { schema: { $ref: '#/components/schemas/RuleList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/order-terms:
    get:
      operationId: listOrderTerms
      tags: [Market]
      summary: List the order terms
      x-access: [public]
      security: []
      parameters:
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Every term, with what it implies and what it cannot go with.
          content: { application/json: { schema: { $ref: '#/components/schemas/OrderTermList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/fees:
    get:
      operationId: listFees
      tags: [Market]
      summary: List the fee schedule
      x-access: [public]
      security: []
      parameters:
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Every row, in the order in which they were added.
          content: { application/json: { schema: { $ref: '#/components/schemas/FeeList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/notices:
    get:
      operationId: listNotices
      tags: [Market]
      summary: List the published notices
      x-access: [public]
      security: []
      parameters:
        - $ref: '#/components/parameters/Direction'
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Notices.
          content: { application/json: { schema: { $ref: '#/components/schemas/NoticeList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/calendar:
    get:
      operationId: listTradingDays
      tags: [Market]
      summary: List trading days
      x-access: [public]
      security: []
      parameters:
        - name: from
          in: query
          description: The first date; by default today, on the venue's clock.
          schema: { $ref: '#/components/schemas/Date' }
        - name: to
          in: query
          description: The last date; by default a year after `from`.
          schema: { $ref: '#/components/schemas/Date' }
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: The days on which the market opens.
          content: { application/json: { schema: { $ref: '#/components/schemas/TradingDayList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/members:
    post:
      operationId: addMember
      tags: [Participants]
      summary: Add a member
      x-access: [admin]
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/NewMember' } } }
      responses:
        '201':
          description: The member.
          content: { application/json: { schema: { $ref: '#/components/schemas/Member' } } }
        default: { $ref: '#/components/responses/Problem' }
    get:
      operationId: listMembers
      tags: [Participants]
      summary: List the members
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Members in order of MPID.
          content: { application/json: { schema: { $ref: '#/components/schemas/MemberList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/members/{mpid}:
    get:
      operationId: getMember
      tags: [Participants]
      summary: Read a member
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Mpid'
      responses:
        '200':
          description: The member.
          content: { application/json: { schema: { $ref: '#/components/schemas/Member' } } }
        default: { $ref: '#/components/responses/Problem' }
    patch:
      operationId: updateMember
      tags: [Participants]
      summary: Change a member
      x-access: [admin]
      parameters:
        - $ref: '#/components/parameters/Mpid'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        content: { application/json: { schema: { $ref: '#/components/schemas/MemberChanges' } } }
      responses:
        '200':
          description: The member after the change.
          content: { application/json: { schema: { $ref: '#/components/schemas/Member' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/members/{mpid}/limits:
    patch:
      operationId: setLimits
      tags: [Participants]
      summary: Change a member's risk limits
      description: >-
        Limits that are left out stay, and null removes one. Orders that were accepted before are not touched.
      x-access: [admin]
      parameters:
        - $ref: '#/components/parameters/Mpid'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/RiskLimitChanges' } } }
      responses:
        '200':
          description: The member after the change.
          content: { application/json: { schema: { $ref: '#/components/schemas/Member' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/members/{mpid}/kill-switch:
    post:
      operationId: killMember
      tags: [Supervision]
      summary: Cancel a member's orders and block new ones
      description: >-
        It also takes the orders that an auction's cut-off has frozen.
      x-access: [operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Mpid'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        content: { application/json: { schema: { $ref: '#/components/schemas/Noted' } } }
      responses:
        '200':
          description: The switch, and how many orders it canceled.
          content: { application/json: { schema: { $ref: '#/components/schemas/KillSwitch' } } }
        default: { $ref: '#/components/responses/Problem' }
    delete:
      operationId: liftKillSwitch
      tags: [Supervision]
      summary: Let a member trade again
      x-access: [operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Mpid'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        content: { application/json: { schema: { $ref: '#/components/schemas/Noted' } } }
      responses:
        '200':
          description: The switch.
          content: { application/json: { schema: { $ref: '#/components/schemas/KillSwitch' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/ports:
    post:
      operationId: addPort
      tags: [Participants]
      summary: Add a port
      x-access: [admin]
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/NewPort' } } }
      responses:
        '201':
          description: The port and its key, which is shown this once.
          content: { application/json: { schema: { $ref: '#/components/schemas/PortWithKey' } } }
        default: { $ref: '#/components/responses/Problem' }
    get:
      operationId: listPorts
      tags: [Participants]
      summary: List the ports
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/MemberFilter'
        - name: kind
          in: query
          description: Only ports of this kind.
          schema: { $ref: '#/components/schemas/PortKind' }
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
        - $ref: '#/components/parameters/PortActivity'
      responses:
        '200':
          description: Ports, oldest first.
          content: { application/json: { schema: { $ref: '#/components/schemas/PortList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/ports/{id}:
    get:
      operationId: getPort
      tags: [Participants]
      summary: Read a port
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/PortActivity'
      responses:
        '200':
          description: The port.
          content: { application/json: { schema: { $ref: '#/components/schemas/PortStatus' } } }
        default: { $ref: '#/components/responses/Problem' }
    patch:
      operationId: updatePort
      tags: [Participants]
      summary: Rename, disable or enable a port, or set its rate limit
      x-access: [admin]
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        content: { application/json: { schema: { $ref: '#/components/schemas/PortChanges' } } }
      responses:
        '200':
          description: The port after the change.
          content: { application/json: { schema: { $ref: '#/components/schemas/Port' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/ports/{id}/key:
    post:
      operationId: rotatePortKey
      tags: [Participants]
      summary: Give a port a new key
      description: The old key stops working at once.
      x-access: [admin]
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        content: { application/json: { schema: { $ref: '#/components/schemas/Noted' } } }
      responses:
        '200':
          description: The port and its new key, which is shown this once.
          content: { application/json: { schema: { $ref: '#/components/schemas/PortWithKey' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/operators:
    post:
      operationId: addOperator
      tags: [Participants]
      summary: Add an operator
      description: >-
        In production a senior officer gets an `enrollment_code` and no `token`, and cannot sign in until a second
        person has confirmed the appointment and the officer has enrolled.
      x-access: [admin]
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/NewOperator' } } }
      responses:
        '201':
          description: The operator and a secret that is shown this once.
          content: { application/json: { schema: { $ref: '#/components/schemas/OperatorWithSecret' } } }
        default: { $ref: '#/components/responses/Problem' }
    get:
      operationId: listOperators
      tags: [Participants]
      summary: List the operators
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Operators, oldest first.
          content: { application/json: { schema: { $ref: '#/components/schemas/OperatorList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/operators/{id}:
    get:
      operationId: getOperator
      tags: [Participants]
      summary: Read an operator
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Id'
      responses:
        '200':
          description: The operator.
          content: { application/json: { schema: { $ref: '#/components/schemas/Operator' } } }
        default: { $ref: '#/components/responses/Problem' }
    patch:
      operationId: updateOperator
      tags: [Participants]
      summary: Change an operator's role, or disable or enable them
      description: >-
        In production, a promotion to senior officer voids the old token and answers with an `enrollment_code`.
      x-access: [admin]
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        content: { application/json: { schema: { $ref: '#/components/schemas/OperatorChanges' } } }
      responses:
        '200':
          description: The operator after the change.
          content: { application/json: { schema: { $ref: '#/components/schemas/OperatorWithSecret' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/operators/{id}/token:
    post:
      operationId: rotateOperatorToken
      tags: [Participants]
      summary: Give an operator a new token
      description: >-
        The old token stops working at once. In production a senior officer gets a new `enrollment_code` instead.
      x-access: [admin]
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        content: { application/json: { schema: { $ref: '#/components/schemas/Noted' } } }
      responses:
        '200':
          description: The operator and a secret that is shown this once.
          content: { application/json: { schema: { $ref: '#/components/schemas/OperatorWithSecret' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/operators/{id}/confirmation:
    post:
      operationId: confirmOperator
      tags: [Participants]
      summary: Confirm an appointment as senior officer
      description: Only somebody other than the one who made the appointment may confirm it.
      x-access: [senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        content: { application/json: { schema: { $ref: '#/components/schemas/Noted' } } }
      responses:
        '200':
          description: The officer.
          content: { application/json: { schema: { $ref: '#/components/schemas/Operator' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/enrollment:
    post:
      operationId: enrollOperator
      x-max-body-bytes: 4096
      tags: [Participants]
      summary: Set a senior officer's own token
      description: The officer chooses the token, so that nobody else has ever seen it. The code works once.
      x-access: [public]
      security: []
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/Enrollment' } } }
      responses:
        '200':
          description: The officer.
          content: { application/json: { schema: { $ref: '#/components/schemas/Operator' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/session:
    post:
      operationId: signIn
      x-max-body-bytes: 4096
      tags: [Session]
      summary: Sign in to the console
      description: >-
        Sets an `HttpOnly`, `SameSite=Strict` cookie that stands for the operator's token. The session outlives a
        restart, and ends after 12 hours, on sign-out, or when the token is replaced or the operator disabled. A request
        from a page of another origin is `forbidden`.
      x-access: [public]
      security: []
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/SignIn' } } }
      responses:
        '200':
          description: The new session.
          content: { application/json: { schema: { $ref: '#/components/schemas/Session' } } }
        default: { $ref: '#/components/responses/Problem' }
    get:
      operationId: getSession
      tags: [Session]
      summary: See who is signed in, and what they may do
      description: Takes the cookie or an operator's token. Without either that works, it is `unauthorized`.
      x-access: [public]
      security: [{}, { key: [] }, { session: [] }]
      parameters:
        - name: optional
          in: query
          description: With `true`, nobody being signed in is no error, and `operator` is null.
          schema: { type: boolean, default: false }
      responses:
        '200':
          description: The session.
          content: { application/json: { schema: { $ref: '#/components/schemas/Session' } } }
        default: { $ref: '#/components/responses/Problem' }
    delete:
      operationId: signOut
      tags: [Session]
      summary: Sign out
      description: Ends the cookie's session on every node, closes its sockets, and clears the cookie. Safe to repeat.
      x-access: [public]
      security: [{}, { session: [] }]
      responses:
        '200':
          description: Nobody is signed in.
          content: { application/json: { schema: { $ref: '#/components/schemas/Session' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/symbols:
    post:
      operationId: addSymbol
      tags: [Listings]
      summary: Add a symbol
      x-access: [admin]
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/NewSymbol' } } }
      responses:
        '201':
          description: The symbol.
          content: { application/json: { schema: { $ref: '#/components/schemas/Symbol' } } }
        default: { $ref: '#/components/responses/Problem' }
    get:
      operationId: listAdminSymbols
      tags: [Listings]
      summary: List the symbols
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Symbols in alphabetical order.
          content: { application/json: { schema: { $ref: '#/components/schemas/SymbolList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/symbols/{symbol}:
    get:
      operationId: getAdminSymbol
      tags: [Listings]
      summary: Read a symbol
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Symbol'
      responses:
        '200':
          description: The symbol.
          content: { application/json: { schema: { $ref: '#/components/schemas/Symbol' } } }
        default: { $ref: '#/components/responses/Problem' }
    patch:
      operationId: updateSymbol
      tags: [Listings]
      summary: Change a symbol
      x-access: [admin]
      parameters:
        - $ref: '#/components/parameters/Symbol'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        content: { application/json: { schema: { $ref: '#/components/schemas/SymbolChanges' } } }
      responses:
        '200':
          description: The symbol after the change.
          content: { application/json: { schema: { $ref: '#/components/schemas/Symbol' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/symbols/{symbol}/queue:
    get:
      operationId: getQueue
      tags: [Listings]
      summary: Read a symbol's resting orders
      description: A viewer gets the displayed entries only, without their `order`.
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Symbol'
        - name: limit
          in: query
          description: The most entries on each side.
          schema: { type: integer, minimum: 1, maximum: 1000, default: 1000 }
      responses:
        '200':
          description: Each side in order of priority.
          content: { application/json: { schema: { $ref: '#/components/schemas/Queue' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/symbols/{symbol}/away-quotes:
    get:
      operationId: listAwayQuotes
      tags: [Listings]
      summary: List a symbol's away quotes
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Symbol'
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Each venue's latest quote, in order of venue code.
          content: { application/json: { schema: { $ref: '#/components/schemas/AwayQuoteList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/imports:
    post:
      operationId: importRows
      tags: [Listings]
      summary: Import symbols, members, index closes or fees
      description: >-
        All of the rows are taken, or none. A symbol, member or close that exists is updated. The body may be up to 16
        MiB.
      x-access: [admin]
      x-max-body-bytes: 16777216
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/ImportRequest' } } }
      responses:
        '200':
          description: What was taken.
          content: { application/json: { schema: { $ref: '#/components/schemas/ImportResult' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/halts:
    post:
      operationId: addHalt
      tags: [Supervision]
      summary: Halt a symbol or the market
      description: 'Halts stack: a symbol resumes only when none holds it.'
      x-access: [operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        content: { application/json: { schema: { $ref: '#/components/schemas/NewHalt' } } }
      responses:
        '201':
          description: The halt.
          content: { application/json: { schema: { $ref: '#/components/schemas/Halt' } } }
        default: { $ref: '#/components/responses/Problem' }
    get:
      operationId: listHalts
      tags: [Supervision]
      summary: List halts
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - name: status
          in: query
          description: '`all` includes the halts that have ended.'
          schema: { type: string, enum: [active, all], default: active }
        - $ref: '#/components/parameters/SymbolFilter'
        - $ref: '#/components/parameters/RunId'
        - $ref: '#/components/parameters/Direction'
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Halts.
          content: { application/json: { schema: { $ref: '#/components/schemas/HaltList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/halts/{id}:
    get:
      operationId: getHalt
      tags: [Supervision]
      summary: Read a halt
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/RunId'
      responses:
        '200':
          description: The halt, in force or lifted.
          content: { application/json: { schema: { $ref: '#/components/schemas/Halt' } } }
        default: { $ref: '#/components/responses/Problem' }
    delete:
      operationId: liftHalt
      tags: [Supervision]
      summary: Lift a halt
      description: A listed symbol then goes through `quote_only` and a halt auction. Another trades at once.
      x-access: [operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        content: { application/json: { schema: { $ref: '#/components/schemas/Noted' } } }
      responses:
        '200':
          description: The halt that was lifted.
          content: { application/json: { schema: { $ref: '#/components/schemas/Halt' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/quote-only-periods:
    get:
      operationId: listQuoteOnlyPeriods
      tags: [Supervision]
      summary: List the quote-only periods, LULD pauses included
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/SymbolFilter'
        - $ref: '#/components/parameters/DateFilter'
        - $ref: '#/components/parameters/RunId'
        - $ref: '#/components/parameters/Direction'
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: The periods of listed symbols, in the order in which they began.
          content: { application/json: { schema: { $ref: '#/components/schemas/QuoteOnlyPeriodList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/auctions:
    get:
      operationId: listAuctions
      tags: [Supervision]
      summary: List the coming auctions
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/SymbolFilter'
        - name: reopening
          in: query
          description: With `true`, only halt and IPO auctions.
          schema: { type: boolean, default: false }
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: The next auction of each listed symbol that has one left today.
          content: { application/json: { schema: { $ref: '#/components/schemas/AuctionList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/auctions/{symbol}:
    get:
      operationId: getAdminAuction
      tags: [Supervision]
      summary: Read a symbol's next auction
      description: 404 when the symbol is listed elsewhere, or has no auction left today.
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Symbol'
      responses:
        '200':
          description: The auction feed's fields as of now.
          content: { application/json: { schema: { $ref: '#/components/schemas/Auction' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/auctions/{symbol}/curves:
    get:
      operationId: getAuctionCurves
      tags: [Supervision]
      summary: Read the supply and demand of a symbol's next auction
      description: Counts shares as the auction would if it ran now, hidden ones included. Without an auction there are none.
      x-access: [operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Symbol'
      responses:
        '200':
          description: The two curves.
          content: { application/json: { schema: { $ref: '#/components/schemas/AuctionCurves' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/auctions/{symbol}/ipo:
    post:
      operationId: startIpo
      tags: [Supervision]
      summary: Start an IPO's quote-only period
      x-access: [operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Symbol'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        content: { application/json: { schema: { $ref: '#/components/schemas/Noted' } } }
      responses:
        '200':
          description: The symbol and its auction.
          content: { application/json: { schema: { $ref: '#/components/schemas/AuctionStatus' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/auctions/{symbol}/extension:
    post:
      operationId: extendAuction
      tags: [Supervision]
      summary: Extend a quote-only period
      x-access: [operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Symbol'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        content: { application/json: { schema: { $ref: '#/components/schemas/Noted' } } }
      responses:
        '200':
          description: The symbol and its auction.
          content: { application/json: { schema: { $ref: '#/components/schemas/AuctionStatus' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/auctions/{symbol}/run:
    post:
      operationId: runAuction
      tags: [Supervision]
      summary: End a quote-only period and run its auction now
      x-access: [operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Symbol'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        content: { application/json: { schema: { $ref: '#/components/schemas/Noted' } } }
      responses:
        '200':
          description: The symbol and its next auction.
          content: { application/json: { schema: { $ref: '#/components/schemas/AuctionStatus' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/approvals:
    post:
      operationId: approveMarketOrders
      tags: [Supervision]
      summary: Approve market orders before the primary market opens
      description: Two different senior officers must approve, for one symbol and one day.
      x-access: [senior_officer]
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/NewApproval' } } }
      responses:
        '201':
          description: The symbol's approvals today.
          content: { application/json: { schema: { $ref: '#/components/schemas/Approval' } } }
        default: { $ref: '#/components/responses/Problem' }
    get:
      operationId: listApprovals
      tags: [Supervision]
      summary: List today's approvals
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: The symbols with at least one approval.
          content: { application/json: { schema: { $ref: '#/components/schemas/ApprovalList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/approvals/{symbol}:
    get:
      operationId: getApproval
      tags: [Supervision]
      summary: Read a symbol's approvals
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Symbol'
      responses:
        '200':
          description: The officers who have approved today, if any.
          content: { application/json: { schema: { $ref: '#/components/schemas/Approval' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/self-help:
    post:
      operationId: declareSelfHelp
      tags: [Supervision]
      summary: Ignore the quotes of an away venue
      x-access: [operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/NewSelfHelp' } } }
      responses:
        '201':
          description: The declaration.
          content: { application/json: { schema: { $ref: '#/components/schemas/SelfHelp' } } }
        default: { $ref: '#/components/responses/Problem' }
    get:
      operationId: listSelfHelp
      tags: [Supervision]
      summary: List the venues whose quotes are ignored
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Declarations in order of venue code.
          content: { application/json: { schema: { $ref: '#/components/schemas/SelfHelpList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/self-help/{venue}:
    delete:
      operationId: revokeSelfHelp
      tags: [Supervision]
      summary: Protect an away venue's quotes again
      x-access: [operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Venue'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        content: { application/json: { schema: { $ref: '#/components/schemas/Noted' } } }
      responses:
        '200':
          description: The declaration that ended.
          content: { application/json: { schema: { $ref: '#/components/schemas/SelfHelp' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/routes:
    get:
      operationId: listAdminRoutes
      tags: [Supervision]
      summary: List the routes that have had no answer
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Open routes, oldest first.
          content: { application/json: { schema: { $ref: '#/components/schemas/RouteList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/routes/{id}/resolution:
    post:
      operationId: resolveRoute
      tags: [Supervision]
      summary: Say what became of a route
      description: Shares that did not fill go back to the order.
      x-access: [operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/RouteResolution' } } }
      responses:
        '200':
          description: The order afterwards.
          content: { application/json: { schema: { $ref: '#/components/schemas/Order' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/deliveries:
    get:
      operationId: listAdminDeliveries
      tags: [Supervision]
      summary: List all members' open deliveries
      x-access: [operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Open deliveries, oldest first.
          content: { application/json: { schema: { $ref: '#/components/schemas/DeliveryList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/rules:
    get:
      operationId: listAdminRules
      tags: [Rulebook]
      summary: List the dated rules
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Every rule, in force or not.
          content: { application/json: { schema: { $ref: '#/components/schemas/RuleList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/rules/{id}:
    get:
      operationId: getRule
      tags: [Rulebook]
      summary: Read a rule
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/RuleId'
      responses:
        '200':
          description: The rule.
          content: { application/json: { schema: { $ref: '#/components/schemas/Rule' } } }
        default: { $ref: '#/components/responses/Problem' }
    patch:
      operationId: updateRule
      tags: [Rulebook]
      summary: Move a rule's dates
      description: A change that alters today applies at once, and resting orders stay.
      x-access: [senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/RuleId'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/RuleChanges' } } }
      responses:
        '200':
          description: The rule after the change.
          content: { application/json: { schema: { $ref: '#/components/schemas/Rule' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/order-terms:
    get:
      operationId: listAdminOrderTerms
      tags: [Rulebook]
      summary: List the order terms
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Every term, available or not.
          content: { application/json: { schema: { $ref: '#/components/schemas/OrderTermList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/order-terms/{term}:
    get:
      operationId: getOrderTerm
      tags: [Rulebook]
      summary: Read an order term
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Term'
      responses:
        '200':
          description: The term.
          content: { application/json: { schema: { $ref: '#/components/schemas/OrderTerm' } } }
        default: { $ref: '#/components/responses/Problem' }
    patch:
      operationId: switchOrderTerm
      tags: [Rulebook]
      summary: Switch an order term on or off
      x-access: [senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Term'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/OrderTermSwitch' } } }
      responses:
        '200':
          description: The term after the change.
          content: { application/json: { schema: { $ref: '#/components/schemas/OrderTerm' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/settings:
    get:
      operationId: getSettings
      tags: [Rulebook]
      summary: Read the house rules' durations and amounts
      x-access: [viewer, operator, senior_officer, admin]
      responses:
        '200':
          description: The settings.
          content: { application/json: { schema: { $ref: '#/components/schemas/Settings' } } }
        default: { $ref: '#/components/responses/Problem' }
    patch:
      operationId: updateSettings
      tags: [Rulebook]
      summary: Change settings
      x-access: [senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        content: { application/json: { schema: { $ref: '#/components/schemas/SettingsChanges' } } }
      responses:
        '200':
          description: All settings after the change.
          content: { application/json: { schema: { $ref: '#/components/schemas/Settings' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/closures:
    post:
      operationId: addClosure
      tags: [Rulebook]
      summary: Close the market for a day, or early
      x-access: [operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/NewClosure' } } }
      responses:
        '201':
          description: The closure.
          content: { application/json: { schema: { $ref: '#/components/schemas/Closure' } } }
        default: { $ref: '#/components/responses/Problem' }
    get:
      operationId: listClosures
      tags: [Rulebook]
      summary: List the closures that operators have added
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Closures in order of date.
          content: { application/json: { schema: { $ref: '#/components/schemas/ClosureList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/closures/{date}:
    delete:
      operationId: removeClosure
      tags: [Rulebook]
      summary: Remove a closure
      x-access: [operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Date'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        content: { application/json: { schema: { $ref: '#/components/schemas/Noted' } } }
      responses:
        '200':
          description: The closure that was removed.
          content: { application/json: { schema: { $ref: '#/components/schemas/Closure' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/fees:
    post:
      operationId: addFee
      tags: [Billing]
      summary: Add a row to the fee schedule
      description: >-
        It is public at once. To plan one in private, draft a notice. Fills that have been made keep their fees.
      x-access: [senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/NewFee' } } }
      responses:
        '201':
          description: The row.
          content: { application/json: { schema: { $ref: '#/components/schemas/Fee' } } }
        default: { $ref: '#/components/responses/Problem' }
    get:
      operationId: listAdminFees
      tags: [Billing]
      summary: List the fee schedule
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Every row, in the order in which they were added.
          content: { application/json: { schema: { $ref: '#/components/schemas/FeeList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/fees/{id}:
    get:
      operationId: getFee
      tags: [Billing]
      summary: Read a row of the fee schedule
      description: A row never changes. To change a fee, add a row.
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Id'
      responses:
        '200':
          description: The row.
          content: { application/json: { schema: { $ref: '#/components/schemas/Fee' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/invoices:
    get:
      operationId: listAdminInvoices
      tags: [Billing]
      summary: List all members' invoices
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/MemberFilter'
        - $ref: '#/components/parameters/MonthFilter'
        - $ref: '#/components/parameters/RunId'
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: The closed invoices that have lines, oldest first, and then the open ones.
          content:
            application/json: { schema: { $ref: '#/components/schemas/InvoiceList' } }
            text/csv: { schema: { $ref: '#/components/schemas/Csv' } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/members/{mpid}/invoices/{month}:
    get:
      operationId: getAdminInvoice
      tags: [Billing]
      summary: Read any member's invoice for a month
      description: >-
        A past month with nothing on it is an empty closed invoice, and a month that has not begun is 404.
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Mpid'
        - $ref: '#/components/parameters/Month'
        - $ref: '#/components/parameters/RunId'
      responses:
        '200':
          description: The invoice.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Invoice' } }
            text/csv: { schema: { $ref: '#/components/schemas/Csv' } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/credits:
    post:
      operationId: addCredit
      tags: [Billing]
      summary: Credit a member
      x-access: [senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/NewCredit' } } }
      responses:
        '201':
          description: The member's open invoice, with the credit on it.
          content: { application/json: { schema: { $ref: '#/components/schemas/Invoice' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/positions:
    get:
      operationId: listAdminPositions
      tags: [Billing]
      summary: List all members' positions
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/MemberFilter'
        - $ref: '#/components/parameters/SymbolFilter'
        - name: account
          in: query
          description: Only this account.
          schema: { $ref: '#/components/schemas/Account' }
        - $ref: '#/components/parameters/RunId'
        - $ref: '#/components/parameters/Direction'
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Each account's fills that stand in a symbol, since the run began.
          content:
            application/json: { schema: { $ref: '#/components/schemas/PositionList' } }
            text/csv: { schema: { $ref: '#/components/schemas/Csv' } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/members/{mpid}/clearing-records:
    get:
      operationId: listAdminClearingRecords
      tags: [Billing]
      summary: Replay any member's clearing trade drop
      description: >-
        As CSV without a `limit`, the answer is not a page but all of the records that match, so `date` gives the day's
        file.
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Mpid'
        - name: after_seq
          in: query
          description: Only the records after this number.
          schema: { type: integer, minimum: 0, default: 0 }
        - name: date
          in: query
          description: Only the records made on this date.
          schema: { $ref: '#/components/schemas/Date' }
        - name: run_id
          in: query
          description: Only this run's records. By default the current run's with a `date`, and all without one.
          schema: { $ref: '#/components/schemas/Id' }
        - name: direction
          in: query
          description: With `desc`, a page of the newest records first. It cannot go with `date` or `run_id`.
          schema: { type: string, enum: [asc, desc], default: asc }
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: The records that the member was sent, in order of `seq`.
          content:
            application/json: { schema: { $ref: '#/components/schemas/ClearingRecordList' } }
            text/csv: { schema: { $ref: '#/components/schemas/Csv' } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/notices:
    get:
      operationId: listAdminNotices
      tags: [Notices]
      summary: List the published notices
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Direction'
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Notices.
          content: { application/json: { schema: { $ref: '#/components/schemas/NoticeList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/notices/{id}:
    get:
      operationId: getNotice
      tags: [Notices]
      summary: Read a published notice
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Id'
      responses:
        '200':
          description: The notice.
          content: { application/json: { schema: { $ref: '#/components/schemas/Notice' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/notices/drafts:
    post:
      operationId: addDraft
      tags: [Notices]
      summary: Draft a notice
      x-access: [operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/NewDraft' } } }
      responses:
        '201':
          description: The draft.
          content: { application/json: { schema: { $ref: '#/components/schemas/Draft' } } }
        default: { $ref: '#/components/responses/Problem' }
    get:
      operationId: listDrafts
      tags: [Notices]
      summary: List the drafts
      description: >-
        The audit log records who read which.
      x-access: [operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Drafts, oldest first.
          content: { application/json: { schema: { $ref: '#/components/schemas/DraftList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/notices/drafts/{id}:
    get:
      operationId: getDraft
      tags: [Notices]
      summary: Read a draft
      description: >-
        The audit log records who read it.
      x-access: [operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Id'
      responses:
        '200':
          description: The draft.
          content: { application/json: { schema: { $ref: '#/components/schemas/Draft' } } }
        default: { $ref: '#/components/responses/Problem' }
    patch:
      operationId: updateDraft
      tags: [Notices]
      summary: Change a draft
      x-access: [operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/DraftChanges' } } }
      responses:
        '200':
          description: The draft after the change.
          content: { application/json: { schema: { $ref: '#/components/schemas/Draft' } } }
        default: { $ref: '#/components/responses/Problem' }
    delete:
      operationId: discardDraft
      tags: [Notices]
      summary: Discard a draft
      x-access: [operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        content: { application/json: { schema: { $ref: '#/components/schemas/Noted' } } }
      responses:
        '200':
          description: The id of the draft that was discarded.
          content: { application/json: { schema: { $ref: '#/components/schemas/DiscardedDraft' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/notices/drafts/{id}/publication:
    post:
      operationId: publishDraft
      tags: [Notices]
      summary: Publish a draft, and make its change
      description: >-
        The notice and its change are there for everybody from the same instant.
      x-access: [senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        content: { application/json: { schema: { $ref: '#/components/schemas/Noted' } } }
      responses:
        '201':
          description: The notice, which has an id of its own.
          content: { application/json: { schema: { $ref: '#/components/schemas/Notice' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/reviews:
    post:
      operationId: openReview
      tags: [Reviews]
      summary: Open a review of a trade
      description: Possible until the next regular open after the trade.
      x-access: [operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/NewReview' } } }
      responses:
        '201':
          description: The review, with the venue's finding.
          content: { application/json: { schema: { $ref: '#/components/schemas/AdminReview' } } }
        default: { $ref: '#/components/responses/Problem' }
    get:
      operationId: listAdminReviews
      tags: [Reviews]
      summary: List reviews
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/ReviewStatusFilter'
        - $ref: '#/components/parameters/TradeFilter'
        - $ref: '#/components/parameters/MemberFilter'
        - $ref: '#/components/parameters/RunId'
        - $ref: '#/components/parameters/Direction'
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Reviews.
          content: { application/json: { schema: { $ref: '#/components/schemas/AdminReviewList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/reviews/{id}:
    get:
      operationId: getAdminReview
      tags: [Reviews]
      summary: Read a review
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Id'
      responses:
        '200':
          description: The review.
          content: { application/json: { schema: { $ref: '#/components/schemas/AdminReview' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/reviews/{id}/ruling:
    post:
      operationId: ruleOnReview
      tags: [Reviews]
      summary: Bust the trade under review, or let it stand
      x-access: [operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/Ruling' } } }
      responses:
        '200':
          description: The review after the ruling.
          content: { application/json: { schema: { $ref: '#/components/schemas/AdminReview' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/multi-symbol-events:
    post:
      operationId: declareMultiSymbolEvent
      tags: [Reviews]
      summary: Declare one event in many symbols
      description: Opens a review of each trade in the window that qualifies under the event's guideline.
      x-access: [operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/NewMultiSymbolEvent' } } }
      responses:
        '201':
          description: The event and the reviews that it opened.
          content: { application/json: { schema: { $ref: '#/components/schemas/MultiSymbolEvent' } } }
        default: { $ref: '#/components/responses/Problem' }
    get:
      operationId: listMultiSymbolEvents
      tags: [Reviews]
      summary: List the events that were declared
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/RunId'
        - $ref: '#/components/parameters/Direction'
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Events.
          content: { application/json: { schema: { $ref: '#/components/schemas/DeclaredEventList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/trades/{id}/bust:
    post:
      operationId: bustTrade
      tags: [Reviews]
      summary: Bust a trade
      description: >-
        The shares move from each order's `filled_qty` to its `busted_qty`, and do not trade again. A trade within the
        guidelines needs the ground `mutual_consent` or `system_malfunction`, else `not_erroneous`.
      x-access: [operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        content: { application/json: { schema: { $ref: '#/components/schemas/Bust' } } }
      responses:
        '200':
          description: The busted trade.
          content: { application/json: { schema: { $ref: '#/components/schemas/AdminTrade' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/trades/{id}/correction:
    post:
      operationId: correctTrade
      tags: [Reviews]
      summary: Correct a trade
      x-access: [operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/Correction' } } }
      responses:
        '200':
          description: The trade as corrected.
          content: { application/json: { schema: { $ref: '#/components/schemas/AdminTrade' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/trades:
    get:
      operationId: searchTrades
      tags: [Records]
      summary: Search trades
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/SymbolFilter'
        - $ref: '#/components/parameters/MemberFilter'
        - $ref: '#/components/parameters/DateFilter'
        - $ref: '#/components/parameters/RunId'
        - $ref: '#/components/parameters/Direction'
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Trades with both sides, away fills and each of an auction's trades included.
          content:
            application/json: { schema: { $ref: '#/components/schemas/AdminTradeList' } }
            text/csv: { schema: { $ref: '#/components/schemas/Csv' } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/trades/{id}:
    get:
      operationId: getTrade
      tags: [Records]
      summary: Read a trade
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Id'
      responses:
        '200':
          description: The trade with both sides.
          content: { application/json: { schema: { $ref: '#/components/schemas/AdminTrade' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/orders:
    get:
      operationId: searchOrders
      tags: [Records]
      summary: Search all members' orders
      description: A viewer's pages leave out reserve, zero-display and waiting orders.
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - name: status
          in: query
          description: Only open or closed orders.
          schema: { type: string, enum: [open, closed, all], default: all }
        - $ref: '#/components/parameters/SymbolFilter'
        - $ref: '#/components/parameters/MemberFilter'
        - name: client_order_id
          in: query
          description: Only orders with this client order id.
          schema: { $ref: '#/components/schemas/ClientOrderId' }
        - $ref: '#/components/parameters/DateFilter'
        - $ref: '#/components/parameters/RunId'
        - $ref: '#/components/parameters/Direction'
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Orders, in the order in which they arrived.
          content: { application/json: { schema: { $ref: '#/components/schemas/OrderList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/orders/{id}:
    get:
      operationId: getAdminOrder
      tags: [Records]
      summary: Read any member's order
      description: A viewer gets 404 for a reserve, zero-display or waiting order.
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Id'
      responses:
        '200':
          description: The order.
          content: { application/json: { schema: { $ref: '#/components/schemas/Order' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/orders/{id}/history:
    get:
      operationId: getAdminOrderHistory
      tags: [Records]
      summary: Read any member's order's history
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Every step of the order's life, oldest first.
          content: { application/json: { schema: { $ref: '#/components/schemas/StepList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/audit:
    get:
      operationId: listAudit
      tags: [Records]
      summary: Read the audit log
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - name: by
          in: query
          description: Only this operator's entries.
          schema: { type: string, maxLength: 300 }
        - name: action
          in: query
          description: Only this action, such as `halt`.
          schema: { type: string, maxLength: 64, x-case: lower }
        - name: run_id
          in: query
          description: Only this run's entries; by default, those of all runs.
          schema: { $ref: '#/components/schemas/Id' }
        - $ref: '#/components/parameters/Direction'
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Who changed what, when and why.
          content: { application/json: { schema: { $ref: '#/components/schemas/AuditList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/audit/{id}:
    get:
      operationId: getAuditEntry
      tags: [Records]
      summary: Read an entry of the audit log
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Id'
      responses:
        '200':
          description: The entry, of any run.
          content: { application/json: { schema: { $ref: '#/components/schemas/AuditEntry' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/runs:
    get:
      operationId: listRuns
      tags: [Records]
      summary: List the runs
      x-access: [viewer, operator, senior_officer, admin]
      parameters:
        - $ref: '#/components/parameters/Direction'
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: The first run, and one for each reset.
          content: { application/json: { schema: { $ref: '#/components/schemas/RunList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/clock:
    post:
      operationId: setClock
      tags: [Sandbox]
      summary: Move the clock, or change its rate
      description: >-
        All that falls due up to and including the new time happens, in order, before the answer. The clock never
        moves backwards: a reset starts a run on an earlier date.
      x-access: [operator, senior_officer, admin]
      x-sandbox-only: true
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/ClockRequest' } } }
      responses:
        '200':
          description: The market afterwards.
          content: { application/json: { schema: { $ref: '#/components/schemas/Market' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/reset:
    post:
      operationId: reset
      tags: [Sandbox]
      summary: Start a new run
      description: The run starts with empty books. Members, keys and symbols stay, and so do the old run's records.
      x-access: [operator, senior_officer, admin]
      x-sandbox-only: true
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        content: { application/json: { schema: { $ref: '#/components/schemas/ResetRequest' } } }
      responses:
        '200':
          description: The market in the new run.
          content: { application/json: { schema: { $ref: '#/components/schemas/Market' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/simulator:
    get:
      operationId: getSimulator
      tags: [Sandbox]
      summary: Read the state of the simulator
      description: >-
        This and the other routes of the simulator are 404 in a sandbox that was started without one.
      x-access: [viewer, operator, senior_officer, admin]
      x-sandbox-only: true
      responses:
        '200':
          description: The simulator.
          content: { application/json: { schema: { $ref: '#/components/schemas/Simulator' } } }
        default: { $ref: '#/components/responses/Problem' }
    patch:
      operationId: updateSimulator
      tags: [Sandbox]
      summary: Start, stop or seed the simulator
      x-access: [operator, senior_officer, admin]
      x-sandbox-only: true
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/SimulatorChanges' } } }
      responses:
        '200':
          description: The simulator after the change.
          content: { application/json: { schema: { $ref: '#/components/schemas/Simulator' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/simulator/drills:
    get:
      operationId: listDrills
      tags: [Sandbox]
      summary: List the drills
      x-access: [viewer, operator, senior_officer, admin]
      x-sandbox-only: true
      parameters:
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: Every drill.
          content: { application/json: { schema: { $ref: '#/components/schemas/DrillList' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/simulator/drills/{name}:
    post:
      operationId: runDrill
      tags: [Sandbox]
      summary: Run a drill
      description: >-
        A drill that the market or the date's rules do not allow is `invalid_state`.
      x-access: [operator, senior_officer, admin]
      x-sandbox-only: true
      parameters:
        - $ref: '#/components/parameters/DrillName'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        content: { application/json: { schema: { $ref: '#/components/schemas/DrillRequest' } } }
      responses:
        '200':
          description: What has happened, and what will.
          content: { application/json: { schema: { $ref: '#/components/schemas/DrillReport' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/ports/{id}/orders:
    post:
      operationId: submitTicketOrder
      tags: [Sandbox]
      summary: Send an order through a member's port
      description: As `POST /v1/orders` with the port's key, and written to the audit log.
      x-access: [operator, senior_officer, admin]
      x-sandbox-only: true
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/OrderRequest' } } }
      responses:
        '201':
          description: The order as it stands after matching.
          content: { application/json: { schema: { $ref: '#/components/schemas/OrderResult' } } }
        '200':
          description: A repeat of its `client_order_id`.
          content: { application/json: { schema: { $ref: '#/components/schemas/OrderResult' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/ports/{id}/orders/{order_id}:
    delete:
      operationId: cancelTicketOrder
      tags: [Sandbox]
      summary: Cancel an order through a member's port
      description: As `DELETE /v1/orders/{id}` with the port's key, and written to the audit log.
      x-access: [operator, senior_officer, admin]
      x-sandbox-only: true
      parameters:
        - $ref: '#/components/parameters/Id'
        - { name: order_id, in: path, required: true, schema: { $ref: '#/components/schemas/Id' } }
        - $ref: '#/components/parameters/IdempotencyKey'
      responses:
        '200':
          description: The order.
          content: { application/json: { schema: { $ref: '#/components/schemas/OrderResult' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/ports/{id}/preview:
    post:
      operationId: previewTicketOrder
      tags: [Sandbox]
      summary: See what an order through a member's port would do
      description: As `POST /v1/orders/preview` with the port's key.
      x-access: [operator, senior_officer, admin]
      x-sandbox-only: true
      parameters:
        - $ref: '#/components/parameters/Id'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/OrderRequest' } } }
      responses:
        '200':
          description: What would happen, and why.
          content: { application/json: { schema: { $ref: '#/components/schemas/Preview' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/admin/ports/{id}/crosses:
    post:
      operationId: submitTicketCross
      tags: [Sandbox]
      summary: Send a cross through a member's port
      description: As `POST /v1/crosses` with the port's key, and written to the audit log.
      x-access: [operator, senior_officer, admin]
      x-sandbox-only: true
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/CrossRequest' } } }
      responses:
        '201':
          description: The cross.
          content: { application/json: { schema: { $ref: '#/components/schemas/Cross' } } }
        '200':
          description: A repeat of its `client_order_id`.
          content: { application/json: { schema: { $ref: '#/components/schemas/Cross' } } }
        default: { $ref: '#/components/responses/Problem' }

  /healthz:
    get:
      operationId: getHealth
      tags: [Service]
      summary: Check that the process is alive
      x-access: [public]
      security: []
      responses:
        '200':
          description: It is.
          content: { application/json: { schema: { $ref: '#/components/schemas/Health' } } }
        default: { $ref: '#/components/responses/Problem' }

  /readyz:
    get:
      operationId: getReadiness
      tags: [Service]
      summary: Check that the venue takes commands
      description: 503 `unavailable`, with the reason and also `role`, `node` and `lag`, when it does not.
      x-access: [public]
      security: []
      responses:
        '200':
          description: It does.
          content: { application/json: { schema: { $ref: '#/components/schemas/Readiness' } } }
        default: { $ref: '#/components/responses/Problem' }

  /metrics:
    get:
      operationId: getMetrics
      tags: [Service]
      summary: Read this node's metrics
      x-access: [viewer, operator, senior_officer, admin]
      responses:
        '200':
          description: The text format of Prometheus.
          content: { text/plain: { schema: { type: string } } }
        default: { $ref: '#/components/responses/Problem' }

components:
  securitySchemes:
    key: { type: http, scheme: bearer, description: "A port's key or an operator's token." }
    session:
      type: apiKey
      in: cookie
      name: curbstone_session
      description: The console's cookie. Its name ends with the venue's port, and under TLS begins with `__Host-`.

  responses:
    Problem:
      description: The request was refused, or the venue could not serve it.
      headers:
        Retry-After: { description: 'With 429 and 503, the seconds to wait.', schema: { type: integer } }
      content: { application/problem+json: { schema: { $ref: '#/components/schemas/Problem' } } }

  parameters:
    IdempotencyKey:
      name: Idempotency-Key
      in: header
      description: >-
        For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does
        nothing. Keys belong to the port or operator that sends them. The same key on a different request is
        `idempotency_key_reused`.
      schema: { type: string, minLength: 1, maxLength: 255 }
    Id: { name: id, in: path, required: true, schema: { $ref: '#/components/schemas/Id' } }
    Symbol: { name: symbol, in: path, required: true, schema: { $ref: '#/components/schemas/Ticker' } }
    Mpid: { name: mpid, in: path, required: true, schema: { $ref: '#/components/schemas/Mpid' } }
    Venue: { name: venue, in: path, required: true, schema: { $ref: '#/components/schemas/VenueCode' } }
    Date: { name: date, in: path, required: true, schema: { $ref: '#/components/schemas/Date' } }
    Month: { name: month, in: path, required: true, schema: { $ref: '#/components/schemas/Month' } }
    DrillName: { name: name, in: path, required: true, schema: { type: string, x-case: lower }, example: news_halt }
    RuleId: { name: id, in: path, required: true, schema: { type: string, x-case: lower }, example: luld }
    Term: { name: term, in: path, required: true, schema: { type: string, x-case: lower }, example: post_only }
    Limit:
      name: limit
      in: query
      description: The most rows on a page.
      schema: { type: integer, minimum: 1, maximum: 1000, default: 1000 }
    Cursor:
      name: cursor
      in: query
      description: The `next_cursor` of the page before.
      schema: { type: string, minLength: 1, maxLength: 200 }
    Direction:
      name: direction
      in: query
      description: Oldest first (`asc`) or newest first (`desc`).
      schema: { type: string, enum: [asc, desc], default: asc }
    RunId:
      name: run_id
      in: query
      description: The run to read; by default the current one.
      schema: { $ref: '#/components/schemas/Id' }
    SymbolFilter:
      name: symbol
      in: query
      description: Only this symbol.
      schema: { $ref: '#/components/schemas/Ticker' }
    MemberFilter:
      name: member
      in: query
      description: Only this member.
      schema: { $ref: '#/components/schemas/Mpid' }
    DateFilter:
      name: date
      in: query
      description: Only this trading day.
      schema: { $ref: '#/components/schemas/Date' }
    MonthFilter:
      name: month
      in: query
      description: Only this month.
      schema: { $ref: '#/components/schemas/Month' }
    PortActivity:
      name: activity
      in: query
      description: With `true`, adds `connections` and `idle_ms`.
      schema: { type: boolean, default: false }
    TradeFilter:
      name: trade_id
      in: query
      description: Only this trade.
      schema: { $ref: '#/components/schemas/Id' }
    ReviewStatusFilter:
      name: status
      in: query
      description: Only reviews with this status.
      schema: { $ref: '#/components/schemas/ReviewStatus' }

  schemas:
    # Values. `x-case` marks text that is accepted in either case, and says which case is kept.
    Id: { type: string, minLength: 1, maxLength: 64, description: An opaque id., examples: ['42'] }
    OptionalId: { type: [string, 'null'], examples: ['42'] }
    Ticker: { type: string, minLength: 1, maxLength: 32, x-case: upper, examples: [XYZ] }
    Mpid:
      type: string
      pattern: '^[A-Za-z]{1,4}$'
      x-case: upper
      description: A member's id, of one to four letters.
      examples: [ABCD]
    VenueCode: { type: string, minLength: 1, maxLength: 16, x-case: upper, examples: [ARCA] }
    ClientOrderId:
      type: string
      pattern: '^[ -~]{1,128}$'
      description: 1 to 128 printable ASCII characters.
      examples: [a-1]
    Account: { type: string, minLength: 1, maxLength: 64, description: Free text that follows an order to its fills. }
    Name: { type: string, minLength: 1, maxLength: 300 }
    Note: { type: string, maxLength: 2000, description: 'Why, for the audit log.' }
    Qty: { type: integer, minimum: 1, description: 'Shares. More than 10,000,000 is `invalid_qty`.', examples: [100] }
    Shares: { type: integer, minimum: 0, examples: [100] }
    Price:
      type: string
      pattern: '^-?\d+\.\d{2,6}$'
      description: Dollars, with two to six decimals.
      examples: ['134.50']
    OptionalPrice: { type: [string, 'null'], pattern: '^-?\d+\.\d{2,6}$', examples: ['134.50'] }
    PriceInput:
      type: [string, number]
      maxLength: 64
      description: >-
        Dollars, as a decimal string or a JSON number. A price off the tick ($0.01, or $0.0001 below $1) is
        `invalid_price`. Crosses and prints may be as fine as $0.000001.
      examples: ['134.50']
    MoneyInput:
      type: [string, number]
      maxLength: 64
      description: Dollars, as a decimal string or a JSON number, with at most six decimals.
      examples: ['0.0025']
    OptionalDecimalInput: { type: [string, number, 'null'], maxLength: 64, examples: ['0.003'] }
    IndexInput:
      type: [string, number]
      maxLength: 64
      description: Index points, as a decimal string or a JSON number. Decimals that are not kept are rounded.
      examples: ['1640.42']
    Time: { type: string, format: date-time, examples: ['2013-06-03T14:00:00.000000Z'] }
    OptionalTime: { type: [string, 'null'], format: date-time, examples: ['2013-06-03T14:00:00.000000Z'] }
    Date: { type: string, format: date, examples: ['2013-06-03'] }
    OptionalDate: { type: [string, 'null'], format: date, examples: ['2013-06-03'] }
    Month:
      type: string
      pattern: '^\d{4}-(0[1-9]|1[0-2])$'
      description: A month is written YYYY-MM.
      examples: ['2013-06']
    NextCursor: { type: [string, 'null'], description: Null on the last page., examples: [null] }
    Csv:
      type: string
      description: >-
        With `Accept: text/csv`: a header, then a row for each item. Text that a spreadsheet would run as a formula is
        prefixed with an apostrophe.
    Noted:
      type: object
      additionalProperties: false
      properties:
        note: { $ref: '#/components/schemas/Note' }

    Problem:
      type: object
      description: |
        | status | `code` |
        | --- | --- |
        | 400 | `invalid_request`: the request is malformed |
        | 401, 403 | `unauthorized`, `forbidden` |
        | 404 | `not_found`, also for another member's things |
        | 405, 413, 415 | `method_not_allowed`, `payload_too_large`, `unsupported_media_type` |
        | 408 | `request_timeout`: the request did not arrive in time, and nothing was done |
        | 409 | `duplicate_client_order_id`, `already_exists` |
        | 410 | `resume_too_old`: an operator has deleted those records |
        | 422 | any other code: the request is well formed, and the rulebook refuses it |
        | 429, 503 | `rate_limited`, `unavailable`: nothing was done; see `Retry-After` |
        | 500 | `internal_error`: a fault of the venue |
        | 504 | `outcome_unknown`: repeat the request with the same `Idempotency-Key` to find out |
      required: [title, status, code, detail]
      properties:
        title: { type: string, description: The name of the HTTP status. }
        status: { type: integer }
        code: { $ref: '#/components/schemas/ProblemCode' }
        detail: { type: string, description: What to change. Its wording is not stable. }
        field: { type: string, description: 'The field or parameter at fault, such as `messages[2].bid`.' }
      examples:
        - title: Unprocessable Entity
          status: 422
          code: invalid_price
          detail: limit_price 10.005 is finer than the $0.01 tick; use 10.00 or 10.01
          field: limit_price
    ProblemCode:
      type: string
      enum:
        [invalid_request, unauthorized, forbidden, not_found, method_not_allowed, payload_too_large,
        unsupported_media_type, duplicate_client_order_id, already_exists, resume_too_old, idempotency_key_reused,
        unknown_symbol, not_held, retired_term, term_not_available, incompatible_terms, market_order_not_ioc,
        not_listed, invalid_price, invalid_qty, invalid_expiry, invalid_settlement, invalid_dates, not_eligible,
        market_closed, halted, primary_not_open, auction_cutoff, cash_cutoff, too_late, order_pending, not_erroneous,
        invalid_state, risk_limit, invalid_fee, access_fee_cap, too_many_open_orders, rate_limited, unavailable,
        outcome_unknown, request_timeout, internal_error]

    # Orders
    Side: { type: string, enum: [buy, sell, sell_short, sell_short_exempt] }
    TimeInForce:
      type: string
      enum: [day, gtd, ioc, fok, rho, opg, cls]
      description: >-
        `day` works until the end of `post_market`, and `gtd` until `expire_at`. `ioc` trades now and cancels the rest;
        `fok` trades in full now or not at all. `rho` is for regular hours only, and `opg` and `cls` for a listed
        symbol's opening or closing auction only.
    Modifier:
      type: string
      description: >-
        `GET /v1/order-terms` says what each does, implies and cannot go with. The last five are retired, and are
        aliases only on dates before `consolidated_order_terms`.
      enum:
        [do_not_route, post_only, venue_only, price_penetrating_iso, bbo_iso, iso, cancel_on_halt, always_quote,
        do_not_display, no_locked_execution, order_delivery, auto_ex_only, late_limit, not_held, benchmark,
        qualified_contingent_trade, midpoint_cross, cross_with_satisfy, cross_with_yield, ioc_market, post_only_iso,
        iso_cross, non_regular_way_cross, outbound_iso]
    Settlement: { type: string, enum: [regular, cash, next_day, sellers_option] }
    Liquidity: { type: string, enum: [added, removed, auction, cross, routed] }
    OrderStatus:
      type: string
      enum: [new, partially_filled, filled, canceled, expired]
      description: An order that is done is `filled` only if none of it was canceled.
    CancelReason:
      type: [string, 'null']
      description: Why shares were last canceled.
      enum:
        [user, ioc, fok, expired, self_trade, would_take, would_lock, odd_lot, halt, delivery_declined,
        delivery_timeout, cross_blocked, auction_remainder, short_sale_restriction, disconnect, restart, reset,
        kill_switch, dead_man_switch, requoted, sweep_limit, null]
    OrderRequest:
      type: object
      additionalProperties: false
      required: [symbol, side, qty]
      properties:
        client_order_id: { $ref: '#/components/schemas/ClientOrderId', description: Made up if it is left out. }
        symbol: { $ref: '#/components/schemas/Ticker' }
        side: { $ref: '#/components/schemas/Side' }
        type:
          type: string
          enum: [limit, market]
          default: limit
          description: A market order must be `ioc`, or for an auction.
        qty: { $ref: '#/components/schemas/Qty' }
        limit_price:
          $ref: '#/components/schemas/PriceInput'
          description: Required for a limit order that is not pegged.
        time_in_force: { $ref: '#/components/schemas/TimeInForce' }
        expire_at: { $ref: '#/components/schemas/Time', description: 'For `gtd`: later today.' }
        modifiers: { type: array, maxItems: 32, items: { $ref: '#/components/schemas/Modifier' } }
        display_qty:
          $ref: '#/components/schemas/Shares'
          description: A multiple of the round lot below `qty` makes a reserve order, and 0 a zero-display order.
        peg:
          type: string
          enum: [midpoint, market, primary]
          description: Follows the protected quote's middle, opposite side or own side. Implies zero display.
        min_qty:
          $ref: '#/components/schemas/Qty'
          description: 'For a zero-display order: the smallest trade that it accepts.'
        stp:
          type: string
          enum: [cancel_newest, cancel_oldest, cancel_both, decrement]
          description: What happens when this order reaches one of the member's own. Without it, they trade.
        account: { $ref: '#/components/schemas/Account' }
        settlement:
          $ref: '#/components/schemas/Settlement'
          description: Only a cross may be other than `regular`.
      examples:
        - { symbol: XYZ, side: buy, qty: 400, limit_price: '134.50' }
        - { client_order_id: a-1, symbol: XYZ, side: sell, qty: 2000, peg: midpoint, min_qty: 500 }
    ReplaceRequest:
      type: object
      additionalProperties: false
      minProperties: 1
      properties:
        qty: { $ref: '#/components/schemas/Qty', description: 'The new total, fills included.' }
        limit_price: { $ref: '#/components/schemas/PriceInput' }
        display_qty: { $ref: '#/components/schemas/Shares', description: For a reserve order. }
      examples: [{ limit_price: '134.51' }]
    Order:
      type: object
      description: >-
        The terms are as the venue deemed them: an `iso` comes back as `ioc`, `price_penetrating_iso` and
        `do_not_route`. Always, `qty` = `filled_qty` + `busted_qty` + `canceled_qty` + `leaves_qty`.
      required:
        [id, client_order_id, member, port_id, symbol, side, type, qty, limit_price, time_in_force, expire_at,
        modifiers, display_qty, peg, min_qty, stp, account, cross_id, status, filled_qty, filled_avg_price, leaves_qty,
        held_qty, canceled_qty, busted_qty, cancel_reason, working_price, lot, created_at, updated_at]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        client_order_id: { $ref: '#/components/schemas/ClientOrderId' }
        member: { $ref: '#/components/schemas/Mpid' }
        port_id: { $ref: '#/components/schemas/Id', description: The port that sent it. }
        symbol: { $ref: '#/components/schemas/Ticker' }
        side: { $ref: '#/components/schemas/Side' }
        type: { type: string, enum: [limit, market, cross] }
        qty: { $ref: '#/components/schemas/Shares' }
        limit_price: { $ref: '#/components/schemas/OptionalPrice' }
        time_in_force: { $ref: '#/components/schemas/TimeInForce' }
        expire_at: { $ref: '#/components/schemas/OptionalTime' }
        modifiers: { type: array, items: { $ref: '#/components/schemas/Modifier' } }
        display_qty: { type: [integer, 'null'], description: Null for an order that shows all it has. }
        peg: { type: [string, 'null'], enum: [midpoint, market, primary, null] }
        min_qty: { type: [integer, 'null'] }
        stp: { type: [string, 'null'], enum: [cancel_newest, cancel_oldest, cancel_both, decrement, null] }
        account: { type: [string, 'null'] }
        cross_id: { $ref: '#/components/schemas/OptionalId', description: The cross of which this is a side. }
        status: { $ref: '#/components/schemas/OrderStatus' }
        filled_qty: { $ref: '#/components/schemas/Shares' }
        filled_avg_price: { $ref: '#/components/schemas/OptionalPrice', description: Rounded half up to six decimals. }
        leaves_qty: { $ref: '#/components/schemas/Shares', description: 'Shares still open, held ones included.' }
        held_qty: { $ref: '#/components/schemas/Shares', description: Shares that await a route or a delivery. }
        canceled_qty: { $ref: '#/components/schemas/Shares' }
        busted_qty: { $ref: '#/components/schemas/Shares' }
        cancel_reason: { $ref: '#/components/schemas/CancelReason' }
        working_price:
          $ref: '#/components/schemas/OptionalPrice'
          description: The price at which it would trade now. Null unless it rests and is not parked.
        lot: { type: string, enum: [round, odd, mixed] }
        created_at: { $ref: '#/components/schemas/Time' }
        updated_at: { $ref: '#/components/schemas/Time' }
    Fill:
      type: object
      required: [trade_id, price, qty, liquidity, venue, fee]
      properties:
        trade_id: { $ref: '#/components/schemas/Id' }
        price: { $ref: '#/components/schemas/Price' }
        qty: { $ref: '#/components/schemas/Shares' }
        liquidity: { $ref: '#/components/schemas/Liquidity' }
        venue: { $ref: '#/components/schemas/VenueCode', description: '`CURB`, or the away venue.' }
        fee: { $ref: '#/components/schemas/Price', description: A rebate is negative. }
    OrderResult:
      allOf:
        - $ref: '#/components/schemas/Order'
        - type: object
          required: [fills]
          properties:
            fills:
              type: array
              items: { $ref: '#/components/schemas/Fill' }
              description: The fills that this request made.
    OrderList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/Order' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    BatchRequest:
      type: object
      additionalProperties: false
      required: [orders]
      properties:
        orders:
          type: array
          minItems: 1
          maxItems: 1000
          # A malformed entry gets an error of its own, and does not fail the request.
          x-checked-by-entry: true
          items: { $ref: '#/components/schemas/OrderRequest' }
    BatchError:
      type: object
      required: [error]
      properties:
        error: { $ref: '#/components/schemas/Problem' }
    BatchResult:
      type: object
      required: [data]
      properties:
        data:
          type: array
          items:
            oneOf:
              - $ref: '#/components/schemas/OrderResult'
              - $ref: '#/components/schemas/BatchError'
    CancelAllResult:
      type: object
      required: [count, data]
      properties:
        count: { type: integer, description: How many orders were canceled. }
        data:
          type: array
          maxItems: 1000
          items: { $ref: '#/components/schemas/Order' }
          description: The first 1,000 of them.
    Step:
      type: object
      description: One step in an order's life. It never names another member or reveals a hidden order.
      required:
        [time, step, rule, section, sentence, qty, price, venue, trade_id, protected_bid, protected_offer, leaves_qty]
      properties:
        time: { $ref: '#/components/schemas/Time' }
        step:
          type: string
          enum:
            [accepted, rested, waiting, refreshed, repriced, requeued, replaced, filled, canceled, cancel_pending,
            delivery, held, routed, returned, busted, corrected]
        rule: { type: string, description: A stable name for the rule that decided the step. }
        section: { type: string, description: "That rule's section in the rulebook." }
        sentence: { type: string, description: 'What happened and why, for a person.' }
        qty: { $ref: '#/components/schemas/Shares', description: The shares that the step is about. }
        price: { $ref: '#/components/schemas/OptionalPrice' }
        venue: { type: [string, 'null'], description: 'The away venue, on a step about a route.' }
        trade_id: { $ref: '#/components/schemas/OptionalId' }
        protected_bid: { $ref: '#/components/schemas/OptionalPrice' }
        protected_offer: { $ref: '#/components/schemas/OptionalPrice' }
        leaves_qty: { $ref: '#/components/schemas/Shares', description: Shares still open after the step. }
    StepList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/Step' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    Preview:
      type: object
      required:
        [displayed_only, caveat, status, time_in_force, modifiers, filled_qty, filled_avg_price, leaves_qty, held_qty,
        canceled_qty, cancel_reason, working_price, steps]
      properties:
        displayed_only: { type: boolean, description: 'Always true: a preview sees displayed shares only.' }
        caveat: { type: string, description: 'The same, for a person.' }
        status: { $ref: '#/components/schemas/OrderStatus' }
        time_in_force: { $ref: '#/components/schemas/TimeInForce' }
        modifiers: { type: array, items: { $ref: '#/components/schemas/Modifier' }, description: As deemed. }
        filled_qty: { $ref: '#/components/schemas/Shares' }
        filled_avg_price: { $ref: '#/components/schemas/OptionalPrice' }
        leaves_qty: { $ref: '#/components/schemas/Shares' }
        held_qty: { $ref: '#/components/schemas/Shares' }
        canceled_qty: { $ref: '#/components/schemas/Shares' }
        cancel_reason: { $ref: '#/components/schemas/CancelReason' }
        working_price: { $ref: '#/components/schemas/OptionalPrice' }
        steps: { type: array, items: { $ref: '#/components/schemas/Step' } }
    CrossRequest:
      type: object
      additionalProperties: false
      required: [symbol, qty]
      properties:
        client_order_id: { $ref: '#/components/schemas/ClientOrderId', description: Both sides carry it. }
        symbol: { $ref: '#/components/schemas/Ticker' }
        qty: { $ref: '#/components/schemas/Qty' }
        price: { $ref: '#/components/schemas/PriceInput', description: 'Required, but for a `midpoint_cross`.' }
        modifiers: { type: array, maxItems: 32, items: { $ref: '#/components/schemas/Modifier' } }
        settlement: { $ref: '#/components/schemas/Settlement' }
        settlement_date: { $ref: '#/components/schemas/Date', description: 'For `sellers_option`.' }
        yield_side: { type: string, enum: [buy, sell], description: 'For `cross_with_yield`: the side that gives way.' }
        sell_side: { type: string, enum: [sell, sell_short, sell_short_exempt], default: sell }
        buy_member:
          $ref: '#/components/schemas/Mpid'
          description: The sender, or a member that has named the sender as its broker.
        sell_member:
          $ref: '#/components/schemas/Mpid'
          description: The sender, or a member that has named the sender as its broker.
        buy_account: { $ref: '#/components/schemas/Account' }
        sell_account: { $ref: '#/components/schemas/Account' }
      examples: [{ symbol: XYZ, qty: 5000, price: '134.505' }]
    Cross:
      type: object
      required:
        [id, client_order_id, symbol, status, qty, price, filled_qty, cancel_reason, modifiers, settlement,
        settlement_date, yield_side, fills, buy, sell, created_at]
      properties:
        id: { $ref: '#/components/schemas/Id', description: Also the id of the buy side. }
        client_order_id: { $ref: '#/components/schemas/ClientOrderId' }
        symbol: { $ref: '#/components/schemas/Ticker' }
        status:
          $ref: '#/components/schemas/OrderStatus'
          description: '`filled` when both sides are, and `canceled` when shares of either were.'
        qty: { $ref: '#/components/schemas/Shares' }
        price:
          $ref: '#/components/schemas/OptionalPrice'
          description: Null for a midpoint cross that did not trade.
        filled_qty:
          $ref: '#/components/schemas/Shares'
          description: The shares that the two sides traded with each other.
        cancel_reason: { $ref: '#/components/schemas/CancelReason' }
        modifiers: { type: array, items: { $ref: '#/components/schemas/Modifier' } }
        settlement: { $ref: '#/components/schemas/Settlement' }
        settlement_date: { $ref: '#/components/schemas/OptionalDate' }
        yield_side: { type: [string, 'null'], enum: [buy, sell, null] }
        fills:
          type: array
          items: { $ref: '#/components/schemas/Fill' }
          description: One for each trade, with the fees of both sides added up.
        buy: { $ref: '#/components/schemas/OrderResult' }
        sell: { $ref: '#/components/schemas/OrderResult' }
        created_at: { $ref: '#/components/schemas/Time' }
    QuoteRequest:
      type: object
      description: A side without a price, or with 0 shares, is withdrawn.
      additionalProperties: false
      required: [symbol]
      properties:
        symbol: { $ref: '#/components/schemas/Ticker' }
        bid: { $ref: '#/components/schemas/OptionalDecimalInput' }
        bid_qty: { $ref: '#/components/schemas/Shares', description: 'Required with a `bid`.' }
        ask: { $ref: '#/components/schemas/OptionalDecimalInput' }
        ask_qty: { $ref: '#/components/schemas/Shares', description: 'Required with an `ask`.' }
        ask_side: { type: string, enum: [sell, sell_short, sell_short_exempt], default: sell }
        modifiers: { type: array, maxItems: 32, items: { $ref: '#/components/schemas/Modifier' } }
        stp: { type: string, enum: [cancel_newest, cancel_oldest, cancel_both, decrement] }
        account: { $ref: '#/components/schemas/Account' }
    QuotesRequest:
      type: object
      additionalProperties: false
      required: [quotes]
      properties:
        quotes:
          type: array
          minItems: 1
          maxItems: 1000
          x-checked-by-entry: true
          items: { $ref: '#/components/schemas/QuoteRequest' }
      examples: [{ quotes: [{ symbol: XYZ, bid: '134.50', bid_qty: 500, ask: '134.52', ask_qty: 500 }] }]
    Quote:
      type: object
      description: Each side is its order after matching, and is left out if it was withdrawn.
      required: [symbol]
      properties:
        symbol: { $ref: '#/components/schemas/Ticker' }
        bid: { $ref: '#/components/schemas/OrderResult' }
        ask: { $ref: '#/components/schemas/OrderResult' }
    QuotesResult:
      type: object
      required: [data]
      properties:
        data:
          type: array
          items:
            oneOf:
              - $ref: '#/components/schemas/Quote'
              - $ref: '#/components/schemas/BatchError'
    DeadManRequest:
      type: object
      additionalProperties: false
      required: [timeout_ms]
      properties:
        timeout_ms: { type: integer, minimum: 0, description: 'From 100 to 86,400,000, or 0 to turn the switch off.' }
      examples: [{ timeout_ms: 5000 }]
    DeadManSwitch:
      type: object
      required: [timeout_ms, remaining_ms]
      properties:
        timeout_ms: { type: integer, description: 0 while it is off. }
        remaining_ms: { type: [integer, 'null'], description: The wall time left. Null while it is off. }
    Delivery:
      type: object
      description: An incoming order has reached a resting Order Delivery order, whose owner is asked whether it trades.
      required: [id, order_id, member, symbol, side, qty, price, created_at, expires_at]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        order_id: { $ref: '#/components/schemas/Id', description: The resting order. }
        member: { $ref: '#/components/schemas/Mpid', description: Its owner. }
        symbol: { $ref: '#/components/schemas/Ticker' }
        side: { $ref: '#/components/schemas/Side', description: Its side. }
        qty: { $ref: '#/components/schemas/Shares' }
        price: { $ref: '#/components/schemas/Price' }
        created_at: { $ref: '#/components/schemas/Time' }
        expires_at: { $ref: '#/components/schemas/Time', description: When silence cancels the order. }
    DeliveryList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/Delivery' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    DeliveryResponse:
      type: object
      additionalProperties: false
      required: [qty]
      properties:
        qty: { $ref: '#/components/schemas/Shares', description: The shares to trade; 0 declines. }
      examples: [{ qty: 200 }]

    # Trades and reviews
    TradeStatus: { type: string, enum: [active, busted, corrected] }
    Conditions:
      type: array
      items: { type: string }
      description: >-
        Any of `extended_hours`, `odd_lot`, `iso`, `benchmark`, `qualified_contingent_trade`, `cross`,
        `cross_with_size`, `opening_auction`, `closing_auction`, `ipo_auction`, `halt_auction`, `cash`, `next_day` and
        `sellers_option`.
      examples: [[odd_lot]]
    Trade:
      type: object
      description: A public print. An auction is one, with the id of its first trade and the shares that still stand.
      required: [id, symbol, price, qty, time, conditions, status, settlement_date]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        symbol: { $ref: '#/components/schemas/Ticker' }
        price: { $ref: '#/components/schemas/Price' }
        qty: { $ref: '#/components/schemas/Shares' }
        time: { $ref: '#/components/schemas/Time' }
        conditions: { $ref: '#/components/schemas/Conditions' }
        status: { $ref: '#/components/schemas/TradeStatus' }
        settlement_date: { $ref: '#/components/schemas/Date' }
    TradeList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/Trade' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    TradeSide:
      type: [object, 'null']
      description: Null for the away market's side of an away fill.
      required: [order_id, member, side, account, clearing_firm, liquidity, fee]
      properties:
        order_id: { $ref: '#/components/schemas/Id' }
        member: { $ref: '#/components/schemas/Mpid' }
        side: { $ref: '#/components/schemas/Side' }
        account: { type: [string, 'null'] }
        clearing_firm: { $ref: '#/components/schemas/Mpid' }
        liquidity: { $ref: '#/components/schemas/Liquidity' }
        fee: { $ref: '#/components/schemas/Price' }
    AdminTrade:
      allOf:
        - $ref: '#/components/schemas/Trade'
        - type: object
          required: [print_id, kind, venue, trade_date, settlement, reference_price, correction_number, buy, sell]
          properties:
            print_id: { $ref: '#/components/schemas/Id', description: The public print that shows it. }
            kind:
              type: string
              enum: [continuous, cross, routed, open, close, ipo, halt]
              description: The last four are auctions. A `routed` trade is an away fill, and is not public.
            venue: { $ref: '#/components/schemas/VenueCode' }
            trade_date: { $ref: '#/components/schemas/Date' }
            settlement: { $ref: '#/components/schemas/Settlement' }
            reference_price:
              $ref: '#/components/schemas/OptionalPrice'
              description: The last sale before it, against which it would be reviewed.
            correction_number: { type: integer, description: How often it has been corrected or busted. }
            buy: { $ref: '#/components/schemas/TradeSide' }
            sell: { $ref: '#/components/schemas/TradeSide' }
    AdminTradeList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/AdminTrade' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    MemberFill:
      allOf:
        - $ref: '#/components/schemas/Fill'
        - type: object
          required: [order_id, client_order_id, symbol, side, account, time, status, settlement_date]
          properties:
            order_id: { $ref: '#/components/schemas/Id' }
            client_order_id: { $ref: '#/components/schemas/ClientOrderId' }
            symbol: { $ref: '#/components/schemas/Ticker' }
            side: { $ref: '#/components/schemas/Side' }
            account: { type: [string, 'null'] }
            time: { $ref: '#/components/schemas/Time' }
            status: { $ref: '#/components/schemas/TradeStatus' }
            settlement_date: { $ref: '#/components/schemas/Date' }
    MemberFillList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/MemberFill' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    Bar:
      type: object
      description: It has no prices if none of its trades is eligible to set the last sale.
      required: [time, open, high, low, close, volume, trade_count]
      properties:
        time: { $ref: '#/components/schemas/Time', description: When it starts. A day starts at midnight in New York. }
        open: { $ref: '#/components/schemas/OptionalPrice' }
        high: { $ref: '#/components/schemas/OptionalPrice' }
        low: { $ref: '#/components/schemas/OptionalPrice' }
        close: { $ref: '#/components/schemas/OptionalPrice' }
        volume: { $ref: '#/components/schemas/Shares' }
        trade_count: { type: integer }
    BarList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/Bar' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    ReviewStatus: { type: string, enum: [open, busted, stands] }
    Ground: { type: string, enum: [clearly_erroneous, mutual_consent, system_malfunction] }
    ReviewRequest:
      type: object
      additionalProperties: false
      required: [trade_id]
      properties:
        trade_id: { $ref: '#/components/schemas/Id' }
    Review:
      type: object
      required:
        [id, trade_id, symbol, origin, opened_at, finding, price, reference_price, distance_percent, guideline_percent,
        lower_band, upper_band, status, ground, decided_at]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        trade_id: { $ref: '#/components/schemas/Id' }
        symbol: { $ref: '#/components/schemas/Ticker' }
        origin: { type: string, enum: [member, operator, event, late_bands] }
        opened_at: { $ref: '#/components/schemas/Time' }
        finding: { type: string, enum: [qualifies, within_guidelines, outside_bands] }
        price: { $ref: '#/components/schemas/Price' }
        reference_price: { $ref: '#/components/schemas/OptionalPrice' }
        distance_percent:
          type: string
          examples: ['3.25']
          description: How far the price is from the reference, rounded down.
        guideline_percent: { type: string, examples: ['3.00'], description: The distance that qualifies. }
        lower_band: { $ref: '#/components/schemas/OptionalPrice', description: 'With `outside_bands`.' }
        upper_band: { $ref: '#/components/schemas/OptionalPrice' }
        status: { $ref: '#/components/schemas/ReviewStatus' }
        ground: { type: [string, 'null'], enum: [clearly_erroneous, mutual_consent, system_malfunction, null] }
        decided_at: { $ref: '#/components/schemas/OptionalTime' }
    ReviewList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/Review' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    AdminReview:
      allOf:
        - $ref: '#/components/schemas/Review'
        - type: object
          required: [parties, requested_by, decided_by]
          properties:
            parties: { type: array, items: { $ref: '#/components/schemas/Mpid' } }
            requested_by: { type: [string, 'null'], description: The member or operator who asked. }
            decided_by: { type: [string, 'null'] }
    AdminReviewList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/AdminReview' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    NewReview:
      type: object
      additionalProperties: false
      required: [trade_id]
      properties:
        trade_id: { $ref: '#/components/schemas/Id' }
        note: { $ref: '#/components/schemas/Note' }
    Ruling:
      type: object
      additionalProperties: false
      required: [ruling]
      properties:
        ruling: { type: string, enum: [bust, stand] }
        ground: { $ref: '#/components/schemas/Ground', description: 'For a bust; `clearly_erroneous` by default.' }
        note: { $ref: '#/components/schemas/Note' }
    Bust:
      type: object
      additionalProperties: false
      properties:
        ground: { $ref: '#/components/schemas/Ground', description: '`clearly_erroneous` by default.' }
        note: { $ref: '#/components/schemas/Note' }
      examples: [{ ground: mutual_consent }]
    SideCorrection:
      type: object
      additionalProperties: false
      minProperties: 1
      properties:
        account: { type: [string, 'null'], minLength: 1, maxLength: 64, description: Null removes it. }
        clearing_firm: { $ref: '#/components/schemas/Mpid' }
    Correction:
      type: object
      additionalProperties: false
      minProperties: 1
      properties:
        price: { $ref: '#/components/schemas/PriceInput', description: "Within both orders' limits." }
        qty:
          $ref: '#/components/schemas/Qty'
          description: Lower than before. The difference goes to each order's `busted_qty`.
        buy: { $ref: '#/components/schemas/SideCorrection' }
        sell: { $ref: '#/components/schemas/SideCorrection' }
        note: { $ref: '#/components/schemas/Note' }
      examples: [{ qty: 100, note: Keyed twice }]
    NewMultiSymbolEvent:
      type: object
      additionalProperties: false
      required: [symbols, from, to]
      properties:
        symbols:
          type: array
          minItems: 1
          maxItems: 20000
          items: { $ref: '#/components/schemas/Ticker' }
          description: At least five.
        from: { $ref: '#/components/schemas/Time' }
        to: { $ref: '#/components/schemas/Time', description: 'At most five minutes after `from`.' }
        note: { $ref: '#/components/schemas/Note' }
    DeclaredEvent:
      type: object
      required: [id, symbols, from, to]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        symbols: { type: array, items: { $ref: '#/components/schemas/Ticker' } }
        from: { $ref: '#/components/schemas/Time' }
        to: { $ref: '#/components/schemas/Time' }
    DeclaredEventList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/DeclaredEvent' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    MultiSymbolEvent:
      allOf:
        - $ref: '#/components/schemas/DeclaredEvent'
        - type: object
          required: [review_ids]
          properties:
            review_ids: { type: array, items: { $ref: '#/components/schemas/Id' } }

    # The tape
    IndexName: { type: string, enum: [sp500, djia] }
    HaltReason: { type: string, enum: [news, regulatory, operational, circuit_breaker, luld_pause, ipo] }
    TapeRequest:
      type: object
      additionalProperties: false
      required: [messages]
      properties:
        messages: { type: array, minItems: 1, maxItems: 1000, items: { $ref: '#/components/schemas/TapeMessage' } }
      examples:
        - messages:
            - { type: quote, symbol: XYZ, venue: ARCA, bid: '134.50', bid_qty: 500, ask: '134.52', ask_qty: 300 }
            - { type: print, symbol: XYZ, price: '134.51', qty: 100, primary: true }
    TapeMessage:
      type: object
      oneOf:
        - $ref: '#/components/schemas/TapeQuote'
        - $ref: '#/components/schemas/TapePrint'
        - $ref: '#/components/schemas/TapeBands'
        - $ref: '#/components/schemas/TapeHalt'
        - $ref: '#/components/schemas/TapeResume'
        - $ref: '#/components/schemas/TapeIndex'
        - $ref: '#/components/schemas/TapeIndexClose'
        - $ref: '#/components/schemas/TapeRouteResult'
      discriminator:
        propertyName: type
        mapping:
          quote: '#/components/schemas/TapeQuote'
          print: '#/components/schemas/TapePrint'
          bands: '#/components/schemas/TapeBands'
          halt: '#/components/schemas/TapeHalt'
          resume: '#/components/schemas/TapeResume'
          index: '#/components/schemas/TapeIndex'
          index_close: '#/components/schemas/TapeIndexClose'
          route_result: '#/components/schemas/TapeRouteResult'
    TapeQuote:
      type: object
      description: Replaces an away venue's best bid and offer. A side without a price, or with 0 shares, is empty.
      additionalProperties: false
      required: [type, symbol, venue]
      properties:
        type: { type: string, enum: [quote] }
        symbol: { $ref: '#/components/schemas/Ticker' }
        venue: { $ref: '#/components/schemas/VenueCode' }
        bid: { type: [string, number, 'null'], maxLength: 64 }
        bid_qty: { $ref: '#/components/schemas/Shares', description: 'Required with a `bid`.' }
        ask: { type: [string, number, 'null'], maxLength: 64 }
        ask_qty: { $ref: '#/components/schemas/Shares', description: 'Required with an `ask`.' }
    TapePrint:
      type: object
      description: A trade on another venue.
      additionalProperties: false
      required: [type, symbol, price, qty]
      properties:
        type: { type: string, enum: [print] }
        symbol: { $ref: '#/components/schemas/Ticker' }
        price: { $ref: '#/components/schemas/PriceInput' }
        qty: { $ref: '#/components/schemas/Qty' }
        venue: { $ref: '#/components/schemas/VenueCode' }
        primary: { type: boolean, default: false, description: "Whether the symbol's primary market printed it." }
        eligible: { type: boolean, default: true, description: Whether it sets the last sale. }
    TapeBands:
      type: object
      description: The price bands of a symbol listed elsewhere.
      additionalProperties: false
      required: [type, symbol, lower, upper]
      properties:
        type: { type: string, enum: [bands] }
        symbol: { $ref: '#/components/schemas/Ticker' }
        lower: { $ref: '#/components/schemas/PriceInput' }
        upper: { $ref: '#/components/schemas/PriceInput' }
        effective_at:
          $ref: '#/components/schemas/Time'
          description: A time in the past opens a review of each trade since then that lies outside them.
    TapeHalt:
      type: object
      description: Halts a symbol or, without one, the market.
      additionalProperties: false
      required: [type]
      properties:
        type: { type: string, enum: [halt] }
        symbol: { $ref: '#/components/schemas/Ticker' }
        reason: { $ref: '#/components/schemas/HaltReason' }
    TapeResume:
      type: object
      description: Lifts the halts that the tape brought on a symbol or, without one, on the market.
      additionalProperties: false
      required: [type]
      properties:
        type: { type: string, enum: [resume] }
        symbol: { $ref: '#/components/schemas/Ticker' }
    TapeIndex:
      type: object
      description: An index's latest value, which can trip a circuit breaker.
      additionalProperties: false
      required: [type, index, value]
      properties:
        type: { type: string, enum: [index] }
        index: { $ref: '#/components/schemas/IndexName' }
        value: { $ref: '#/components/schemas/IndexInput' }
    TapeIndexClose:
      type: object
      description: An index's close, rounded to 0.01. The circuit breakers' levels come from these.
      additionalProperties: false
      required: [type, index, date, value]
      properties:
        type: { type: string, enum: [index_close] }
        index: { $ref: '#/components/schemas/IndexName' }
        date: { $ref: '#/components/schemas/Date' }
        value: { $ref: '#/components/schemas/IndexInput' }
    TapeRouteResult:
      type: object
      description: What an away venue filled of a route. The rest goes back to the order.
      additionalProperties: false
      required: [type, route_id, qty]
      properties:
        type: { type: string, enum: [route_result] }
        route_id: { $ref: '#/components/schemas/Id' }
        qty: { $ref: '#/components/schemas/Shares' }
        price:
          $ref: '#/components/schemas/PriceInput'
          description: The route's own price, unless the fill was better.
    TapeResult:
      type: object
      required: [count]
      properties:
        count: { type: integer, description: How many messages were taken. }
    Route:
      type: object
      description: Shares sent to an away venue.
      required: [id, order_id, symbol, side, venue, qty, price, created_at]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        order_id: { $ref: '#/components/schemas/Id' }
        symbol: { $ref: '#/components/schemas/Ticker' }
        side: { $ref: '#/components/schemas/Side' }
        venue: { $ref: '#/components/schemas/VenueCode' }
        qty: { $ref: '#/components/schemas/Shares' }
        price: { $ref: '#/components/schemas/Price' }
        created_at: { $ref: '#/components/schemas/Time' }
    RouteList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/Route' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    RouteResolution:
      type: object
      additionalProperties: false
      required: [qty]
      properties:
        qty: { $ref: '#/components/schemas/Shares', description: The shares that filled; 0 for none. }
        price:
          $ref: '#/components/schemas/PriceInput'
          description: The route's own price, unless the fill was better.
        note: { $ref: '#/components/schemas/Note' }
    AwayQuote:
      type: object
      description: The sizes are what is left after our routes.
      required: [venue, bid, bid_qty, ask, ask_qty, time]
      properties:
        venue: { $ref: '#/components/schemas/VenueCode' }
        bid: { $ref: '#/components/schemas/OptionalPrice' }
        bid_qty: { $ref: '#/components/schemas/Shares' }
        ask: { $ref: '#/components/schemas/OptionalPrice' }
        ask_qty: { $ref: '#/components/schemas/Shares' }
        time: { $ref: '#/components/schemas/Time' }
    AwayQuoteList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/AwayQuote' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    NewSelfHelp:
      type: object
      additionalProperties: false
      required: [venue]
      properties:
        venue: { $ref: '#/components/schemas/VenueCode' }
        note: { $ref: '#/components/schemas/Note' }
    SelfHelp:
      type: object
      required: [venue, declared]
      properties:
        venue: { $ref: '#/components/schemas/VenueCode' }
        declared: { type: boolean }
    SelfHelpList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/SelfHelp' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }

    # The market
    Phase: { type: string, enum: [pre_market, regular, post_market, closed] }
    Market:
      type: object
      required:
        [run_id, production, time, trading_date, phase, clock, halted, resumes_at, breaker_index, level_1, level_2,
        level_3, index_value, level_reached, self_help]
      properties:
        run_id: { $ref: '#/components/schemas/Id' }
        production: { type: boolean }
        time: { $ref: '#/components/schemas/Time' }
        trading_date:
          $ref: '#/components/schemas/Date'
          description: Today or, on a day without trading, the next trading day.
        phase: { $ref: '#/components/schemas/Phase' }
        clock:
          type: string
          examples: [1x]
          description: '`manual`, `real` for the wall clock, or a rate such as `1x` or `60x`.'
        halted: { type: boolean, description: Whether the whole market is halted. }
        resumes_at: { $ref: '#/components/schemas/OptionalTime', description: When a timed halt ends. }
        breaker_index:
          $ref: '#/components/schemas/IndexName'
          description: The index of the circuit breakers in force.
        level_1:
          $ref: '#/components/schemas/OptionalPrice'
          description: The index value at which level 1 is reached. Null without the closes that the rule needs.
        level_2: { $ref: '#/components/schemas/OptionalPrice' }
        level_3: { $ref: '#/components/schemas/OptionalPrice' }
        index_value: { $ref: '#/components/schemas/OptionalPrice', description: "That index's latest value today." }
        level_reached: { type: integer, description: The deepest level reached today; 0 for none. }
        self_help:
          type: array
          items: { $ref: '#/components/schemas/VenueCode' }
          description: The away venues whose quotes are ignored.
    SymbolState: { type: string, enum: [trading, halted, quote_only, closed] }
    Tier: { type: integer, enum: [1, 2], description: The Limit Up-Limit Down tier. }
    Leverage: { type: number, minimum: 1, maximum: 10, description: "An ETP's leverage, in steps of 0.01." }
    Symbol:
      type: object
      required:
        [symbol, name, listed, tier, etp, leverage, djia_component, issue_price, round_lot, previous_close,
        primary_open, state, halt_reason, last_price, volume, official_open, official_close, bid, bid_qty, ask,
        ask_qty, protected_bid, protected_offer, quote_state, luld_reference, lower_band, upper_band, limit_state,
        short_sale_restricted]
      properties:
        symbol: { $ref: '#/components/schemas/Ticker' }
        name: { type: string }
        listed: { type: boolean, description: 'Listed here: we run its auctions and compute its bands.' }
        tier: { $ref: '#/components/schemas/Tier' }
        etp: { type: boolean }
        leverage: { $ref: '#/components/schemas/Leverage' }
        djia_component: { type: boolean }
        issue_price: { $ref: '#/components/schemas/OptionalPrice' }
        round_lot: { $ref: '#/components/schemas/Shares' }
        previous_close: { $ref: '#/components/schemas/OptionalPrice' }
        primary_open: { type: boolean, description: 'Whether the primary market has printed a trade since 09:30.' }
        state: { $ref: '#/components/schemas/SymbolState' }
        halt_reason:
          type: [string, 'null']
          enum: [news, regulatory, operational, circuit_breaker, luld_pause, ipo, null]
          description: That of the oldest halt that holds it.
        last_price:
          $ref: '#/components/schemas/OptionalPrice'
          description: The latest eligible trade today, here or on the tape, else the previous close.
        volume: { $ref: '#/components/schemas/Shares', description: Shares traded here today. }
        official_open: { $ref: '#/components/schemas/OptionalPrice' }
        official_close: { $ref: '#/components/schemas/OptionalPrice' }
        bid:
          $ref: '#/components/schemas/OptionalPrice'
          description: 'Our own quote: the best price at which a round lot is displayed.'
        bid_qty: { $ref: '#/components/schemas/Shares' }
        ask: { $ref: '#/components/schemas/OptionalPrice' }
        ask_qty: { $ref: '#/components/schemas/Shares' }
        protected_bid:
          $ref: '#/components/schemas/OptionalPrice'
          description: The better of our own bid and the best away bid.
        protected_offer: { $ref: '#/components/schemas/OptionalPrice' }
        quote_state: { type: string, enum: [normal, locked, crossed] }
        luld_reference: { $ref: '#/components/schemas/OptionalPrice' }
        lower_band: { $ref: '#/components/schemas/OptionalPrice' }
        upper_band: { $ref: '#/components/schemas/OptionalPrice' }
        limit_state: { type: string, enum: [none, limit_up, limit_down, straddle] }
        short_sale_restricted: { type: boolean }
    SymbolList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/Symbol' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    NewSymbol:
      type: object
      additionalProperties: false
      required: [symbol]
      properties:
        symbol: { $ref: '#/components/schemas/Ticker' }
        name: { $ref: '#/components/schemas/Name' }
        listed: { type: boolean, default: false }
        tier: { $ref: '#/components/schemas/Tier', description: 1 by default. }
        etp: { type: boolean, default: false }
        leverage: { $ref: '#/components/schemas/Leverage' }
        djia_component: { type: boolean, default: false }
        issue_price:
          $ref: '#/components/schemas/PriceInput'
          description: With it, a listed symbol awaits its IPO.
        round_lot: { $ref: '#/components/schemas/FixedRoundLot' }
        previous_close:
          $ref: '#/components/schemas/PriceInput'
          description: Without it, the rules that need one wait for the first trade.
        primary_open: { type: boolean, description: 'By default, true in regular hours.' }
        note: { $ref: '#/components/schemas/Note' }
      examples: [{ symbol: XYZ, previous_close: '134.50' }]
    SymbolChanges:
      type: object
      additionalProperties: false
      properties:
        name: { $ref: '#/components/schemas/Name' }
        tier: { $ref: '#/components/schemas/Tier' }
        etp: { type: boolean }
        leverage: { $ref: '#/components/schemas/Leverage' }
        djia_component: { type: boolean }
        round_lot: { $ref: '#/components/schemas/FixedRoundLot' }
        previous_close: { $ref: '#/components/schemas/PriceInput' }
        primary_open: { type: boolean }
        note: { $ref: '#/components/schemas/Note' }
      examples: [{ tier: 2 }]
    FixedRoundLot:
      type: [integer, 'null']
      minimum: 1
      description: Fixes the round lot. With null, it follows the rules in force.
    BookLevel:
      type: array
      description: A price and the shares displayed at it.
      prefixItems:
        - $ref: '#/components/schemas/Price'
        - $ref: '#/components/schemas/Shares'
      minItems: 2
      maxItems: 2
      examples: [['134.50', 400]]
    Book:
      type: object
      required: [symbol, seq, bids, asks, checksum]
      properties:
        symbol: { $ref: '#/components/schemas/Ticker' }
        seq: { type: integer, description: "That of the latest message on the symbol's `book` channel." }
        bids: { type: array, items: { $ref: '#/components/schemas/BookLevel' }, description: Best first. }
        asks: { type: array, items: { $ref: '#/components/schemas/BookLevel' } }
        checksum:
          type: integer
          description: >-
            The unsigned CRC-32 of the best ten bids and then the best ten asks, each as `price:qty`, joined by commas.
            It does not depend on `depth`.
    QueueEntry:
      type: object
      required: [order_id, member, place, shown_qty, shown_price]
      properties:
        order_id: { $ref: '#/components/schemas/Id' }
        member: { $ref: '#/components/schemas/Mpid' }
        place: { type: string, enum: [held, displayed, zero_display, waiting] }
        shown_qty: { $ref: '#/components/schemas/Shares' }
        shown_price: { $ref: '#/components/schemas/OptionalPrice' }
        order: { $ref: '#/components/schemas/Order', description: Left out for a viewer. }
    Queue:
      type: object
      description: Orders whose shares are all held for routes or deliveries come first, parked and waiting ones last.
      required: [symbol, bids, asks, truncated]
      properties:
        symbol: { $ref: '#/components/schemas/Ticker' }
        bids: { type: array, items: { $ref: '#/components/schemas/QueueEntry' } }
        asks: { type: array, items: { $ref: '#/components/schemas/QueueEntry' } }
        truncated: { type: boolean, description: 'Whether a side has more entries than `limit`.' }
    AuctionType: { type: string, enum: [open, close, ipo, halt] }
    Auction:
      type: object
      required:
        [symbol, auction_type, scheduled_at, extensions, match_price, match_qty, indicative_price, auction_only_price,
        reference_price, reference_buy_qty, reference_sell_qty, tie_breaker, collar_low, collar_high]
      properties:
        symbol: { $ref: '#/components/schemas/Ticker' }
        auction_type: { $ref: '#/components/schemas/AuctionType' }
        scheduled_at: { $ref: '#/components/schemas/OptionalTime', description: Null while a halt has no end in sight. }
        extensions: { type: integer }
        match_price:
          $ref: '#/components/schemas/OptionalPrice'
          description: Exactly what would print if the auction ran now.
        match_qty: { $ref: '#/components/schemas/Shares' }
        indicative_price: { $ref: '#/components/schemas/OptionalPrice', description: The same without the collar. }
        auction_only_price:
          $ref: '#/components/schemas/OptionalPrice'
          description: The same without the collar, from auction orders alone.
        reference_price:
          $ref: '#/components/schemas/OptionalPrice'
          description: The price within our quote that pairs the most auction orders.
        reference_buy_qty:
          $ref: '#/components/schemas/Shares'
          description: Auction shares willing to buy at the reference price.
        reference_sell_qty: { $ref: '#/components/schemas/Shares' }
        tie_breaker:
          $ref: '#/components/schemas/OptionalPrice'
          description: Of the prices that match the most shares, the one nearest this prints.
        collar_low: { $ref: '#/components/schemas/OptionalPrice' }
        collar_high: { $ref: '#/components/schemas/OptionalPrice' }
    AuctionList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/Auction' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    AuctionStatus:
      type: object
      required: [symbol, state]
      properties:
        symbol: { $ref: '#/components/schemas/Ticker' }
        state: { $ref: '#/components/schemas/SymbolState' }
        auction:
          $ref: '#/components/schemas/Auction'
          description: The symbol's next auction, if it has one left today.
    AuctionResult:
      type: object
      required: [symbol, auction_type, time, price, qty, trade_id]
      properties:
        symbol: { $ref: '#/components/schemas/Ticker' }
        auction_type: { $ref: '#/components/schemas/AuctionType' }
        time: { $ref: '#/components/schemas/Time' }
        price:
          $ref: '#/components/schemas/OptionalPrice'
          description: With no shares matched, the final last sale.
        qty: { $ref: '#/components/schemas/Shares' }
        trade_id: { $ref: '#/components/schemas/OptionalId', description: 'Its print, if shares matched.' }
    AuctionResultList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/AuctionResult' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    Bands:
      type: object
      required: [time, luld_reference, lower_band, upper_band]
      properties:
        time: { $ref: '#/components/schemas/Time' }
        luld_reference: { $ref: '#/components/schemas/OptionalPrice' }
        lower_band: { $ref: '#/components/schemas/OptionalPrice' }
        upper_band: { $ref: '#/components/schemas/OptionalPrice' }
    BandsList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/Bands' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    OfficialPrices:
      type: object
      required: [date, open, close]
      properties:
        date: { $ref: '#/components/schemas/Date' }
        open: { $ref: '#/components/schemas/OptionalPrice' }
        close: { $ref: '#/components/schemas/OptionalPrice' }
    OfficialPricesList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/OfficialPrices' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    NewHalt:
      type: object
      additionalProperties: false
      properties:
        symbol: { $ref: '#/components/schemas/Ticker', description: 'Without it, the whole market halts.' }
        reason:
          $ref: '#/components/schemas/HaltReason'
          description: By default `news` for a symbol, and `operational` for the market.
        note: { $ref: '#/components/schemas/Note' }
      examples: [{ symbol: XYZ, reason: news }]
    QuoteOnlyPeriod:
      type: object
      required: [symbol, auction_type, reason, started_at]
      properties:
        symbol: { $ref: '#/components/schemas/Ticker' }
        auction_type: { $ref: '#/components/schemas/AuctionType' }
        reason: { $ref: '#/components/schemas/HaltReason' }
        started_at: { $ref: '#/components/schemas/Time' }
    QuoteOnlyPeriodList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/QuoteOnlyPeriod' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    AuctionCurves:
      type: object
      required: [symbol, points, market_buy_qty, market_sell_qty]
      properties:
        symbol: { $ref: '#/components/schemas/Ticker' }
        points:
          type: array
          description: At each limit price, lowest first, all the shares willing to buy and to sell there, market orders included.
          items:
            type: object
            required: [price, buy_qty, sell_qty]
            properties:
              price: { $ref: '#/components/schemas/Price' }
              buy_qty: { $ref: '#/components/schemas/Shares' }
              sell_qty: { $ref: '#/components/schemas/Shares' }
        market_buy_qty: { $ref: '#/components/schemas/Shares' }
        market_sell_qty: { $ref: '#/components/schemas/Shares' }
    Halt:
      type: object
      required: [id, symbol, reason, source, started_at, ends_at, lifted_at, breaker_index, breaker_level]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        symbol: { type: [string, 'null'], description: Null for the whole market. }
        reason: { $ref: '#/components/schemas/HaltReason' }
        source: { type: string, enum: [operator, tape, venue], description: '`venue` when a rule started it.' }
        started_at: { $ref: '#/components/schemas/Time' }
        ends_at: { $ref: '#/components/schemas/OptionalTime', description: When it ends by itself. }
        lifted_at: { $ref: '#/components/schemas/OptionalTime', description: Null while it is in force. }
        breaker_index: { type: [string, 'null'], enum: [sp500, djia, null] }
        breaker_level: { type: [integer, 'null'] }
    HaltList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/Halt' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    NewApproval:
      type: object
      additionalProperties: false
      required: [symbol]
      properties:
        symbol: { $ref: '#/components/schemas/Ticker' }
        note: { $ref: '#/components/schemas/Note' }
    Approval:
      type: object
      required: [symbol, officers, approved]
      properties:
        symbol: { $ref: '#/components/schemas/Ticker' }
        officers: { type: array, items: { $ref: '#/components/schemas/Name' } }
        approved: { type: boolean, description: Whether two officers have approved. }
    ApprovalList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/Approval' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }

    # The rulebook and the calendar
    Rule:
      type: object
      required: [id, from, until, in_force, tied_to, pilot, default_from, source, effect, otherwise]
      properties:
        id: { type: string, examples: [luld] }
        from: { $ref: '#/components/schemas/Date' }
        until: { $ref: '#/components/schemas/OptionalDate', description: Its last day. }
        in_force: { type: boolean, description: On the trading date. }
        tied_to: { type: [string, 'null'], description: The rule whose dates it follows. }
        pilot: { type: [string, 'null'], description: 'The rule that `from: null` ties it to, whether or not it is tied now.' }
        default_from:
          $ref: '#/components/schemas/OptionalDate'
          description: Its first day in history. Null for a rule with a pilot.
        source: { type: string }
        effect: { type: string, description: What holds while it is in force. }
        otherwise: { type: string }
    RuleList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/Rule' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    RuleChanges:
      type: object
      additionalProperties: false
      minProperties: 1
      properties:
        from: { $ref: '#/components/schemas/OptionalDate', description: Null ties a tied rule to its pilot again. }
        until: { $ref: '#/components/schemas/OptionalDate', description: 'Its last day, or null for no end.' }
        note: { $ref: '#/components/schemas/Note' }
      examples: [{ from: '2013-04-08', until: null }]
    OrderTerm:
      type: object
      required:
        [term, kind, order_types, effect, implies, needs, incompatible_with, rule, replacement, enabled, scheduled,
        available]
      properties:
        term: { type: string, examples: [post_only] }
        kind: { type: string, enum: [modifier, time_in_force, field, retired] }
        order_types: { type: array, items: { type: string, enum: [limit, market, cross] } }
        effect: { type: string }
        implies: { type: array, items: { type: string } }
        needs: { type: array, items: { type: string }, description: At least one of these must be given too. }
        incompatible_with: { type: array, items: { type: string } }
        rule: { type: [string, 'null'], description: The dated rule without which it is not available. }
        replacement: { type: [string, 'null'], description: What to send in place of a retired term. }
        enabled: { type: boolean, description: "The operator's switch." }
        scheduled:
          type: [object, 'null']
          description: A change to the switch that has been announced for a later date.
          required: [enabled, from]
          properties:
            enabled: { type: boolean }
            from: { $ref: '#/components/schemas/Date' }
        available: { type: boolean, description: Whether an order may use it today. }
    OrderTermList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/OrderTerm' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    OrderTermSwitch:
      type: object
      additionalProperties: false
      required: [enabled]
      properties:
        enabled: { type: boolean }
        from:
          $ref: '#/components/schemas/Date'
          description: A later date. Without it, the change applies at once.
        note: { $ref: '#/components/schemas/Note' }
      examples: [{ enabled: false }]
    Settings:
      type: object
      description: '`SettingsChanges` says what each means.'
      required:
        [delivery_timeout_ms, do_not_display_min_qty, cash_cutoff_minute, sellers_option_max_days, open_cutoff_ms,
        close_cutoff_ms, halt_quote_only_ms, ipo_quote_only_ms, extension_ms, max_extensions, extension_move_percent,
        extension_move_cents, extension_window_ms, auction_feed_interval_ms, max_open_orders_per_port,
        max_trades_per_sweep, market_data_needs_key]
      properties:
        delivery_timeout_ms: { type: integer }
        do_not_display_min_qty: { type: integer }
        cash_cutoff_minute: { type: integer }
        sellers_option_max_days: { type: integer }
        open_cutoff_ms: { type: integer }
        close_cutoff_ms: { type: integer }
        halt_quote_only_ms: { type: integer }
        ipo_quote_only_ms: { type: integer }
        extension_ms: { type: integer }
        max_extensions: { type: integer }
        extension_move_percent: { type: integer }
        extension_move_cents: { type: integer }
        extension_window_ms: { type: integer }
        auction_feed_interval_ms: { type: integer }
        max_open_orders_per_port: { type: integer }
        max_trades_per_sweep: { type: integer }
        market_data_needs_key: { type: integer }
    SettingsChanges:
      type: object
      additionalProperties: false
      properties:
        delivery_timeout_ms:
          type: integer
          minimum: 1
          maximum: 60000
          description: How long the owner of an Order Delivery order has to answer.
        do_not_display_min_qty:
          type: integer
          minimum: 1
          maximum: 10000000
          description: The least quantity of a do_not_display order.
        cash_cutoff_minute:
          type: integer
          minimum: 480
          maximum: 1020
          description: The last minute after midnight, New York time, at which a cash cross may arrive.
        sellers_option_max_days:
          type: integer
          minimum: 4
          maximum: 180
          description: The most calendar days until a seller's option settles.
        open_cutoff_ms:
          type: integer
          minimum: 0
          maximum: 3600000
          description: How long before the open its auction orders are frozen.
        close_cutoff_ms:
          type: integer
          minimum: 0
          maximum: 3600000
          description: How long before the close its auction orders are frozen.
        halt_quote_only_ms:
          type: integer
          minimum: 1000
          maximum: 900000
          description: The quote-only period before a halt auction.
        ipo_quote_only_ms:
          type: integer
          minimum: 1000
          maximum: 3600000
          description: The quote-only period before an IPO auction.
        extension_ms:
          type: integer
          minimum: 1000
          maximum: 3600000
          description: How much an extension adds to a quote-only period.
        max_extensions:
          type: integer
          minimum: 0
          maximum: 10
          description: How often a quote-only period extends itself.
        extension_move_percent:
          type: integer
          minimum: 1
          maximum: 100
          description: The move in the indicative price that extends a quote-only period.
        extension_move_cents:
          type: integer
          minimum: 0
          maximum: 100000
          description: The least that this move must be.
        extension_window_ms:
          type: integer
          minimum: 1000
          maximum: 300000
          description: The time before the auction over which that move is measured.
        auction_feed_interval_ms:
          type: integer
          minimum: 1000
          maximum: 60000
          description: The time between auction updates, and between price indications.
        max_open_orders_per_port:
          type: integer
          minimum: 1
          maximum: 10000000
          description: How many open orders a port may have.
        max_trades_per_sweep:
          type: integer
          minimum: 100
          maximum: 1000000
          description: How many resting orders, or slices of them, one order may meet at one time.
        market_data_needs_key:
          type: integer
          minimum: 0
          maximum: 1
          description: With 1, public market data is closed to anonymous users.
        note: { $ref: '#/components/schemas/Note' }
      examples: [{ delivery_timeout_ms: 1000 }]
    TradingDay:
      type: object
      required: [date, open, close, early_close, pre_market_open, post_market_close]
      properties:
        date: { $ref: '#/components/schemas/Date' }
        open: { $ref: '#/components/schemas/Time' }
        close: { $ref: '#/components/schemas/Time' }
        early_close: { type: boolean }
        pre_market_open: { $ref: '#/components/schemas/Time' }
        post_market_close: { $ref: '#/components/schemas/Time' }
    TradingDayList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/TradingDay' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    NewClosure:
      type: object
      additionalProperties: false
      required: [date]
      properties:
        date: { $ref: '#/components/schemas/Date' }
        close_at:
          $ref: '#/components/schemas/Time'
          description: An early close on that date. Without it, the market stays closed all day.
        reason: { $ref: '#/components/schemas/Name' }
        note: { $ref: '#/components/schemas/Note' }
      examples: [{ date: '2013-06-07', reason: Hurricane }]
    Closure:
      type: object
      required: [date, close_at, reason]
      properties:
        date: { $ref: '#/components/schemas/Date' }
        close_at: { $ref: '#/components/schemas/OptionalTime', description: Null when the market stays closed all day. }
        reason: { type: string }
    ClosureList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/Closure' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }

    # Members, ports and operators
    Member:
      type: object
      required:
        [mpid, name, clearing_firm, order_delivery, qip_market_maker, affiliate, brokers, limits, killed, created_at]
      properties:
        mpid: { $ref: '#/components/schemas/Mpid' }
        name: { type: string }
        clearing_firm: { $ref: '#/components/schemas/Mpid', description: 'Another member, or itself.' }
        order_delivery: { type: boolean, description: Whether it may send Order Delivery orders. }
        qip_market_maker: { type: boolean }
        affiliate: { type: boolean, description: "Whether it is the venue's own router." }
        brokers:
          type: array
          items: { $ref: '#/components/schemas/Mpid' }
          description: The members that may send crosses in its name.
        limits: { $ref: '#/components/schemas/RiskLimits' }
        killed: { type: boolean, description: Whether its kill switch is on. }
        created_at: { $ref: '#/components/schemas/Time' }
    MemberList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/Member' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    NewMember:
      type: object
      additionalProperties: false
      required: [mpid]
      properties:
        mpid: { $ref: '#/components/schemas/Mpid' }
        name: { $ref: '#/components/schemas/Name' }
        clearing_firm: { $ref: '#/components/schemas/Mpid', description: Itself by default. }
        order_delivery: { type: boolean }
        qip_market_maker: { type: boolean }
        affiliate: { type: boolean }
        brokers: { type: array, maxItems: 1000, items: { $ref: '#/components/schemas/Mpid' } }
        note: { $ref: '#/components/schemas/Note' }
      examples: [{ mpid: ABCD, name: Abcd Securities }]
    MemberChanges:
      type: object
      additionalProperties: false
      properties:
        name: { $ref: '#/components/schemas/Name' }
        clearing_firm: { $ref: '#/components/schemas/Mpid' }
        order_delivery: { type: boolean }
        qip_market_maker: { type: boolean }
        affiliate: { type: boolean }
        brokers: { type: array, maxItems: 1000, items: { $ref: '#/components/schemas/Mpid' } }
        note: { $ref: '#/components/schemas/Note' }
      examples: [{ order_delivery: true }]
    PortKind: { type: string, enum: [order_entry, bulk_quoting, clearing_drop, market_data, tape] }
    Port:
      type: object
      required: [id, member, kind, name, enabled, rate_limit, dead_man_timeout_ms, created_at]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        member: { type: [string, 'null'] }
        kind: { $ref: '#/components/schemas/PortKind' }
        name: { type: string }
        enabled: { type: boolean }
        rate_limit: { $ref: '#/components/schemas/RateLimit' }
        dead_man_timeout_ms: { type: integer, description: 0 while its dead-man switch is off. }
        created_at: { $ref: '#/components/schemas/Time' }
    PortStatus:
      description: A port and, with `activity=true`, how it is connected to the node that answered.
      allOf:
        - $ref: '#/components/schemas/Port'
        - type: object
          properties:
            connections: { type: integer, description: The sockets that are signed in with its key. }
            idle_ms:
              type: [integer, 'null']
              description: Wall time since its last request, over REST or a socket. Null if the node has seen none since it started.
    PortWithKey:
      allOf:
        - $ref: '#/components/schemas/Port'
        - type: object
          required: [key]
          properties:
            key: { type: string, description: The venue keeps only its hash. }
    PortList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/PortStatus' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    NewPort:
      type: object
      additionalProperties: false
      required: [kind]
      properties:
        member:
          $ref: '#/components/schemas/Mpid'
          description: Only a `tape` or `market_data` port can be without one.
        kind: { $ref: '#/components/schemas/PortKind' }
        name: { $ref: '#/components/schemas/Name' }
        rate_limit: { $ref: '#/components/schemas/RateLimit' }
        note: { $ref: '#/components/schemas/Note' }
      examples: [{ member: ABCD, kind: order_entry }]
    PortChanges:
      type: object
      additionalProperties: false
      properties:
        name: { $ref: '#/components/schemas/Name' }
        enabled: { type: boolean }
        rate_limit: { $ref: '#/components/schemas/RateLimit' }
        note: { $ref: '#/components/schemas/Note' }
      examples: [{ enabled: false }]
    RateLimit:
      type: [integer, 'null']
      minimum: 0
      maximum: 1000000
      description: >-
        Requests a second of wall time, over REST and the socket together. 0 is no limit. Null is the default: 1,000 in
        production, and none in a sandbox.
    RiskLimits:
      type: object
      description: 'Null is no limit. `RiskLimitChanges` says what each means.'
      required:
        [max_order_qty, max_order_value, max_open_value, max_daily_value, max_distance_percent, restricted_symbols]
      properties:
        max_order_qty: { type: [integer, 'null'] }
        max_order_value: { $ref: '#/components/schemas/OptionalPrice' }
        max_open_value: { $ref: '#/components/schemas/OptionalPrice' }
        max_daily_value: { $ref: '#/components/schemas/OptionalPrice' }
        max_distance_percent: { type: [string, 'null'], examples: ['5.00'] }
        restricted_symbols: { type: array, items: { $ref: '#/components/schemas/Ticker' } }
    RiskLimitChanges:
      type: object
      additionalProperties: false
      minProperties: 1
      properties:
        max_order_qty: { type: [integer, 'null'], minimum: 0, description: Shares in one order. }
        max_order_value: { $ref: '#/components/schemas/OptionalDecimalInput', description: Dollars in one order. }
        max_open_value:
          $ref: '#/components/schemas/OptionalDecimalInput'
          description: Dollars in all open orders, buys and sells alike.
        max_daily_value:
          $ref: '#/components/schemas/OptionalDecimalInput'
          description: Dollars in open orders and today's fills together.
        max_distance_percent:
          $ref: '#/components/schemas/OptionalDecimalInput'
          description: How far a limit price may be through the last sale, in steps of 0.01.
        restricted_symbols:
          type: array
          maxItems: 20000
          items: { $ref: '#/components/schemas/Ticker' }
          description: The symbols that it may not trade. It replaces the list.
        note: { $ref: '#/components/schemas/Note' }
      examples: [{ max_order_qty: 10000, max_open_value: '5000000.00', max_distance_percent: 5 }]
    KillSwitch:
      type: object
      required: [member, killed, count]
      properties:
        member: { $ref: '#/components/schemas/Mpid' }
        killed: { type: boolean }
        count: { type: integer, description: How many orders this request canceled. }
    Role:
      type: string
      enum: [viewer, operator, senior_officer, admin]
      description: >-
        A `viewer` reads all but hidden shares and drafts. An `operator` reads all, and runs halts, auctions, reviews,
        kill switches and the sandbox. A `senior_officer` also changes rules and fees, and approves market orders. An
        `admin` does all but approve market orders, and manages members, ports, symbols and operators.
    Operator:
      type: object
      required: [id, name, role, enabled, confirmed, appointed_by, enrolled, created_at]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        name: { $ref: '#/components/schemas/Name' }
        role: { $ref: '#/components/schemas/Role' }
        enabled: { type: boolean }
        confirmed: { type: boolean, description: False while an appointment as senior officer awaits a second person. }
        appointed_by: { type: [string, 'null'], description: Who made that appointment. }
        enrolled: { type: boolean, description: False until a senior officer has set their own token. }
        created_at: { $ref: '#/components/schemas/Time' }
    OperatorWithSecret:
      allOf:
        - $ref: '#/components/schemas/Operator'
        - type: object
          properties:
            token: { type: string, description: "The operator's new token. The venue keeps only its hash." }
            enrollment_code: { type: string, description: 'In its place, for `POST /v1/admin/enrollment`.' }
    OperatorList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/Operator' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    NewOperator:
      type: object
      additionalProperties: false
      required: [name, role]
      properties:
        name: { $ref: '#/components/schemas/Name', description: 'Unique, whatever the letter case.' }
        role: { $ref: '#/components/schemas/Role' }
        note: { $ref: '#/components/schemas/Note' }
      examples: [{ name: Dana, role: operator }]
    OperatorChanges:
      type: object
      additionalProperties: false
      properties:
        role: { $ref: '#/components/schemas/Role' }
        enabled: { type: boolean }
        note: { $ref: '#/components/schemas/Note' }
      examples: [{ enabled: false }]
    SignIn:
      type: object
      description: One of the two.
      additionalProperties: false
      minProperties: 1
      maxProperties: 1
      properties:
        token: { type: string, minLength: 1, maxLength: 256, description: An operator's token. }
        code: { type: string, minLength: 1, maxLength: 256, description: The code in the link that a sandbox prints. }
      examples: [{ token: cs_example }]
    Session:
      type: object
      required: [operator, role, operations, expires_at]
      properties:
        operator:
          description: Null when nobody is signed in.
          oneOf: [{ $ref: '#/components/schemas/Operator' }, { type: 'null' }]
        role: { type: [string, 'null'], enum: [viewer, operator, senior_officer, admin, null] }
        operations:
          type: array
          items: { type: string }
          description: The ids of the operations that the operator may call on this venue.
        expires_at: { $ref: '#/components/schemas/OptionalTime', description: 'On the wall clock. Null for a token.' }
    Enrollment:
      type: object
      additionalProperties: false
      required: [enrollment_code, token]
      properties:
        enrollment_code: { type: string, minLength: 1, maxLength: 255 }
        token:
          type: string
          pattern: '^[!-~]{32,255}$'
          description: 32 to 255 random printable ASCII characters, without spaces.

    # Clearing, fees and notices
    ClearingRecord:
      type: object
      description: >-
        One side of a trade. A `correction` replaces the record of the same `execution_id`, and a `cancel` takes it
        back: it shows the quantity and fee that no longer stand.
      required:
        [seq, time, action, trade_id, correction_number, execution_id, order_id, client_order_id, symbol, side, qty,
        price, trade_time, trade_date, settlement, settlement_date, member, account, clearing_firm, contra_member,
        contra_clearing_firm, liquidity, venue, fee]
      properties:
        seq: { type: integer, description: "Counts the recipient's records from 1, without gaps, across runs." }
        time: { $ref: '#/components/schemas/Time', description: When the record was made. }
        action: { type: string, enum: [new, correction, cancel] }
        trade_id: { $ref: '#/components/schemas/Id' }
        correction_number: { type: integer, description: How often the trade has been corrected or busted. }
        execution_id: { $ref: '#/components/schemas/Id', description: The same on all records of this side of the trade. }
        order_id: { $ref: '#/components/schemas/Id' }
        client_order_id: { $ref: '#/components/schemas/ClientOrderId' }
        symbol: { $ref: '#/components/schemas/Ticker' }
        side: { $ref: '#/components/schemas/Side' }
        qty: { $ref: '#/components/schemas/Shares' }
        price: { $ref: '#/components/schemas/Price' }
        trade_time: { $ref: '#/components/schemas/Time' }
        trade_date: { $ref: '#/components/schemas/Date' }
        settlement: { $ref: '#/components/schemas/Settlement' }
        settlement_date: { $ref: '#/components/schemas/Date' }
        member: { $ref: '#/components/schemas/Mpid' }
        account: { type: [string, 'null'] }
        clearing_firm: { $ref: '#/components/schemas/Mpid' }
        contra_member: { type: [string, 'null'], description: Null for an away fill. }
        contra_clearing_firm: { type: [string, 'null'] }
        liquidity: { $ref: '#/components/schemas/Liquidity' }
        venue: { $ref: '#/components/schemas/VenueCode', description: '`CURB`, or the away venue.' }
        fee: { $ref: '#/components/schemas/Price', description: A rebate is negative. }
    ClearingRecordList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/ClearingRecord' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    Position:
      type: object
      required: [member, account, symbol, net_qty, bought_qty, sold_qty, bought_value, sold_value, fees]
      properties:
        member: { $ref: '#/components/schemas/Mpid' }
        account: { type: [string, 'null'] }
        symbol: { $ref: '#/components/schemas/Ticker' }
        net_qty: { type: integer, description: Negative for a short position. }
        bought_qty: { $ref: '#/components/schemas/Shares' }
        sold_qty: { $ref: '#/components/schemas/Shares' }
        bought_value: { $ref: '#/components/schemas/Price' }
        sold_value: { $ref: '#/components/schemas/Price' }
        fees: { $ref: '#/components/schemas/Price', description: Negative if the rebates are more. }
    PositionList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/Position' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    FeeKind:
      type: string
      description: A fill's fee is named for its liquidity.
      enum: [added, removed, auction, cross, routed, order_entry_port, bulk_quoting_port, clearing_drop]
    Fee:
      type: object
      description: Where several rows of a kind cover a date, the one added last is in force.
      required: [id, kind, from, until, amount, below_dollar_rate, waived_for_qip, in_force]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        kind: { $ref: '#/components/schemas/FeeKind' }
        from: { $ref: '#/components/schemas/Date' }
        until: { $ref: '#/components/schemas/OptionalDate', description: Its last day. }
        amount:
          $ref: '#/components/schemas/Price'
          description: For a share or, with a port's fee, for a port and a month. A rebate is negative.
        below_dollar_rate:
          $ref: '#/components/schemas/OptionalPrice'
          description: In place of `amount` for a fill below $1, the part of its value. 0.003 is 0.3%.
        waived_for_qip: { type: boolean, description: 'Whether a `qip_market_maker` pays nothing.' }
        in_force: { type: boolean, description: Today. }
    FeeList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/Fee' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    NewFee:
      type: object
      additionalProperties: false
      required: [kind, amount]
      properties:
        kind: { $ref: '#/components/schemas/FeeKind' }
        amount:
          $ref: '#/components/schemas/MoneyInput'
          description: '`removed` may be at most 0.0030, else `access_fee_cap`.'
        from: { $ref: '#/components/schemas/Date', description: Today by default. }
        until: { $ref: '#/components/schemas/OptionalDate' }
        below_dollar_rate:
          $ref: '#/components/schemas/OptionalDecimalInput'
          description: >-
            By default the same figure as `amount` for `removed`, 0 for `added`, and null for the others, which then
            charge `amount` at any price.
        waived_for_qip: { type: boolean, default: false, description: For a monthly port fee. }
        note: { $ref: '#/components/schemas/Note' }
      examples: [{ kind: removed, amount: '0.0025', from: '2013-07-01' }]
    InvoiceLine:
      type: object
      required: [kind, qty, exact_amount, amount, waived, reason, port_ids, trade_ids, trace]
      properties:
        kind:
          type: string
          description: >-
            A liquidity is the month's fills of that kind. `adjustment` is this month's busts and corrections of trades
            of closed months.
          enum:
            [added, removed, auction, cross, routed, adjustment, order_entry_port, bulk_quoting_port, clearing_drop,
            credit]
        qty: { type: integer, description: 'Shares, or ports.' }
        exact_amount: { $ref: '#/components/schemas/Price', description: The sum before rounding. }
        amount: { $ref: '#/components/schemas/Price', description: Rounded half up to the cent. What the venue owes is negative. }
        waived: { type: boolean }
        reason: { type: [string, 'null'], description: Why a credit was given. }
        port_ids: { type: array, items: { $ref: '#/components/schemas/Id' } }
        trade_ids: { type: array, items: { $ref: '#/components/schemas/Id' }, description: 'On `adjustment`.' }
        trace: { type: string, description: 'Where to find what the line adds up, for a person.' }
    Invoice:
      type: object
      description: As CSV it is a row for each line, after `run_id`, `member`, `month` and `status`.
      required: [run_id, member, month, status, closed_at, lines, total]
      properties:
        run_id: { $ref: '#/components/schemas/Id' }
        member: { $ref: '#/components/schemas/Mpid' }
        month: { $ref: '#/components/schemas/Month' }
        status: { type: string, enum: [open, closed], description: A closed invoice never changes. }
        closed_at: { $ref: '#/components/schemas/OptionalTime' }
        lines: { type: array, items: { $ref: '#/components/schemas/InvoiceLine' } }
        total: { $ref: '#/components/schemas/Price' }
    InvoiceList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/Invoice' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    NewCredit:
      type: object
      additionalProperties: false
      required: [member, amount, reason]
      properties:
        member: { $ref: '#/components/schemas/Mpid' }
        amount: { $ref: '#/components/schemas/MoneyInput', description: 'Whole cents, above zero.' }
        reason: { $ref: '#/components/schemas/Name', description: The member reads it on the invoice. }
        note: { $ref: '#/components/schemas/Note' }
      examples: [{ member: ABCD, amount: '250.00', reason: Outage of 3 June }]
    PlannedChange:
      type: object
      description: Exactly one of these, with the fields of the route that makes the change at once.
      additionalProperties: false
      minProperties: 1
      properties:
        rule:
          type: object
          additionalProperties: false
          required: [id]
          properties:
            id: { type: string, maxLength: 64, x-case: lower }
            from: { $ref: '#/components/schemas/OptionalDate' }
            until: { $ref: '#/components/schemas/OptionalDate' }
        order_term:
          type: object
          additionalProperties: false
          required: [term, enabled]
          properties:
            term: { type: string, maxLength: 64, x-case: lower }
            enabled: { type: boolean }
            from: { $ref: '#/components/schemas/Date' }
        fee:
          type: object
          additionalProperties: false
          required: [kind, amount]
          properties:
            kind: { $ref: '#/components/schemas/FeeKind' }
            amount: { $ref: '#/components/schemas/MoneyInput' }
            from: { $ref: '#/components/schemas/Date', description: By default the day of publication. }
            until: { $ref: '#/components/schemas/OptionalDate' }
            below_dollar_rate: { $ref: '#/components/schemas/OptionalDecimalInput' }
            waived_for_qip: { type: boolean }
    NoticeBody: { type: string, maxLength: 20000, description: Plain text. }
    Notice:
      type: object
      required: [id, title, body, published_at]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        title: { type: string }
        body: { $ref: '#/components/schemas/NoticeBody' }
        change: { $ref: '#/components/schemas/PlannedChange', description: Left out if it changes nothing. }
        published_at: { $ref: '#/components/schemas/Time' }
    NoticeList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/Notice' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    Draft:
      type: object
      required: [id, title, body, drafted_by, drafted_at]
      properties:
        id: { $ref: '#/components/schemas/Id', description: Drafts are numbered apart from notices. }
        title: { type: string }
        body: { $ref: '#/components/schemas/NoticeBody' }
        change: { $ref: '#/components/schemas/PlannedChange' }
        drafted_by: { type: string, description: Who wrote to it last. }
        drafted_at: { $ref: '#/components/schemas/Time' }
    DraftList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/Draft' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    NewDraft:
      type: object
      additionalProperties: false
      required: [title]
      properties:
        title: { $ref: '#/components/schemas/Name' }
        body: { $ref: '#/components/schemas/NoticeBody' }
        change: { $ref: '#/components/schemas/PlannedChange' }
        note: { $ref: '#/components/schemas/Note' }
      examples:
        - { title: A lower taker fee, change: { fee: { kind: removed, amount: '0.0025', from: '2013-07-01' } } }
    DraftChanges:
      type: object
      additionalProperties: false
      minProperties: 1
      properties:
        title: { $ref: '#/components/schemas/Name' }
        body: { $ref: '#/components/schemas/NoticeBody' }
        change: { $ref: '#/components/schemas/PlannedChange', description: It replaces the planned change. }
        note: { $ref: '#/components/schemas/Note' }
    DiscardedDraft:
      type: object
      required: [id]
      properties:
        id: { $ref: '#/components/schemas/Id' }

    # Imports
    IndexClose:
      type: object
      additionalProperties: false
      required: [index, date, value]
      properties:
        index: { $ref: '#/components/schemas/IndexName' }
        date: { $ref: '#/components/schemas/Date' }
        value: { $ref: '#/components/schemas/IndexInput', description: Rounded to 0.01. }
    ImportRequest:
      type: object
      additionalProperties: false
      required: [kind, rows]
      properties:
        kind: { type: string, enum: [symbols, members, index, fees] }
        rows:
          type: array
          minItems: 1
          maxItems: 50000
          description: Each has the shape that goes with `kind`, in this order, without a `note` of its own.
          x-checked-by-entry: true
          items:
            anyOf:
              - $ref: '#/components/schemas/NewSymbol'
              - $ref: '#/components/schemas/NewMember'
              - $ref: '#/components/schemas/IndexClose'
              - $ref: '#/components/schemas/NewFee'
        note: { $ref: '#/components/schemas/Note' }
      examples: [{ kind: symbols, rows: [{ symbol: XYZ, previous_close: '134.50' }] }]
    ImportResult:
      type: object
      required: [added, updated]
      properties:
        added: { type: integer }
        updated: { type: integer }

    # Records and the sandbox
    AuditEntry:
      type: object
      required: [id, run_id, time, by, action, details, note]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        run_id: { $ref: '#/components/schemas/Id' }
        time: { $ref: '#/components/schemas/Time' }
        by: { type: string, description: "The operator's name, or `system`." }
        action: { type: string, examples: [halt] }
        details: { type: object, additionalProperties: true, description: 'What was asked for, without any secret.' }
        note: { type: [string, 'null'] }
    AuditList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/AuditEntry' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    Run:
      type: object
      required: [id, started_at, ended_at, fresh]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        started_at: { $ref: '#/components/schemas/Time' }
        ended_at:
          $ref: '#/components/schemas/OptionalTime'
          description: On the run's own clock. Null for the current run.
        fresh: { type: boolean }
    RunList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/Run' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    ClockRequest:
      type: object
      description: Give exactly one of `advance_ms`, `to`, `next_event` and `rate`.
      additionalProperties: false
      properties:
        advance_ms: { type: integer, minimum: 0 }
        to: { $ref: '#/components/schemas/Time' }
        next_event:
          type: boolean
          enum: [true]
          description: Moves to the next phase change, auction, expiry or time-out.
        rate:
          type: number
          minimum: 0
          description: Seconds on the venue's clock for each real second; 0 is manual.
        note: { $ref: '#/components/schemas/Note' }
      examples: [{ advance_ms: 500 }, { to: '2013-06-03T16:00:00-04:00' }, { next_event: true }, { rate: 60 }]
    ResetRequest:
      type: object
      additionalProperties: false
      properties:
        at:
          $ref: '#/components/schemas/Time'
          description: When the run starts, from 1998 to 2199. By default, the clock's time.
        fresh:
          type: boolean
          default: false
          description: >-
            Also removes symbols and index closes, restores the default rules, terms, fees, settings, member flags and
            limits, stops the simulator and makes the clock manual.
        note: { $ref: '#/components/schemas/Note' }
      examples: [{ at: '2013-06-03T09:25:00-04:00' }]
    Simulator:
      type: object
      required: [running, seed, symbols]
      properties:
        running: { type: boolean }
        seed: { type: integer }
        symbols: { type: array, items: { $ref: '#/components/schemas/Ticker' }, description: Those that it makes a market in. }
    SimulatorChanges:
      type: object
      additionalProperties: false
      minProperties: 1
      properties:
        running: { type: boolean }
        seed:
          type: integer
          minimum: 0
          maximum: 4294967295
          description: It begins again, from the market as it stands.
        note: { $ref: '#/components/schemas/Note' }
      examples: [{ running: true, seed: 7 }]
    Drill:
      type: object
      required: [name, description, takes]
      properties:
        name: { type: string, examples: [news_halt] }
        description: { type: string }
        takes:
          type: array
          items: { type: string, enum: [symbol, member] }
          description: The fields of a request that it uses.
    DrillList:
      type: object
      required: [data, next_cursor]
      properties:
        data: { type: array, items: { $ref: '#/components/schemas/Drill' } }
        next_cursor: { $ref: '#/components/schemas/NextCursor' }
    DrillRequest:
      type: object
      additionalProperties: false
      properties:
        symbol: { $ref: '#/components/schemas/Ticker' }
        member: { $ref: '#/components/schemas/Mpid' }
        note: { $ref: '#/components/schemas/Note' }
    DrillReport:
      type: object
      required: [name, symbol, clock_moved_from, steps]
      properties:
        name: { type: string }
        symbol: { type: [string, 'null'], description: 'Null when it is about the whole market, or a connection.' }
        clock_moved_from:
          $ref: '#/components/schemas/OptionalTime'
          description: Where the clock stood before, if the drill had to move it forward.
        steps:
          type: array
          items:
            type: object
            required: [at, what]
            properties:
              at: { $ref: '#/components/schemas/Time' }
              what: { type: string }
    Health:
      type: object
      required: [status]
      properties:
        status: { type: string, enum: [ok] }
    Readiness:
      type: object
      required: [status, role, node, lag]
      properties:
        status: { type: string, enum: [ok] }
        role: { type: string, enum: [single, leader, follower], description: '`single` outside a cluster.' }
        node: { type: [string, 'null'], description: 'The node that answered, in a cluster.' }
        lag: { type: integer, description: The batches of the journal that this node has yet to apply. }
