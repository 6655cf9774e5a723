// Generated from openapi.yaml by `npm run generate`. Do not edit.

export interface paths {
    "/v1/orders": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the member's orders */
        get: operations["listOrders"];
        put?: never;
        /**
         * Send an order
         * @description The order is matched before the answer is made. A `client_order_id` is unique for a member and trading day: the same request again gives 200 and the existing order, and a different one gives 409.
         */
        post: operations["submitOrder"];
        /**
         * Cancel all of the member's orders
         * @description Cancels the orders of all the member's ports, oldest first. Orders past an auction's cut-off stay.
         */
        delete: operations["cancelAllOrders"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/orders/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * See what an order would do
         * @description Changes nothing. The preview sees displayed shares only, so the real order may also meet hidden ones. An order that would be refused gets the error that `POST /v1/orders` would give.
         */
        post: operations["previewOrder"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/orders/batch": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Send up to 1,000 orders
         * @description The orders are taken one by one with nothing else between them. One that is malformed or refused does not stop the others.
         */
        post: operations["submitBatch"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/orders/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read an order */
        get: operations["getOrder"];
        put?: never;
        post?: never;
        /**
         * Cancel an order
         * @description Takes the free shares now, and held shares if they come back. An order that is done gets `too_late`.
         */
        delete: operations["cancelOrder"];
        options?: never;
        head?: never;
        /**
         * Replace an order
         * @description The order keeps its id. Lowering a quantity keeps its place in the queue; any other change makes it a new arrival. An order that is done gets `too_late`, and one with held shares `order_pending`.
         */
        patch: operations["replaceOrder"];
        trace?: never;
    };
    "/v1/orders/{id}/history": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Ask why an order did what it did */
        get: operations["getOrderHistory"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/crosses": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Send a cross
         * @description A cross names both sides at one price, and never rests. One that may not trade is accepted and canceled (`cross_blocked`), and the history of either side says why.
         */
        post: operations["submitCross"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/quotes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /**
         * Replace the port's bids and offers in up to 1,000 symbols
         * @description Each entry replaces both sides in its symbol, or neither, and one that is refused leaves the old quote standing. Symbols that are not named keep their quotes. The sides are `day` orders that never route.
         */
        put: operations["replaceQuotes"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/dead-man-switch": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read the port's dead-man switch */
        get: operations["getDeadManSwitch"];
        /**
         * Arm, renew or turn off the port's dead-man switch
         * @description Unless it is renewed within `timeout_ms` of wall time, the switch cancels the port's orders and turns itself off. A renewal is safe to repeat as it is, and without an `Idempotency-Key` it waits for no disk write.
         */
        put: operations["setDeadManSwitch"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/deliveries": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the deliveries that await an answer */
        get: operations["listDeliveries"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/deliveries/{id}/response": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Answer a delivery
         * @description Anything less than the whole delivery cancels the rest of the order (`delivery_declined`). An answer after the delivery has closed gets `too_late`.
         */
        post: operations["respondToDelivery"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/fills": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the member's fills */
        get: operations["listFills"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/reviews": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the reviews of the member's trades */
        get: operations["listReviews"];
        put?: never;
        /**
         * Ask for a clearly erroneous review
         * @description A party may ask within 30 minutes of the trade, or 60 if it is more than three times the guideline away; later is `too_late`. Asking about a trade that is under review returns that review.
         */
        post: operations["requestReview"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/reviews/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a review of one of the member's trades */
        get: operations["getReview"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/positions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the member's positions */
        get: operations["listPositions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/invoices": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the member's invoices */
        get: operations["listInvoices"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/invoices/{month}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the member's invoice for a month
         * @description A past month with nothing on it is an empty closed invoice, and a month that has not begun is 404.
         */
        get: operations["getInvoice"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/clearing/records": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Replay the clearing trade drop
         * @description As CSV without a `limit`, the answer is not a page but all of the records that match, so `date` gives the day's file.
         */
        get: operations["listClearingRecords"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/tape": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Send away quotes, prints and other news
         * @description The messages are taken in order: all of them, or none.
         */
        post: operations["sendTape"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/routes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the routes that await a result */
        get: operations["listRoutes"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/market": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read the clock, the phase and the circuit breakers */
        get: operations["getMarket"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/symbols": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the symbols */
        get: operations["listSymbols"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/symbols/{symbol}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a symbol */
        get: operations["getSymbol"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/symbols/{symbol}/book": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read the displayed book */
        get: operations["getBook"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/symbols/{symbol}/trades": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List a symbol's trades */
        get: operations["listTrades"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/symbols/{symbol}/bars": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List a symbol's bars */
        get: operations["listBars"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/symbols/{symbol}/auction": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a symbol's next auction
         * @description 404 when the symbol is listed elsewhere, or has no auction left today.
         */
        get: operations["getAuction"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/symbols/{symbol}/auction-results": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List a symbol's past auctions */
        get: operations["listAuctionResults"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/symbols/{symbol}/bands": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the changes to a symbol's price bands */
        get: operations["listBands"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/symbols/{symbol}/official-prices": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List a symbol's official opens and closes */
        get: operations["listOfficialPrices"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rules": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the dated rules */
        get: operations["listRules"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/order-terms": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the order terms */
        get: operations["listOrderTerms"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/fees": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the fee schedule */
        get: operations["listFees"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/notices": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the published notices */
        get: operations["listNotices"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/calendar": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List trading days */
        get: operations["listTradingDays"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/members": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the members */
        get: operations["listMembers"];
        put?: never;
        /** Add a member */
        post: operations["addMember"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/members/{mpid}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a member */
        get: operations["getMember"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /** Change a member */
        patch: operations["updateMember"];
        trace?: never;
    };
    "/v1/admin/members/{mpid}/limits": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Change a member's risk limits
         * @description Limits that are left out stay, and null removes one. Orders that were accepted before are not touched.
         */
        patch: operations["setLimits"];
        trace?: never;
    };
    "/v1/admin/members/{mpid}/kill-switch": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Cancel a member's orders and block new ones
         * @description It also takes the orders that an auction's cut-off has frozen.
         */
        post: operations["killMember"];
        /** Let a member trade again */
        delete: operations["liftKillSwitch"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/ports": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the ports */
        get: operations["listPorts"];
        put?: never;
        /** Add a port */
        post: operations["addPort"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/ports/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a port */
        get: operations["getPort"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /** Rename, disable or enable a port, or set its rate limit */
        patch: operations["updatePort"];
        trace?: never;
    };
    "/v1/admin/ports/{id}/key": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Give a port a new key
         * @description The old key stops working at once.
         */
        post: operations["rotatePortKey"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/operators": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the operators */
        get: operations["listOperators"];
        put?: never;
        /**
         * Add an operator
         * @description In production a senior officer gets an `enrollment_code` and no `token`, and cannot sign in until a second person has confirmed the appointment and the officer has enrolled.
         */
        post: operations["addOperator"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/operators/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read an operator */
        get: operations["getOperator"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Change an operator's role, or disable or enable them
         * @description In production, a promotion to senior officer voids the old token and answers with an `enrollment_code`.
         */
        patch: operations["updateOperator"];
        trace?: never;
    };
    "/v1/admin/operators/{id}/token": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Give an operator a new token
         * @description The old token stops working at once. In production a senior officer gets a new `enrollment_code` instead.
         */
        post: operations["rotateOperatorToken"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/operators/{id}/confirmation": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Confirm an appointment as senior officer
         * @description Only somebody other than the one who made the appointment may confirm it.
         */
        post: operations["confirmOperator"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/enrollment": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Set a senior officer's own token
         * @description The officer chooses the token, so that nobody else has ever seen it. The code works once.
         */
        post: operations["enrollOperator"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/session": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * See who is signed in, and what they may do
         * @description Takes the cookie or an operator's token. Without either that works, it is `unauthorized`.
         */
        get: operations["getSession"];
        put?: never;
        /**
         * Sign in to the console
         * @description Sets an `HttpOnly`, `SameSite=Strict` cookie that stands for the operator's token. The session outlives a restart, and ends after 12 hours, on sign-out, or when the token is replaced or the operator disabled. A request from a page of another origin is `forbidden`.
         */
        post: operations["signIn"];
        /**
         * Sign out
         * @description Ends the cookie's session on every node, closes its sockets, and clears the cookie. Safe to repeat.
         */
        delete: operations["signOut"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/symbols": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the symbols */
        get: operations["listAdminSymbols"];
        put?: never;
        /** Add a symbol */
        post: operations["addSymbol"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/symbols/{symbol}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a symbol */
        get: operations["getAdminSymbol"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /** Change a symbol */
        patch: operations["updateSymbol"];
        trace?: never;
    };
    "/v1/admin/symbols/{symbol}/queue": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a symbol's resting orders
         * @description A viewer gets the displayed entries only, without their `order`.
         */
        get: operations["getQueue"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/symbols/{symbol}/away-quotes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List a symbol's away quotes */
        get: operations["listAwayQuotes"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/imports": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Import symbols, members, index closes or fees
         * @description All of the rows are taken, or none. A symbol, member or close that exists is updated. The body may be up to 16 MiB.
         */
        post: operations["importRows"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/halts": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List halts */
        get: operations["listHalts"];
        put?: never;
        /**
         * Halt a symbol or the market
         * @description Halts stack: a symbol resumes only when none holds it.
         */
        post: operations["addHalt"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/halts/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a halt */
        get: operations["getHalt"];
        put?: never;
        post?: never;
        /**
         * Lift a halt
         * @description A listed symbol then goes through `quote_only` and a halt auction. Another trades at once.
         */
        delete: operations["liftHalt"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/quote-only-periods": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the quote-only periods, LULD pauses included */
        get: operations["listQuoteOnlyPeriods"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/auctions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the coming auctions */
        get: operations["listAuctions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/auctions/{symbol}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a symbol's next auction
         * @description 404 when the symbol is listed elsewhere, or has no auction left today.
         */
        get: operations["getAdminAuction"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/auctions/{symbol}/curves": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the supply and demand of a symbol's next auction
         * @description Counts shares as the auction would if it ran now, hidden ones included. Without an auction there are none.
         */
        get: operations["getAuctionCurves"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/auctions/{symbol}/ipo": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Start an IPO's quote-only period */
        post: operations["startIpo"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/auctions/{symbol}/extension": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Extend a quote-only period */
        post: operations["extendAuction"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/auctions/{symbol}/run": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** End a quote-only period and run its auction now */
        post: operations["runAuction"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/approvals": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List today's approvals */
        get: operations["listApprovals"];
        put?: never;
        /**
         * Approve market orders before the primary market opens
         * @description Two different senior officers must approve, for one symbol and one day.
         */
        post: operations["approveMarketOrders"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/approvals/{symbol}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a symbol's approvals */
        get: operations["getApproval"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/self-help": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the venues whose quotes are ignored */
        get: operations["listSelfHelp"];
        put?: never;
        /** Ignore the quotes of an away venue */
        post: operations["declareSelfHelp"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/self-help/{venue}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Protect an away venue's quotes again */
        delete: operations["revokeSelfHelp"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/routes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the routes that have had no answer */
        get: operations["listAdminRoutes"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/routes/{id}/resolution": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Say what became of a route
         * @description Shares that did not fill go back to the order.
         */
        post: operations["resolveRoute"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/deliveries": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List all members' open deliveries */
        get: operations["listAdminDeliveries"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/rules": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the dated rules */
        get: operations["listAdminRules"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/rules/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a rule */
        get: operations["getRule"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Move a rule's dates
         * @description A change that alters today applies at once, and resting orders stay.
         */
        patch: operations["updateRule"];
        trace?: never;
    };
    "/v1/admin/order-terms": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the order terms */
        get: operations["listAdminOrderTerms"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/order-terms/{term}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read an order term */
        get: operations["getOrderTerm"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /** Switch an order term on or off */
        patch: operations["switchOrderTerm"];
        trace?: never;
    };
    "/v1/admin/settings": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read the house rules' durations and amounts */
        get: operations["getSettings"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /** Change settings */
        patch: operations["updateSettings"];
        trace?: never;
    };
    "/v1/admin/closures": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the closures that operators have added */
        get: operations["listClosures"];
        put?: never;
        /** Close the market for a day, or early */
        post: operations["addClosure"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/closures/{date}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Remove a closure */
        delete: operations["removeClosure"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/fees": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the fee schedule */
        get: operations["listAdminFees"];
        put?: never;
        /**
         * Add a row to the fee schedule
         * @description It is public at once. To plan one in private, draft a notice. Fills that have been made keep their fees.
         */
        post: operations["addFee"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/fees/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a row of the fee schedule
         * @description A row never changes. To change a fee, add a row.
         */
        get: operations["getFee"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/invoices": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List all members' invoices */
        get: operations["listAdminInvoices"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/members/{mpid}/invoices/{month}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read any member's invoice for a month
         * @description A past month with nothing on it is an empty closed invoice, and a month that has not begun is 404.
         */
        get: operations["getAdminInvoice"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/credits": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Credit a member */
        post: operations["addCredit"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/positions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List all members' positions */
        get: operations["listAdminPositions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/members/{mpid}/clearing-records": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Replay any member's clearing trade drop
         * @description As CSV without a `limit`, the answer is not a page but all of the records that match, so `date` gives the day's file.
         */
        get: operations["listAdminClearingRecords"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/notices": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the published notices */
        get: operations["listAdminNotices"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/notices/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a published notice */
        get: operations["getNotice"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/notices/drafts": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the drafts
         * @description The audit log records who read which.
         */
        get: operations["listDrafts"];
        put?: never;
        /** Draft a notice */
        post: operations["addDraft"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/notices/drafts/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a draft
         * @description The audit log records who read it.
         */
        get: operations["getDraft"];
        put?: never;
        post?: never;
        /** Discard a draft */
        delete: operations["discardDraft"];
        options?: never;
        head?: never;
        /** Change a draft */
        patch: operations["updateDraft"];
        trace?: never;
    };
    "/v1/admin/notices/drafts/{id}/publication": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Publish a draft, and make its change
         * @description The notice and its change are there for everybody from the same instant.
         */
        post: operations["publishDraft"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/reviews": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List reviews */
        get: operations["listAdminReviews"];
        put?: never;
        /**
         * Open a review of a trade
         * @description Possible until the next regular open after the trade.
         */
        post: operations["openReview"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/reviews/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a review */
        get: operations["getAdminReview"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/reviews/{id}/ruling": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Bust the trade under review, or let it stand */
        post: operations["ruleOnReview"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/multi-symbol-events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the events that were declared */
        get: operations["listMultiSymbolEvents"];
        put?: never;
        /**
         * Declare one event in many symbols
         * @description Opens a review of each trade in the window that qualifies under the event's guideline.
         */
        post: operations["declareMultiSymbolEvent"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/trades/{id}/bust": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Bust a trade
         * @description The shares move from each order's `filled_qty` to its `busted_qty`, and do not trade again. A trade within the guidelines needs the ground `mutual_consent` or `system_malfunction`, else `not_erroneous`.
         */
        post: operations["bustTrade"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/trades/{id}/correction": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Correct a trade */
        post: operations["correctTrade"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/trades": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Search trades */
        get: operations["searchTrades"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/trades/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a trade */
        get: operations["getTrade"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/orders": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Search all members' orders
         * @description A viewer's pages leave out reserve, zero-display and waiting orders.
         */
        get: operations["searchOrders"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/orders/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read any member's order
         * @description A viewer gets 404 for a reserve, zero-display or waiting order.
         */
        get: operations["getAdminOrder"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/orders/{id}/history": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read any member's order's history */
        get: operations["getAdminOrderHistory"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/audit": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read the audit log */
        get: operations["listAudit"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/audit/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read an entry of the audit log */
        get: operations["getAuditEntry"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/runs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the runs */
        get: operations["listRuns"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/clock": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Move the clock, or change its rate
         * @description All that falls due up to and including the new time happens, in order, before the answer. The clock never moves backwards: a reset starts a run on an earlier date.
         */
        post: operations["setClock"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/reset": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Start a new run
         * @description The run starts with empty books. Members, keys and symbols stay, and so do the old run's records.
         */
        post: operations["reset"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/simulator": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the state of the simulator
         * @description This and the other routes of the simulator are 404 in a sandbox that was started without one.
         */
        get: operations["getSimulator"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /** Start, stop or seed the simulator */
        patch: operations["updateSimulator"];
        trace?: never;
    };
    "/v1/admin/simulator/drills": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the drills */
        get: operations["listDrills"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/simulator/drills/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Run a drill
         * @description A drill that the market or the date's rules do not allow is `invalid_state`.
         */
        post: operations["runDrill"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/ports/{id}/orders": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Send an order through a member's port
         * @description As `POST /v1/orders` with the port's key, and written to the audit log.
         */
        post: operations["submitTicketOrder"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/ports/{id}/orders/{order_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Cancel an order through a member's port
         * @description As `DELETE /v1/orders/{id}` with the port's key, and written to the audit log.
         */
        delete: operations["cancelTicketOrder"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/ports/{id}/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * See what an order through a member's port would do
         * @description As `POST /v1/orders/preview` with the port's key.
         */
        post: operations["previewTicketOrder"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/admin/ports/{id}/crosses": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Send a cross through a member's port
         * @description As `POST /v1/crosses` with the port's key, and written to the audit log.
         */
        post: operations["submitTicketCross"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/healthz": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Check that the process is alive */
        get: operations["getHealth"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/readyz": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Check that the venue takes commands
         * @description 503 `unavailable`, with the reason and also `role`, `node` and `lag`, when it does not.
         */
        get: operations["getReadiness"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/metrics": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read this node's metrics */
        get: operations["getMetrics"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
}
export type webhooks = Record<string, never>;
export interface components {
    schemas: {
        /**
         * @description An opaque id.
         * @example 42
         */
        Id: string;
        /** @example 42 */
        OptionalId: string | null;
        /** @example XYZ */
        Ticker: string;
        /**
         * @description A member's id, of one to four letters.
         * @example ABCD
         */
        Mpid: string;
        /** @example ARCA */
        VenueCode: string;
        /**
         * @description 1 to 128 printable ASCII characters.
         * @example a-1
         */
        ClientOrderId: string;
        /** @description Free text that follows an order to its fills. */
        Account: string;
        Name: string;
        /** @description Why, for the audit log. */
        Note: string;
        /**
         * @description Shares. More than 10,000,000 is `invalid_qty`.
         * @example 100
         */
        Qty: number;
        /** @example 100 */
        Shares: number;
        /**
         * @description Dollars, with two to six decimals.
         * @example 134.50
         */
        Price: string;
        /** @example 134.50 */
        OptionalPrice: string | null;
        /**
         * @description Dollars, as a decimal string or a JSON number. A price off the tick ($0.01, or $0.0001 below $1) is `invalid_price`. Crosses and prints may be as fine as $0.000001.
         * @example 134.50
         */
        PriceInput: string | number;
        /**
         * @description Dollars, as a decimal string or a JSON number, with at most six decimals.
         * @example 0.0025
         */
        MoneyInput: string | number;
        /** @example 0.003 */
        OptionalDecimalInput: string | number | null;
        /**
         * @description Index points, as a decimal string or a JSON number. Decimals that are not kept are rounded.
         * @example 1640.42
         */
        IndexInput: string | number;
        /**
         * Format: date-time
         * @example 2013-06-03T14:00:00.000000Z
         */
        Time: string;
        /**
         * Format: date-time
         * @example 2013-06-03T14:00:00.000000Z
         */
        OptionalTime: string | null;
        /**
         * Format: date
         * @example 2013-06-03
         */
        Date: string;
        /**
         * Format: date
         * @example 2013-06-03
         */
        OptionalDate: string | null;
        /**
         * @description A month is written YYYY-MM.
         * @example 2013-06
         */
        Month: string;
        /**
         * @description Null on the last page.
         * @example null
         */
        NextCursor: string | null;
        /** @description With `Accept: text/csv`: a header, then a row for each item. Text that a spreadsheet would run as a formula is prefixed with an apostrophe. */
        Csv: string;
        Noted: {
            note?: components["schemas"]["Note"];
        };
        /**
         * @description | status | `code` |
         *     | --- | --- |
         *     | 400 | `invalid_request`: the request is malformed |
         *     | 401, 403 | `unauthorized`, `forbidden` |
         *     | 404 | `not_found`, also for another member's things |
         *     | 405, 413, 415 | `method_not_allowed`, `payload_too_large`, `unsupported_media_type` |
         *     | 408 | `request_timeout`: the request did not arrive in time, and nothing was done |
         *     | 409 | `duplicate_client_order_id`, `already_exists` |
         *     | 410 | `resume_too_old`: an operator has deleted those records |
         *     | 422 | any other code: the request is well formed, and the rulebook refuses it |
         *     | 429, 503 | `rate_limited`, `unavailable`: nothing was done; see `Retry-After` |
         *     | 500 | `internal_error`: a fault of the venue |
         *     | 504 | `outcome_unknown`: repeat the request with the same `Idempotency-Key` to find out |
         * @example {
         *       "title": "Unprocessable Entity",
         *       "status": 422,
         *       "code": "invalid_price",
         *       "detail": "limit_price 10.005 is finer than the $0.01 tick; use 10.00 or 10.01",
         *       "field": "limit_price"
         *     }
         */
        Problem: {
            /** @description The name of the HTTP status. */
            title: string;
            status: number;
            code: components["schemas"]["ProblemCode"];
            /** @description What to change. Its wording is not stable. */
            detail: string;
            /** @description The field or parameter at fault, such as `messages[2].bid`. */
            field?: string;
        };
        /** @enum {string} */
        ProblemCode: "invalid_request" | "unauthorized" | "forbidden" | "not_found" | "method_not_allowed" | "payload_too_large" | "unsupported_media_type" | "duplicate_client_order_id" | "already_exists" | "resume_too_old" | "idempotency_key_reused" | "unknown_symbol" | "not_held" | "retired_term" | "term_not_available" | "incompatible_terms" | "market_order_not_ioc" | "not_listed" | "invalid_price" | "invalid_qty" | "invalid_expiry" | "invalid_settlement" | "invalid_dates" | "not_eligible" | "market_closed" | "halted" | "primary_not_open" | "auction_cutoff" | "cash_cutoff" | "too_late" | "order_pending" | "not_erroneous" | "invalid_state" | "risk_limit" | "invalid_fee" | "access_fee_cap" | "too_many_open_orders" | "rate_limited" | "unavailable" | "outcome_unknown" | "request_timeout" | "internal_error";
        /** @enum {string} */
        Side: "buy" | "sell" | "sell_short" | "sell_short_exempt";
        /**
         * @description `day` works until the end of `post_market`, and `gtd` until `expire_at`. `ioc` trades now and cancels the rest; `fok` trades in full now or not at all. `rho` is for regular hours only, and `opg` and `cls` for a listed symbol's opening or closing auction only.
         * @enum {string}
         */
        TimeInForce: "day" | "gtd" | "ioc" | "fok" | "rho" | "opg" | "cls";
        /**
         * @description `GET /v1/order-terms` says what each does, implies and cannot go with. The last five are retired, and are aliases only on dates before `consolidated_order_terms`.
         * @enum {string}
         */
        Modifier: "do_not_route" | "post_only" | "venue_only" | "price_penetrating_iso" | "bbo_iso" | "iso" | "cancel_on_halt" | "always_quote" | "do_not_display" | "no_locked_execution" | "order_delivery" | "auto_ex_only" | "late_limit" | "not_held" | "benchmark" | "qualified_contingent_trade" | "midpoint_cross" | "cross_with_satisfy" | "cross_with_yield" | "ioc_market" | "post_only_iso" | "iso_cross" | "non_regular_way_cross" | "outbound_iso";
        /** @enum {string} */
        Settlement: "regular" | "cash" | "next_day" | "sellers_option";
        /** @enum {string} */
        Liquidity: "added" | "removed" | "auction" | "cross" | "routed";
        /**
         * @description An order that is done is `filled` only if none of it was canceled.
         * @enum {string}
         */
        OrderStatus: "new" | "partially_filled" | "filled" | "canceled" | "expired";
        /**
         * @description Why shares were last canceled.
         * @enum {string|null}
         */
        CancelReason: "user" | "ioc" | "fok" | "expired" | "self_trade" | "would_take" | "would_lock" | "odd_lot" | "halt" | "delivery_declined" | "delivery_timeout" | "cross_blocked" | "auction_remainder" | "short_sale_restriction" | "disconnect" | "restart" | "reset" | "kill_switch" | "dead_man_switch" | "requoted" | "sweep_limit" | null;
        /**
         * @example {
         *       "symbol": "XYZ",
         *       "side": "buy",
         *       "qty": 400,
         *       "limit_price": "134.50"
         *     }
         * @example {
         *       "client_order_id": "a-1",
         *       "symbol": "XYZ",
         *       "side": "sell",
         *       "qty": 2000,
         *       "peg": "midpoint",
         *       "min_qty": 500
         *     }
         */
        OrderRequest: {
            /** @description Made up if it is left out. */
            client_order_id?: components["schemas"]["ClientOrderId"];
            symbol: components["schemas"]["Ticker"];
            side: components["schemas"]["Side"];
            /**
             * @description A market order must be `ioc`, or for an auction.
             * @default limit
             * @enum {string}
             */
            type?: "limit" | "market";
            qty: components["schemas"]["Qty"];
            /** @description Required for a limit order that is not pegged. */
            limit_price?: components["schemas"]["PriceInput"];
            time_in_force?: components["schemas"]["TimeInForce"];
            /** @description For `gtd`: later today. */
            expire_at?: components["schemas"]["Time"];
            modifiers?: components["schemas"]["Modifier"][];
            /** @description A multiple of the round lot below `qty` makes a reserve order, and 0 a zero-display order. */
            display_qty?: components["schemas"]["Shares"];
            /**
             * @description Follows the protected quote's middle, opposite side or own side. Implies zero display.
             * @enum {string}
             */
            peg?: "midpoint" | "market" | "primary";
            /** @description For a zero-display order: the smallest trade that it accepts. */
            min_qty?: components["schemas"]["Qty"];
            /**
             * @description What happens when this order reaches one of the member's own. Without it, they trade.
             * @enum {string}
             */
            stp?: "cancel_newest" | "cancel_oldest" | "cancel_both" | "decrement";
            account?: components["schemas"]["Account"];
            /** @description Only a cross may be other than `regular`. */
            settlement?: components["schemas"]["Settlement"];
        };
        /**
         * @example {
         *       "limit_price": "134.51"
         *     }
         */
        ReplaceRequest: {
            /** @description The new total, fills included. */
            qty?: components["schemas"]["Qty"];
            limit_price?: components["schemas"]["PriceInput"];
            /** @description For a reserve order. */
            display_qty?: components["schemas"]["Shares"];
        };
        /** @description The terms are as the venue deemed them: an `iso` comes back as `ioc`, `price_penetrating_iso` and `do_not_route`. Always, `qty` = `filled_qty` + `busted_qty` + `canceled_qty` + `leaves_qty`. */
        Order: {
            id: components["schemas"]["Id"];
            client_order_id: components["schemas"]["ClientOrderId"];
            member: components["schemas"]["Mpid"];
            /** @description The port that sent it. */
            port_id: components["schemas"]["Id"];
            symbol: components["schemas"]["Ticker"];
            side: components["schemas"]["Side"];
            /** @enum {string} */
            type: "limit" | "market" | "cross";
            qty: components["schemas"]["Shares"];
            limit_price: components["schemas"]["OptionalPrice"];
            time_in_force: components["schemas"]["TimeInForce"];
            expire_at: components["schemas"]["OptionalTime"];
            modifiers: components["schemas"]["Modifier"][];
            /** @description Null for an order that shows all it has. */
            display_qty: number | null;
            /** @enum {string|null} */
            peg: "midpoint" | "market" | "primary" | null;
            min_qty: number | null;
            /** @enum {string|null} */
            stp: "cancel_newest" | "cancel_oldest" | "cancel_both" | "decrement" | null;
            account: string | null;
            /** @description The cross of which this is a side. */
            cross_id: components["schemas"]["OptionalId"];
            status: components["schemas"]["OrderStatus"];
            filled_qty: components["schemas"]["Shares"];
            /** @description Rounded half up to six decimals. */
            filled_avg_price: components["schemas"]["OptionalPrice"];
            /** @description Shares still open, held ones included. */
            leaves_qty: components["schemas"]["Shares"];
            /** @description Shares that await a route or a delivery. */
            held_qty: components["schemas"]["Shares"];
            canceled_qty: components["schemas"]["Shares"];
            busted_qty: components["schemas"]["Shares"];
            cancel_reason: components["schemas"]["CancelReason"];
            /** @description The price at which it would trade now. Null unless it rests and is not parked. */
            working_price: components["schemas"]["OptionalPrice"];
            /** @enum {string} */
            lot: "round" | "odd" | "mixed";
            created_at: components["schemas"]["Time"];
            updated_at: components["schemas"]["Time"];
        };
        Fill: {
            trade_id: components["schemas"]["Id"];
            price: components["schemas"]["Price"];
            qty: components["schemas"]["Shares"];
            liquidity: components["schemas"]["Liquidity"];
            /** @description `CURB`, or the away venue. */
            venue: components["schemas"]["VenueCode"];
            /** @description A rebate is negative. */
            fee: components["schemas"]["Price"];
        };
        OrderResult: components["schemas"]["Order"] & {
            /** @description The fills that this request made. */
            fills: components["schemas"]["Fill"][];
        };
        OrderList: {
            data: components["schemas"]["Order"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        BatchRequest: {
            orders: components["schemas"]["OrderRequest"][];
        };
        BatchError: {
            error: components["schemas"]["Problem"];
        };
        BatchResult: {
            data: (components["schemas"]["OrderResult"] | components["schemas"]["BatchError"])[];
        };
        CancelAllResult: {
            /** @description How many orders were canceled. */
            count: number;
            /** @description The first 1,000 of them. */
            data: components["schemas"]["Order"][];
        };
        /** @description One step in an order's life. It never names another member or reveals a hidden order. */
        Step: {
            time: components["schemas"]["Time"];
            /** @enum {string} */
            step: "accepted" | "rested" | "waiting" | "refreshed" | "repriced" | "requeued" | "replaced" | "filled" | "canceled" | "cancel_pending" | "delivery" | "held" | "routed" | "returned" | "busted" | "corrected";
            /** @description A stable name for the rule that decided the step. */
            rule: string;
            /** @description That rule's section in the rulebook. */
            section: string;
            /** @description What happened and why, for a person. */
            sentence: string;
            /** @description The shares that the step is about. */
            qty: components["schemas"]["Shares"];
            price: components["schemas"]["OptionalPrice"];
            /** @description The away venue, on a step about a route. */
            venue: string | null;
            trade_id: components["schemas"]["OptionalId"];
            protected_bid: components["schemas"]["OptionalPrice"];
            protected_offer: components["schemas"]["OptionalPrice"];
            /** @description Shares still open after the step. */
            leaves_qty: components["schemas"]["Shares"];
        };
        StepList: {
            data: components["schemas"]["Step"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        Preview: {
            /** @description Always true: a preview sees displayed shares only. */
            displayed_only: boolean;
            /** @description The same, for a person. */
            caveat: string;
            status: components["schemas"]["OrderStatus"];
            time_in_force: components["schemas"]["TimeInForce"];
            /** @description As deemed. */
            modifiers: components["schemas"]["Modifier"][];
            filled_qty: components["schemas"]["Shares"];
            filled_avg_price: components["schemas"]["OptionalPrice"];
            leaves_qty: components["schemas"]["Shares"];
            held_qty: components["schemas"]["Shares"];
            canceled_qty: components["schemas"]["Shares"];
            cancel_reason: components["schemas"]["CancelReason"];
            working_price: components["schemas"]["OptionalPrice"];
            steps: components["schemas"]["Step"][];
        };
        /**
         * @example {
         *       "symbol": "XYZ",
         *       "qty": 5000,
         *       "price": "134.505"
         *     }
         */
        CrossRequest: {
            /** @description Both sides carry it. */
            client_order_id?: components["schemas"]["ClientOrderId"];
            symbol: components["schemas"]["Ticker"];
            qty: components["schemas"]["Qty"];
            /** @description Required, but for a `midpoint_cross`. */
            price?: components["schemas"]["PriceInput"];
            modifiers?: components["schemas"]["Modifier"][];
            settlement?: components["schemas"]["Settlement"];
            /** @description For `sellers_option`. */
            settlement_date?: components["schemas"]["Date"];
            /**
             * @description For `cross_with_yield`: the side that gives way.
             * @enum {string}
             */
            yield_side?: "buy" | "sell";
            /**
             * @default sell
             * @enum {string}
             */
            sell_side?: "sell" | "sell_short" | "sell_short_exempt";
            /** @description The sender, or a member that has named the sender as its broker. */
            buy_member?: components["schemas"]["Mpid"];
            /** @description The sender, or a member that has named the sender as its broker. */
            sell_member?: components["schemas"]["Mpid"];
            buy_account?: components["schemas"]["Account"];
            sell_account?: components["schemas"]["Account"];
        };
        Cross: {
            /** @description Also the id of the buy side. */
            id: components["schemas"]["Id"];
            client_order_id: components["schemas"]["ClientOrderId"];
            symbol: components["schemas"]["Ticker"];
            /** @description `filled` when both sides are, and `canceled` when shares of either were. */
            status: components["schemas"]["OrderStatus"];
            qty: components["schemas"]["Shares"];
            /** @description Null for a midpoint cross that did not trade. */
            price: components["schemas"]["OptionalPrice"];
            /** @description The shares that the two sides traded with each other. */
            filled_qty: components["schemas"]["Shares"];
            cancel_reason: components["schemas"]["CancelReason"];
            modifiers: components["schemas"]["Modifier"][];
            settlement: components["schemas"]["Settlement"];
            settlement_date: components["schemas"]["OptionalDate"];
            /** @enum {string|null} */
            yield_side: "buy" | "sell" | null;
            /** @description One for each trade, with the fees of both sides added up. */
            fills: components["schemas"]["Fill"][];
            buy: components["schemas"]["OrderResult"];
            sell: components["schemas"]["OrderResult"];
            created_at: components["schemas"]["Time"];
        };
        /** @description A side without a price, or with 0 shares, is withdrawn. */
        QuoteRequest: {
            symbol: components["schemas"]["Ticker"];
            bid?: components["schemas"]["OptionalDecimalInput"];
            /** @description Required with a `bid`. */
            bid_qty?: components["schemas"]["Shares"];
            ask?: components["schemas"]["OptionalDecimalInput"];
            /** @description Required with an `ask`. */
            ask_qty?: components["schemas"]["Shares"];
            /**
             * @default sell
             * @enum {string}
             */
            ask_side?: "sell" | "sell_short" | "sell_short_exempt";
            modifiers?: components["schemas"]["Modifier"][];
            /** @enum {string} */
            stp?: "cancel_newest" | "cancel_oldest" | "cancel_both" | "decrement";
            account?: components["schemas"]["Account"];
        };
        /**
         * @example {
         *       "quotes": [
         *         {
         *           "symbol": "XYZ",
         *           "bid": "134.50",
         *           "bid_qty": 500,
         *           "ask": "134.52",
         *           "ask_qty": 500
         *         }
         *       ]
         *     }
         */
        QuotesRequest: {
            quotes: components["schemas"]["QuoteRequest"][];
        };
        /** @description Each side is its order after matching, and is left out if it was withdrawn. */
        Quote: {
            symbol: components["schemas"]["Ticker"];
            bid?: components["schemas"]["OrderResult"];
            ask?: components["schemas"]["OrderResult"];
        };
        QuotesResult: {
            data: (components["schemas"]["Quote"] | components["schemas"]["BatchError"])[];
        };
        /**
         * @example {
         *       "timeout_ms": 5000
         *     }
         */
        DeadManRequest: {
            /** @description From 100 to 86,400,000, or 0 to turn the switch off. */
            timeout_ms: number;
        };
        DeadManSwitch: {
            /** @description 0 while it is off. */
            timeout_ms: number;
            /** @description The wall time left. Null while it is off. */
            remaining_ms: number | null;
        };
        /** @description An incoming order has reached a resting Order Delivery order, whose owner is asked whether it trades. */
        Delivery: {
            id: components["schemas"]["Id"];
            /** @description The resting order. */
            order_id: components["schemas"]["Id"];
            /** @description Its owner. */
            member: components["schemas"]["Mpid"];
            symbol: components["schemas"]["Ticker"];
            /** @description Its side. */
            side: components["schemas"]["Side"];
            qty: components["schemas"]["Shares"];
            price: components["schemas"]["Price"];
            created_at: components["schemas"]["Time"];
            /** @description When silence cancels the order. */
            expires_at: components["schemas"]["Time"];
        };
        DeliveryList: {
            data: components["schemas"]["Delivery"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        /**
         * @example {
         *       "qty": 200
         *     }
         */
        DeliveryResponse: {
            /** @description The shares to trade; 0 declines. */
            qty: components["schemas"]["Shares"];
        };
        /** @enum {string} */
        TradeStatus: "active" | "busted" | "corrected";
        /**
         * @description Any of `extended_hours`, `odd_lot`, `iso`, `benchmark`, `qualified_contingent_trade`, `cross`, `cross_with_size`, `opening_auction`, `closing_auction`, `ipo_auction`, `halt_auction`, `cash`, `next_day` and `sellers_option`.
         * @example [
         *       "odd_lot"
         *     ]
         */
        Conditions: string[];
        /** @description A public print. An auction is one, with the id of its first trade and the shares that still stand. */
        Trade: {
            id: components["schemas"]["Id"];
            symbol: components["schemas"]["Ticker"];
            price: components["schemas"]["Price"];
            qty: components["schemas"]["Shares"];
            time: components["schemas"]["Time"];
            conditions: components["schemas"]["Conditions"];
            status: components["schemas"]["TradeStatus"];
            settlement_date: components["schemas"]["Date"];
        };
        TradeList: {
            data: components["schemas"]["Trade"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        /** @description Null for the away market's side of an away fill. */
        TradeSide: {
            order_id: components["schemas"]["Id"];
            member: components["schemas"]["Mpid"];
            side: components["schemas"]["Side"];
            account: string | null;
            clearing_firm: components["schemas"]["Mpid"];
            liquidity: components["schemas"]["Liquidity"];
            fee: components["schemas"]["Price"];
        } | null;
        AdminTrade: components["schemas"]["Trade"] & {
            /** @description The public print that shows it. */
            print_id: components["schemas"]["Id"];
            /**
             * @description The last four are auctions. A `routed` trade is an away fill, and is not public.
             * @enum {string}
             */
            kind: "continuous" | "cross" | "routed" | "open" | "close" | "ipo" | "halt";
            venue: components["schemas"]["VenueCode"];
            trade_date: components["schemas"]["Date"];
            settlement: components["schemas"]["Settlement"];
            /** @description The last sale before it, against which it would be reviewed. */
            reference_price: components["schemas"]["OptionalPrice"];
            /** @description How often it has been corrected or busted. */
            correction_number: number;
            buy: components["schemas"]["TradeSide"];
            sell: components["schemas"]["TradeSide"];
        };
        AdminTradeList: {
            data: components["schemas"]["AdminTrade"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        MemberFill: components["schemas"]["Fill"] & {
            order_id: components["schemas"]["Id"];
            client_order_id: components["schemas"]["ClientOrderId"];
            symbol: components["schemas"]["Ticker"];
            side: components["schemas"]["Side"];
            account: string | null;
            time: components["schemas"]["Time"];
            status: components["schemas"]["TradeStatus"];
            settlement_date: components["schemas"]["Date"];
        };
        MemberFillList: {
            data: components["schemas"]["MemberFill"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        /** @description It has no prices if none of its trades is eligible to set the last sale. */
        Bar: {
            /** @description When it starts. A day starts at midnight in New York. */
            time: components["schemas"]["Time"];
            open: components["schemas"]["OptionalPrice"];
            high: components["schemas"]["OptionalPrice"];
            low: components["schemas"]["OptionalPrice"];
            close: components["schemas"]["OptionalPrice"];
            volume: components["schemas"]["Shares"];
            trade_count: number;
        };
        BarList: {
            data: components["schemas"]["Bar"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        /** @enum {string} */
        ReviewStatus: "open" | "busted" | "stands";
        /** @enum {string} */
        Ground: "clearly_erroneous" | "mutual_consent" | "system_malfunction";
        ReviewRequest: {
            trade_id: components["schemas"]["Id"];
        };
        Review: {
            id: components["schemas"]["Id"];
            trade_id: components["schemas"]["Id"];
            symbol: components["schemas"]["Ticker"];
            /** @enum {string} */
            origin: "member" | "operator" | "event" | "late_bands";
            opened_at: components["schemas"]["Time"];
            /** @enum {string} */
            finding: "qualifies" | "within_guidelines" | "outside_bands";
            price: components["schemas"]["Price"];
            reference_price: components["schemas"]["OptionalPrice"];
            /**
             * @description How far the price is from the reference, rounded down.
             * @example 3.25
             */
            distance_percent: string;
            /**
             * @description The distance that qualifies.
             * @example 3.00
             */
            guideline_percent: string;
            /** @description With `outside_bands`. */
            lower_band: components["schemas"]["OptionalPrice"];
            upper_band: components["schemas"]["OptionalPrice"];
            status: components["schemas"]["ReviewStatus"];
            /** @enum {string|null} */
            ground: "clearly_erroneous" | "mutual_consent" | "system_malfunction" | null;
            decided_at: components["schemas"]["OptionalTime"];
        };
        ReviewList: {
            data: components["schemas"]["Review"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        AdminReview: components["schemas"]["Review"] & {
            parties: components["schemas"]["Mpid"][];
            /** @description The member or operator who asked. */
            requested_by: string | null;
            decided_by: string | null;
        };
        AdminReviewList: {
            data: components["schemas"]["AdminReview"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        NewReview: {
            trade_id: components["schemas"]["Id"];
            note?: components["schemas"]["Note"];
        };
        Ruling: {
            /** @enum {string} */
            ruling: "bust" | "stand";
            /** @description For a bust; `clearly_erroneous` by default. */
            ground?: components["schemas"]["Ground"];
            note?: components["schemas"]["Note"];
        };
        /**
         * @example {
         *       "ground": "mutual_consent"
         *     }
         */
        Bust: {
            /** @description `clearly_erroneous` by default. */
            ground?: components["schemas"]["Ground"];
            note?: components["schemas"]["Note"];
        };
        SideCorrection: {
            /** @description Null removes it. */
            account?: string | null;
            clearing_firm?: components["schemas"]["Mpid"];
        };
        /**
         * @example {
         *       "qty": 100,
         *       "note": "Keyed twice"
         *     }
         */
        Correction: {
            /** @description Within both orders' limits. */
            price?: components["schemas"]["PriceInput"];
            /** @description Lower than before. The difference goes to each order's `busted_qty`. */
            qty?: components["schemas"]["Qty"];
            buy?: components["schemas"]["SideCorrection"];
            sell?: components["schemas"]["SideCorrection"];
            note?: components["schemas"]["Note"];
        };
        NewMultiSymbolEvent: {
            /** @description At least five. */
            symbols: components["schemas"]["Ticker"][];
            from: components["schemas"]["Time"];
            /** @description At most five minutes after `from`. */
            to: components["schemas"]["Time"];
            note?: components["schemas"]["Note"];
        };
        DeclaredEvent: {
            id: components["schemas"]["Id"];
            symbols: components["schemas"]["Ticker"][];
            from: components["schemas"]["Time"];
            to: components["schemas"]["Time"];
        };
        DeclaredEventList: {
            data: components["schemas"]["DeclaredEvent"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        MultiSymbolEvent: components["schemas"]["DeclaredEvent"] & {
            review_ids: components["schemas"]["Id"][];
        };
        /** @enum {string} */
        IndexName: "sp500" | "djia";
        /** @enum {string} */
        HaltReason: "news" | "regulatory" | "operational" | "circuit_breaker" | "luld_pause" | "ipo";
        /**
         * @example {
         *       "messages": [
         *         {
         *           "type": "quote",
         *           "symbol": "XYZ",
         *           "venue": "ARCA",
         *           "bid": "134.50",
         *           "bid_qty": 500,
         *           "ask": "134.52",
         *           "ask_qty": 300
         *         },
         *         {
         *           "type": "print",
         *           "symbol": "XYZ",
         *           "price": "134.51",
         *           "qty": 100,
         *           "primary": true
         *         }
         *       ]
         *     }
         */
        TapeRequest: {
            messages: components["schemas"]["TapeMessage"][];
        };
        TapeMessage: components["schemas"]["TapeQuote"] | components["schemas"]["TapePrint"] | components["schemas"]["TapeBands"] | components["schemas"]["TapeHalt"] | components["schemas"]["TapeResume"] | components["schemas"]["TapeIndex"] | components["schemas"]["TapeIndexClose"] | components["schemas"]["TapeRouteResult"];
        /** @description Replaces an away venue's best bid and offer. A side without a price, or with 0 shares, is empty. */
        TapeQuote: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "quote";
            symbol: components["schemas"]["Ticker"];
            venue: components["schemas"]["VenueCode"];
            bid?: string | number | null;
            /** @description Required with a `bid`. */
            bid_qty?: components["schemas"]["Shares"];
            ask?: string | number | null;
            /** @description Required with an `ask`. */
            ask_qty?: components["schemas"]["Shares"];
        };
        /** @description A trade on another venue. */
        TapePrint: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "print";
            symbol: components["schemas"]["Ticker"];
            price: components["schemas"]["PriceInput"];
            qty: components["schemas"]["Qty"];
            venue?: components["schemas"]["VenueCode"];
            /**
             * @description Whether the symbol's primary market printed it.
             * @default false
             */
            primary?: boolean;
            /**
             * @description Whether it sets the last sale.
             * @default true
             */
            eligible?: boolean;
        };
        /** @description The price bands of a symbol listed elsewhere. */
        TapeBands: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "bands";
            symbol: components["schemas"]["Ticker"];
            lower: components["schemas"]["PriceInput"];
            upper: components["schemas"]["PriceInput"];
            /** @description A time in the past opens a review of each trade since then that lies outside them. */
            effective_at?: components["schemas"]["Time"];
        };
        /** @description Halts a symbol or, without one, the market. */
        TapeHalt: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "halt";
            symbol?: components["schemas"]["Ticker"];
            reason?: components["schemas"]["HaltReason"];
        };
        /** @description Lifts the halts that the tape brought on a symbol or, without one, on the market. */
        TapeResume: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "resume";
            symbol?: components["schemas"]["Ticker"];
        };
        /** @description An index's latest value, which can trip a circuit breaker. */
        TapeIndex: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "index";
            index: components["schemas"]["IndexName"];
            value: components["schemas"]["IndexInput"];
        };
        /** @description An index's close, rounded to 0.01. The circuit breakers' levels come from these. */
        TapeIndexClose: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "index_close";
            index: components["schemas"]["IndexName"];
            date: components["schemas"]["Date"];
            value: components["schemas"]["IndexInput"];
        };
        /** @description What an away venue filled of a route. The rest goes back to the order. */
        TapeRouteResult: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "route_result";
            route_id: components["schemas"]["Id"];
            qty: components["schemas"]["Shares"];
            /** @description The route's own price, unless the fill was better. */
            price?: components["schemas"]["PriceInput"];
        };
        TapeResult: {
            /** @description How many messages were taken. */
            count: number;
        };
        /** @description Shares sent to an away venue. */
        Route: {
            id: components["schemas"]["Id"];
            order_id: components["schemas"]["Id"];
            symbol: components["schemas"]["Ticker"];
            side: components["schemas"]["Side"];
            venue: components["schemas"]["VenueCode"];
            qty: components["schemas"]["Shares"];
            price: components["schemas"]["Price"];
            created_at: components["schemas"]["Time"];
        };
        RouteList: {
            data: components["schemas"]["Route"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        RouteResolution: {
            /** @description The shares that filled; 0 for none. */
            qty: components["schemas"]["Shares"];
            /** @description The route's own price, unless the fill was better. */
            price?: components["schemas"]["PriceInput"];
            note?: components["schemas"]["Note"];
        };
        /** @description The sizes are what is left after our routes. */
        AwayQuote: {
            venue: components["schemas"]["VenueCode"];
            bid: components["schemas"]["OptionalPrice"];
            bid_qty: components["schemas"]["Shares"];
            ask: components["schemas"]["OptionalPrice"];
            ask_qty: components["schemas"]["Shares"];
            time: components["schemas"]["Time"];
        };
        AwayQuoteList: {
            data: components["schemas"]["AwayQuote"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        NewSelfHelp: {
            venue: components["schemas"]["VenueCode"];
            note?: components["schemas"]["Note"];
        };
        SelfHelp: {
            venue: components["schemas"]["VenueCode"];
            declared: boolean;
        };
        SelfHelpList: {
            data: components["schemas"]["SelfHelp"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        /** @enum {string} */
        Phase: "pre_market" | "regular" | "post_market" | "closed";
        Market: {
            run_id: components["schemas"]["Id"];
            production: boolean;
            time: components["schemas"]["Time"];
            /** @description Today or, on a day without trading, the next trading day. */
            trading_date: components["schemas"]["Date"];
            phase: components["schemas"]["Phase"];
            /**
             * @description `manual`, `real` for the wall clock, or a rate such as `1x` or `60x`.
             * @example 1x
             */
            clock: string;
            /** @description Whether the whole market is halted. */
            halted: boolean;
            /** @description When a timed halt ends. */
            resumes_at: components["schemas"]["OptionalTime"];
            /** @description The index of the circuit breakers in force. */
            breaker_index: components["schemas"]["IndexName"];
            /** @description The index value at which level 1 is reached. Null without the closes that the rule needs. */
            level_1: components["schemas"]["OptionalPrice"];
            level_2: components["schemas"]["OptionalPrice"];
            level_3: components["schemas"]["OptionalPrice"];
            /** @description That index's latest value today. */
            index_value: components["schemas"]["OptionalPrice"];
            /** @description The deepest level reached today; 0 for none. */
            level_reached: number;
            /** @description The away venues whose quotes are ignored. */
            self_help: components["schemas"]["VenueCode"][];
        };
        /** @enum {string} */
        SymbolState: "trading" | "halted" | "quote_only" | "closed";
        /**
         * @description The Limit Up-Limit Down tier.
         * @enum {integer}
         */
        Tier: 1 | 2;
        /** @description An ETP's leverage, in steps of 0.01. */
        Leverage: number;
        Symbol: {
            symbol: components["schemas"]["Ticker"];
            name: string;
            /** @description Listed here: we run its auctions and compute its bands. */
            listed: boolean;
            tier: components["schemas"]["Tier"];
            etp: boolean;
            leverage: components["schemas"]["Leverage"];
            djia_component: boolean;
            issue_price: components["schemas"]["OptionalPrice"];
            round_lot: components["schemas"]["Shares"];
            previous_close: components["schemas"]["OptionalPrice"];
            /** @description Whether the primary market has printed a trade since 09:30. */
            primary_open: boolean;
            state: components["schemas"]["SymbolState"];
            /**
             * @description That of the oldest halt that holds it.
             * @enum {string|null}
             */
            halt_reason: "news" | "regulatory" | "operational" | "circuit_breaker" | "luld_pause" | "ipo" | null;
            /** @description The latest eligible trade today, here or on the tape, else the previous close. */
            last_price: components["schemas"]["OptionalPrice"];
            /** @description Shares traded here today. */
            volume: components["schemas"]["Shares"];
            official_open: components["schemas"]["OptionalPrice"];
            official_close: components["schemas"]["OptionalPrice"];
            /** @description Our own quote: the best price at which a round lot is displayed. */
            bid: components["schemas"]["OptionalPrice"];
            bid_qty: components["schemas"]["Shares"];
            ask: components["schemas"]["OptionalPrice"];
            ask_qty: components["schemas"]["Shares"];
            /** @description The better of our own bid and the best away bid. */
            protected_bid: components["schemas"]["OptionalPrice"];
            protected_offer: components["schemas"]["OptionalPrice"];
            /** @enum {string} */
            quote_state: "normal" | "locked" | "crossed";
            luld_reference: components["schemas"]["OptionalPrice"];
            lower_band: components["schemas"]["OptionalPrice"];
            upper_band: components["schemas"]["OptionalPrice"];
            /** @enum {string} */
            limit_state: "none" | "limit_up" | "limit_down" | "straddle";
            short_sale_restricted: boolean;
        };
        SymbolList: {
            data: components["schemas"]["Symbol"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        /**
         * @example {
         *       "symbol": "XYZ",
         *       "previous_close": "134.50"
         *     }
         */
        NewSymbol: {
            symbol: components["schemas"]["Ticker"];
            name?: components["schemas"]["Name"];
            /** @default false */
            listed?: boolean;
            /** @description 1 by default. */
            tier?: components["schemas"]["Tier"];
            /** @default false */
            etp?: boolean;
            leverage?: components["schemas"]["Leverage"];
            /** @default false */
            djia_component?: boolean;
            /** @description With it, a listed symbol awaits its IPO. */
            issue_price?: components["schemas"]["PriceInput"];
            round_lot?: components["schemas"]["FixedRoundLot"];
            /** @description Without it, the rules that need one wait for the first trade. */
            previous_close?: components["schemas"]["PriceInput"];
            /** @description By default, true in regular hours. */
            primary_open?: boolean;
            note?: components["schemas"]["Note"];
        };
        /**
         * @example {
         *       "tier": 2
         *     }
         */
        SymbolChanges: {
            name?: components["schemas"]["Name"];
            tier?: components["schemas"]["Tier"];
            etp?: boolean;
            leverage?: components["schemas"]["Leverage"];
            djia_component?: boolean;
            round_lot?: components["schemas"]["FixedRoundLot"];
            previous_close?: components["schemas"]["PriceInput"];
            primary_open?: boolean;
            note?: components["schemas"]["Note"];
        };
        /** @description Fixes the round lot. With null, it follows the rules in force. */
        FixedRoundLot: number | null;
        /**
         * @description A price and the shares displayed at it.
         * @example [
         *       "134.50",
         *       400
         *     ]
         */
        BookLevel: [
            components["schemas"]["Price"],
            components["schemas"]["Shares"]
        ];
        Book: {
            symbol: components["schemas"]["Ticker"];
            /** @description That of the latest message on the symbol's `book` channel. */
            seq: number;
            /** @description Best first. */
            bids: components["schemas"]["BookLevel"][];
            asks: components["schemas"]["BookLevel"][];
            /** @description The unsigned CRC-32 of the best ten bids and then the best ten asks, each as `price:qty`, joined by commas. It does not depend on `depth`. */
            checksum: number;
        };
        QueueEntry: {
            order_id: components["schemas"]["Id"];
            member: components["schemas"]["Mpid"];
            /** @enum {string} */
            place: "held" | "displayed" | "zero_display" | "waiting";
            shown_qty: components["schemas"]["Shares"];
            shown_price: components["schemas"]["OptionalPrice"];
            /** @description Left out for a viewer. */
            order?: components["schemas"]["Order"];
        };
        /** @description Orders whose shares are all held for routes or deliveries come first, parked and waiting ones last. */
        Queue: {
            symbol: components["schemas"]["Ticker"];
            bids: components["schemas"]["QueueEntry"][];
            asks: components["schemas"]["QueueEntry"][];
            /** @description Whether a side has more entries than `limit`. */
            truncated: boolean;
        };
        /** @enum {string} */
        AuctionType: "open" | "close" | "ipo" | "halt";
        Auction: {
            symbol: components["schemas"]["Ticker"];
            auction_type: components["schemas"]["AuctionType"];
            /** @description Null while a halt has no end in sight. */
            scheduled_at: components["schemas"]["OptionalTime"];
            extensions: number;
            /** @description Exactly what would print if the auction ran now. */
            match_price: components["schemas"]["OptionalPrice"];
            match_qty: components["schemas"]["Shares"];
            /** @description The same without the collar. */
            indicative_price: components["schemas"]["OptionalPrice"];
            /** @description The same without the collar, from auction orders alone. */
            auction_only_price: components["schemas"]["OptionalPrice"];
            /** @description The price within our quote that pairs the most auction orders. */
            reference_price: components["schemas"]["OptionalPrice"];
            /** @description Auction shares willing to buy at the reference price. */
            reference_buy_qty: components["schemas"]["Shares"];
            reference_sell_qty: components["schemas"]["Shares"];
            /** @description Of the prices that match the most shares, the one nearest this prints. */
            tie_breaker: components["schemas"]["OptionalPrice"];
            collar_low: components["schemas"]["OptionalPrice"];
            collar_high: components["schemas"]["OptionalPrice"];
        };
        AuctionList: {
            data: components["schemas"]["Auction"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        AuctionStatus: {
            symbol: components["schemas"]["Ticker"];
            state: components["schemas"]["SymbolState"];
            /** @description The symbol's next auction, if it has one left today. */
            auction?: components["schemas"]["Auction"];
        };
        AuctionResult: {
            symbol: components["schemas"]["Ticker"];
            auction_type: components["schemas"]["AuctionType"];
            time: components["schemas"]["Time"];
            /** @description With no shares matched, the final last sale. */
            price: components["schemas"]["OptionalPrice"];
            qty: components["schemas"]["Shares"];
            /** @description Its print, if shares matched. */
            trade_id: components["schemas"]["OptionalId"];
        };
        AuctionResultList: {
            data: components["schemas"]["AuctionResult"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        Bands: {
            time: components["schemas"]["Time"];
            luld_reference: components["schemas"]["OptionalPrice"];
            lower_band: components["schemas"]["OptionalPrice"];
            upper_band: components["schemas"]["OptionalPrice"];
        };
        BandsList: {
            data: components["schemas"]["Bands"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        OfficialPrices: {
            date: components["schemas"]["Date"];
            open: components["schemas"]["OptionalPrice"];
            close: components["schemas"]["OptionalPrice"];
        };
        OfficialPricesList: {
            data: components["schemas"]["OfficialPrices"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        /**
         * @example {
         *       "symbol": "XYZ",
         *       "reason": "news"
         *     }
         */
        NewHalt: {
            /** @description Without it, the whole market halts. */
            symbol?: components["schemas"]["Ticker"];
            /** @description By default `news` for a symbol, and `operational` for the market. */
            reason?: components["schemas"]["HaltReason"];
            note?: components["schemas"]["Note"];
        };
        QuoteOnlyPeriod: {
            symbol: components["schemas"]["Ticker"];
            auction_type: components["schemas"]["AuctionType"];
            reason: components["schemas"]["HaltReason"];
            started_at: components["schemas"]["Time"];
        };
        QuoteOnlyPeriodList: {
            data: components["schemas"]["QuoteOnlyPeriod"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        AuctionCurves: {
            symbol: components["schemas"]["Ticker"];
            /** @description At each limit price, lowest first, all the shares willing to buy and to sell there, market orders included. */
            points: {
                price: components["schemas"]["Price"];
                buy_qty: components["schemas"]["Shares"];
                sell_qty: components["schemas"]["Shares"];
            }[];
            market_buy_qty: components["schemas"]["Shares"];
            market_sell_qty: components["schemas"]["Shares"];
        };
        Halt: {
            id: components["schemas"]["Id"];
            /** @description Null for the whole market. */
            symbol: string | null;
            reason: components["schemas"]["HaltReason"];
            /**
             * @description `venue` when a rule started it.
             * @enum {string}
             */
            source: "operator" | "tape" | "venue";
            started_at: components["schemas"]["Time"];
            /** @description When it ends by itself. */
            ends_at: components["schemas"]["OptionalTime"];
            /** @description Null while it is in force. */
            lifted_at: components["schemas"]["OptionalTime"];
            /** @enum {string|null} */
            breaker_index: "sp500" | "djia" | null;
            breaker_level: number | null;
        };
        HaltList: {
            data: components["schemas"]["Halt"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        NewApproval: {
            symbol: components["schemas"]["Ticker"];
            note?: components["schemas"]["Note"];
        };
        Approval: {
            symbol: components["schemas"]["Ticker"];
            officers: components["schemas"]["Name"][];
            /** @description Whether two officers have approved. */
            approved: boolean;
        };
        ApprovalList: {
            data: components["schemas"]["Approval"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        Rule: {
            /** @example luld */
            id: string;
            from: components["schemas"]["Date"];
            /** @description Its last day. */
            until: components["schemas"]["OptionalDate"];
            /** @description On the trading date. */
            in_force: boolean;
            /** @description The rule whose dates it follows. */
            tied_to: string | null;
            /** @description The rule that `from: null` ties it to, whether or not it is tied now. */
            pilot: string | null;
            /** @description Its first day in history. Null for a rule with a pilot. */
            default_from: components["schemas"]["OptionalDate"];
            source: string;
            /** @description What holds while it is in force. */
            effect: string;
            otherwise: string;
        };
        RuleList: {
            data: components["schemas"]["Rule"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        /**
         * @example {
         *       "from": "2013-04-08",
         *       "until": null
         *     }
         */
        RuleChanges: {
            /** @description Null ties a tied rule to its pilot again. */
            from?: components["schemas"]["OptionalDate"];
            /** @description Its last day, or null for no end. */
            until?: components["schemas"]["OptionalDate"];
            note?: components["schemas"]["Note"];
        };
        OrderTerm: {
            /** @example post_only */
            term: string;
            /** @enum {string} */
            kind: "modifier" | "time_in_force" | "field" | "retired";
            order_types: ("limit" | "market" | "cross")[];
            effect: string;
            implies: string[];
            /** @description At least one of these must be given too. */
            needs: string[];
            incompatible_with: string[];
            /** @description The dated rule without which it is not available. */
            rule: string | null;
            /** @description What to send in place of a retired term. */
            replacement: string | null;
            /** @description The operator's switch. */
            enabled: boolean;
            /** @description A change to the switch that has been announced for a later date. */
            scheduled: {
                enabled: boolean;
                from: components["schemas"]["Date"];
            } | null;
            /** @description Whether an order may use it today. */
            available: boolean;
        };
        OrderTermList: {
            data: components["schemas"]["OrderTerm"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        /**
         * @example {
         *       "enabled": false
         *     }
         */
        OrderTermSwitch: {
            enabled: boolean;
            /** @description A later date. Without it, the change applies at once. */
            from?: components["schemas"]["Date"];
            note?: components["schemas"]["Note"];
        };
        /** @description `SettingsChanges` says what each means. */
        Settings: {
            delivery_timeout_ms: number;
            do_not_display_min_qty: number;
            cash_cutoff_minute: number;
            sellers_option_max_days: number;
            open_cutoff_ms: number;
            close_cutoff_ms: number;
            halt_quote_only_ms: number;
            ipo_quote_only_ms: number;
            extension_ms: number;
            max_extensions: number;
            extension_move_percent: number;
            extension_move_cents: number;
            extension_window_ms: number;
            auction_feed_interval_ms: number;
            max_open_orders_per_port: number;
            max_trades_per_sweep: number;
            market_data_needs_key: number;
        };
        /**
         * @example {
         *       "delivery_timeout_ms": 1000
         *     }
         */
        SettingsChanges: {
            /** @description How long the owner of an Order Delivery order has to answer. */
            delivery_timeout_ms?: number;
            /** @description The least quantity of a do_not_display order. */
            do_not_display_min_qty?: number;
            /** @description The last minute after midnight, New York time, at which a cash cross may arrive. */
            cash_cutoff_minute?: number;
            /** @description The most calendar days until a seller's option settles. */
            sellers_option_max_days?: number;
            /** @description How long before the open its auction orders are frozen. */
            open_cutoff_ms?: number;
            /** @description How long before the close its auction orders are frozen. */
            close_cutoff_ms?: number;
            /** @description The quote-only period before a halt auction. */
            halt_quote_only_ms?: number;
            /** @description The quote-only period before an IPO auction. */
            ipo_quote_only_ms?: number;
            /** @description How much an extension adds to a quote-only period. */
            extension_ms?: number;
            /** @description How often a quote-only period extends itself. */
            max_extensions?: number;
            /** @description The move in the indicative price that extends a quote-only period. */
            extension_move_percent?: number;
            /** @description The least that this move must be. */
            extension_move_cents?: number;
            /** @description The time before the auction over which that move is measured. */
            extension_window_ms?: number;
            /** @description The time between auction updates, and between price indications. */
            auction_feed_interval_ms?: number;
            /** @description How many open orders a port may have. */
            max_open_orders_per_port?: number;
            /** @description How many resting orders, or slices of them, one order may meet at one time. */
            max_trades_per_sweep?: number;
            /** @description With 1, public market data is closed to anonymous users. */
            market_data_needs_key?: number;
            note?: components["schemas"]["Note"];
        };
        TradingDay: {
            date: components["schemas"]["Date"];
            open: components["schemas"]["Time"];
            close: components["schemas"]["Time"];
            early_close: boolean;
            pre_market_open: components["schemas"]["Time"];
            post_market_close: components["schemas"]["Time"];
        };
        TradingDayList: {
            data: components["schemas"]["TradingDay"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        /**
         * @example {
         *       "date": "2013-06-07",
         *       "reason": "Hurricane"
         *     }
         */
        NewClosure: {
            date: components["schemas"]["Date"];
            /** @description An early close on that date. Without it, the market stays closed all day. */
            close_at?: components["schemas"]["Time"];
            reason?: components["schemas"]["Name"];
            note?: components["schemas"]["Note"];
        };
        Closure: {
            date: components["schemas"]["Date"];
            /** @description Null when the market stays closed all day. */
            close_at: components["schemas"]["OptionalTime"];
            reason: string;
        };
        ClosureList: {
            data: components["schemas"]["Closure"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        Member: {
            mpid: components["schemas"]["Mpid"];
            name: string;
            /** @description Another member, or itself. */
            clearing_firm: components["schemas"]["Mpid"];
            /** @description Whether it may send Order Delivery orders. */
            order_delivery: boolean;
            qip_market_maker: boolean;
            /** @description Whether it is the venue's own router. */
            affiliate: boolean;
            /** @description The members that may send crosses in its name. */
            brokers: components["schemas"]["Mpid"][];
            limits: components["schemas"]["RiskLimits"];
            /** @description Whether its kill switch is on. */
            killed: boolean;
            created_at: components["schemas"]["Time"];
        };
        MemberList: {
            data: components["schemas"]["Member"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        /**
         * @example {
         *       "mpid": "ABCD",
         *       "name": "Abcd Securities"
         *     }
         */
        NewMember: {
            mpid: components["schemas"]["Mpid"];
            name?: components["schemas"]["Name"];
            /** @description Itself by default. */
            clearing_firm?: components["schemas"]["Mpid"];
            order_delivery?: boolean;
            qip_market_maker?: boolean;
            affiliate?: boolean;
            brokers?: components["schemas"]["Mpid"][];
            note?: components["schemas"]["Note"];
        };
        /**
         * @example {
         *       "order_delivery": true
         *     }
         */
        MemberChanges: {
            name?: components["schemas"]["Name"];
            clearing_firm?: components["schemas"]["Mpid"];
            order_delivery?: boolean;
            qip_market_maker?: boolean;
            affiliate?: boolean;
            brokers?: components["schemas"]["Mpid"][];
            note?: components["schemas"]["Note"];
        };
        /** @enum {string} */
        PortKind: "order_entry" | "bulk_quoting" | "clearing_drop" | "market_data" | "tape";
        Port: {
            id: components["schemas"]["Id"];
            member: string | null;
            kind: components["schemas"]["PortKind"];
            name: string;
            enabled: boolean;
            rate_limit: components["schemas"]["RateLimit"];
            /** @description 0 while its dead-man switch is off. */
            dead_man_timeout_ms: number;
            created_at: components["schemas"]["Time"];
        };
        /** @description A port and, with `activity=true`, how it is connected to the node that answered. */
        PortStatus: components["schemas"]["Port"] & {
            /** @description The sockets that are signed in with its key. */
            connections?: number;
            /** @description Wall time since its last request, over REST or a socket. Null if the node has seen none since it started. */
            idle_ms?: number | null;
        };
        PortWithKey: components["schemas"]["Port"] & {
            /** @description The venue keeps only its hash. */
            key: string;
        };
        PortList: {
            data: components["schemas"]["PortStatus"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        /**
         * @example {
         *       "member": "ABCD",
         *       "kind": "order_entry"
         *     }
         */
        NewPort: {
            /** @description Only a `tape` or `market_data` port can be without one. */
            member?: components["schemas"]["Mpid"];
            kind: components["schemas"]["PortKind"];
            name?: components["schemas"]["Name"];
            rate_limit?: components["schemas"]["RateLimit"];
            note?: components["schemas"]["Note"];
        };
        /**
         * @example {
         *       "enabled": false
         *     }
         */
        PortChanges: {
            name?: components["schemas"]["Name"];
            enabled?: boolean;
            rate_limit?: components["schemas"]["RateLimit"];
            note?: components["schemas"]["Note"];
        };
        /** @description Requests a second of wall time, over REST and the socket together. 0 is no limit. Null is the default: 1,000 in production, and none in a sandbox. */
        RateLimit: number | null;
        /** @description Null is no limit. `RiskLimitChanges` says what each means. */
        RiskLimits: {
            max_order_qty: number | null;
            max_order_value: components["schemas"]["OptionalPrice"];
            max_open_value: components["schemas"]["OptionalPrice"];
            max_daily_value: components["schemas"]["OptionalPrice"];
            /** @example 5.00 */
            max_distance_percent: string | null;
            restricted_symbols: components["schemas"]["Ticker"][];
        };
        /**
         * @example {
         *       "max_order_qty": 10000,
         *       "max_open_value": "5000000.00",
         *       "max_distance_percent": 5
         *     }
         */
        RiskLimitChanges: {
            /** @description Shares in one order. */
            max_order_qty?: number | null;
            /** @description Dollars in one order. */
            max_order_value?: components["schemas"]["OptionalDecimalInput"];
            /** @description Dollars in all open orders, buys and sells alike. */
            max_open_value?: components["schemas"]["OptionalDecimalInput"];
            /** @description Dollars in open orders and today's fills together. */
            max_daily_value?: components["schemas"]["OptionalDecimalInput"];
            /** @description How far a limit price may be through the last sale, in steps of 0.01. */
            max_distance_percent?: components["schemas"]["OptionalDecimalInput"];
            /** @description The symbols that it may not trade. It replaces the list. */
            restricted_symbols?: components["schemas"]["Ticker"][];
            note?: components["schemas"]["Note"];
        };
        KillSwitch: {
            member: components["schemas"]["Mpid"];
            killed: boolean;
            /** @description How many orders this request canceled. */
            count: number;
        };
        /**
         * @description A `viewer` reads all but hidden shares and drafts. An `operator` reads all, and runs halts, auctions, reviews, kill switches and the sandbox. A `senior_officer` also changes rules and fees, and approves market orders. An `admin` does all but approve market orders, and manages members, ports, symbols and operators.
         * @enum {string}
         */
        Role: "viewer" | "operator" | "senior_officer" | "admin";
        Operator: {
            id: components["schemas"]["Id"];
            name: components["schemas"]["Name"];
            role: components["schemas"]["Role"];
            enabled: boolean;
            /** @description False while an appointment as senior officer awaits a second person. */
            confirmed: boolean;
            /** @description Who made that appointment. */
            appointed_by: string | null;
            /** @description False until a senior officer has set their own token. */
            enrolled: boolean;
            created_at: components["schemas"]["Time"];
        };
        OperatorWithSecret: components["schemas"]["Operator"] & {
            /** @description The operator's new token. The venue keeps only its hash. */
            token?: string;
            /** @description In its place, for `POST /v1/admin/enrollment`. */
            enrollment_code?: string;
        };
        OperatorList: {
            data: components["schemas"]["Operator"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        /**
         * @example {
         *       "name": "Dana",
         *       "role": "operator"
         *     }
         */
        NewOperator: {
            /** @description Unique, whatever the letter case. */
            name: components["schemas"]["Name"];
            role: components["schemas"]["Role"];
            note?: components["schemas"]["Note"];
        };
        /**
         * @example {
         *       "enabled": false
         *     }
         */
        OperatorChanges: {
            role?: components["schemas"]["Role"];
            enabled?: boolean;
            note?: components["schemas"]["Note"];
        };
        /**
         * @description One of the two.
         * @example {
         *       "token": "cs_example"
         *     }
         */
        SignIn: {
            /** @description An operator's token. */
            token?: string;
            /** @description The code in the link that a sandbox prints. */
            code?: string;
        };
        Session: {
            /** @description Null when nobody is signed in. */
            operator: components["schemas"]["Operator"] | null;
            /** @enum {string|null} */
            role: "viewer" | "operator" | "senior_officer" | "admin" | null;
            /** @description The ids of the operations that the operator may call on this venue. */
            operations: string[];
            /** @description On the wall clock. Null for a token. */
            expires_at: components["schemas"]["OptionalTime"];
        };
        Enrollment: {
            enrollment_code: string;
            /** @description 32 to 255 random printable ASCII characters, without spaces. */
            token: string;
        };
        /** @description One side of a trade. A `correction` replaces the record of the same `execution_id`, and a `cancel` takes it back: it shows the quantity and fee that no longer stand. */
        ClearingRecord: {
            /** @description Counts the recipient's records from 1, without gaps, across runs. */
            seq: number;
            /** @description When the record was made. */
            time: components["schemas"]["Time"];
            /** @enum {string} */
            action: "new" | "correction" | "cancel";
            trade_id: components["schemas"]["Id"];
            /** @description How often the trade has been corrected or busted. */
            correction_number: number;
            /** @description The same on all records of this side of the trade. */
            execution_id: components["schemas"]["Id"];
            order_id: components["schemas"]["Id"];
            client_order_id: components["schemas"]["ClientOrderId"];
            symbol: components["schemas"]["Ticker"];
            side: components["schemas"]["Side"];
            qty: components["schemas"]["Shares"];
            price: components["schemas"]["Price"];
            trade_time: components["schemas"]["Time"];
            trade_date: components["schemas"]["Date"];
            settlement: components["schemas"]["Settlement"];
            settlement_date: components["schemas"]["Date"];
            member: components["schemas"]["Mpid"];
            account: string | null;
            clearing_firm: components["schemas"]["Mpid"];
            /** @description Null for an away fill. */
            contra_member: string | null;
            contra_clearing_firm: string | null;
            liquidity: components["schemas"]["Liquidity"];
            /** @description `CURB`, or the away venue. */
            venue: components["schemas"]["VenueCode"];
            /** @description A rebate is negative. */
            fee: components["schemas"]["Price"];
        };
        ClearingRecordList: {
            data: components["schemas"]["ClearingRecord"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        Position: {
            member: components["schemas"]["Mpid"];
            account: string | null;
            symbol: components["schemas"]["Ticker"];
            /** @description Negative for a short position. */
            net_qty: number;
            bought_qty: components["schemas"]["Shares"];
            sold_qty: components["schemas"]["Shares"];
            bought_value: components["schemas"]["Price"];
            sold_value: components["schemas"]["Price"];
            /** @description Negative if the rebates are more. */
            fees: components["schemas"]["Price"];
        };
        PositionList: {
            data: components["schemas"]["Position"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        /**
         * @description A fill's fee is named for its liquidity.
         * @enum {string}
         */
        FeeKind: "added" | "removed" | "auction" | "cross" | "routed" | "order_entry_port" | "bulk_quoting_port" | "clearing_drop";
        /** @description Where several rows of a kind cover a date, the one added last is in force. */
        Fee: {
            id: components["schemas"]["Id"];
            kind: components["schemas"]["FeeKind"];
            from: components["schemas"]["Date"];
            /** @description Its last day. */
            until: components["schemas"]["OptionalDate"];
            /** @description For a share or, with a port's fee, for a port and a month. A rebate is negative. */
            amount: components["schemas"]["Price"];
            /** @description In place of `amount` for a fill below $1, the part of its value. 0.003 is 0.3%. */
            below_dollar_rate: components["schemas"]["OptionalPrice"];
            /** @description Whether a `qip_market_maker` pays nothing. */
            waived_for_qip: boolean;
            /** @description Today. */
            in_force: boolean;
        };
        FeeList: {
            data: components["schemas"]["Fee"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        /**
         * @example {
         *       "kind": "removed",
         *       "amount": "0.0025",
         *       "from": "2013-07-01"
         *     }
         */
        NewFee: {
            kind: components["schemas"]["FeeKind"];
            /** @description `removed` may be at most 0.0030, else `access_fee_cap`. */
            amount: components["schemas"]["MoneyInput"];
            /** @description Today by default. */
            from?: components["schemas"]["Date"];
            until?: components["schemas"]["OptionalDate"];
            /** @description By default the same figure as `amount` for `removed`, 0 for `added`, and null for the others, which then charge `amount` at any price. */
            below_dollar_rate?: components["schemas"]["OptionalDecimalInput"];
            /**
             * @description For a monthly port fee.
             * @default false
             */
            waived_for_qip?: boolean;
            note?: components["schemas"]["Note"];
        };
        InvoiceLine: {
            /**
             * @description A liquidity is the month's fills of that kind. `adjustment` is this month's busts and corrections of trades of closed months.
             * @enum {string}
             */
            kind: "added" | "removed" | "auction" | "cross" | "routed" | "adjustment" | "order_entry_port" | "bulk_quoting_port" | "clearing_drop" | "credit";
            /** @description Shares, or ports. */
            qty: number;
            /** @description The sum before rounding. */
            exact_amount: components["schemas"]["Price"];
            /** @description Rounded half up to the cent. What the venue owes is negative. */
            amount: components["schemas"]["Price"];
            waived: boolean;
            /** @description Why a credit was given. */
            reason: string | null;
            port_ids: components["schemas"]["Id"][];
            /** @description On `adjustment`. */
            trade_ids: components["schemas"]["Id"][];
            /** @description Where to find what the line adds up, for a person. */
            trace: string;
        };
        /** @description As CSV it is a row for each line, after `run_id`, `member`, `month` and `status`. */
        Invoice: {
            run_id: components["schemas"]["Id"];
            member: components["schemas"]["Mpid"];
            month: components["schemas"]["Month"];
            /**
             * @description A closed invoice never changes.
             * @enum {string}
             */
            status: "open" | "closed";
            closed_at: components["schemas"]["OptionalTime"];
            lines: components["schemas"]["InvoiceLine"][];
            total: components["schemas"]["Price"];
        };
        InvoiceList: {
            data: components["schemas"]["Invoice"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        /**
         * @example {
         *       "member": "ABCD",
         *       "amount": "250.00",
         *       "reason": "Outage of 3 June"
         *     }
         */
        NewCredit: {
            member: components["schemas"]["Mpid"];
            /** @description Whole cents, above zero. */
            amount: components["schemas"]["MoneyInput"];
            /** @description The member reads it on the invoice. */
            reason: components["schemas"]["Name"];
            note?: components["schemas"]["Note"];
        };
        /** @description Exactly one of these, with the fields of the route that makes the change at once. */
        PlannedChange: {
            rule?: {
                id: string;
                from?: components["schemas"]["OptionalDate"];
                until?: components["schemas"]["OptionalDate"];
            };
            order_term?: {
                term: string;
                enabled: boolean;
                from?: components["schemas"]["Date"];
            };
            fee?: {
                kind: components["schemas"]["FeeKind"];
                amount: components["schemas"]["MoneyInput"];
                /** @description By default the day of publication. */
                from?: components["schemas"]["Date"];
                until?: components["schemas"]["OptionalDate"];
                below_dollar_rate?: components["schemas"]["OptionalDecimalInput"];
                waived_for_qip?: boolean;
            };
        };
        /** @description Plain text. */
        NoticeBody: string;
        Notice: {
            id: components["schemas"]["Id"];
            title: string;
            body: components["schemas"]["NoticeBody"];
            /** @description Left out if it changes nothing. */
            change?: components["schemas"]["PlannedChange"];
            published_at: components["schemas"]["Time"];
        };
        NoticeList: {
            data: components["schemas"]["Notice"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        Draft: {
            /** @description Drafts are numbered apart from notices. */
            id: components["schemas"]["Id"];
            title: string;
            body: components["schemas"]["NoticeBody"];
            change?: components["schemas"]["PlannedChange"];
            /** @description Who wrote to it last. */
            drafted_by: string;
            drafted_at: components["schemas"]["Time"];
        };
        DraftList: {
            data: components["schemas"]["Draft"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        /**
         * @example {
         *       "title": "A lower taker fee",
         *       "change": {
         *         "fee": {
         *           "kind": "removed",
         *           "amount": "0.0025",
         *           "from": "2013-07-01"
         *         }
         *       }
         *     }
         */
        NewDraft: {
            title: components["schemas"]["Name"];
            body?: components["schemas"]["NoticeBody"];
            change?: components["schemas"]["PlannedChange"];
            note?: components["schemas"]["Note"];
        };
        DraftChanges: {
            title?: components["schemas"]["Name"];
            body?: components["schemas"]["NoticeBody"];
            /** @description It replaces the planned change. */
            change?: components["schemas"]["PlannedChange"];
            note?: components["schemas"]["Note"];
        };
        DiscardedDraft: {
            id: components["schemas"]["Id"];
        };
        IndexClose: {
            index: components["schemas"]["IndexName"];
            date: components["schemas"]["Date"];
            /** @description Rounded to 0.01. */
            value: components["schemas"]["IndexInput"];
        };
        /**
         * @example {
         *       "kind": "symbols",
         *       "rows": [
         *         {
         *           "symbol": "XYZ",
         *           "previous_close": "134.50"
         *         }
         *       ]
         *     }
         */
        ImportRequest: {
            /** @enum {string} */
            kind: "symbols" | "members" | "index" | "fees";
            /** @description Each has the shape that goes with `kind`, in this order, without a `note` of its own. */
            rows: (components["schemas"]["NewSymbol"] | components["schemas"]["NewMember"] | components["schemas"]["IndexClose"] | components["schemas"]["NewFee"])[];
            note?: components["schemas"]["Note"];
        };
        ImportResult: {
            added: number;
            updated: number;
        };
        AuditEntry: {
            id: components["schemas"]["Id"];
            run_id: components["schemas"]["Id"];
            time: components["schemas"]["Time"];
            /** @description The operator's name, or `system`. */
            by: string;
            /** @example halt */
            action: string;
            /** @description What was asked for, without any secret. */
            details: {
                [key: string]: unknown;
            };
            note: string | null;
        };
        AuditList: {
            data: components["schemas"]["AuditEntry"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        Run: {
            id: components["schemas"]["Id"];
            started_at: components["schemas"]["Time"];
            /** @description On the run's own clock. Null for the current run. */
            ended_at: components["schemas"]["OptionalTime"];
            fresh: boolean;
        };
        RunList: {
            data: components["schemas"]["Run"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        /**
         * @description Give exactly one of `advance_ms`, `to`, `next_event` and `rate`.
         * @example {
         *       "advance_ms": 500
         *     }
         * @example {
         *       "to": "2013-06-03T16:00:00-04:00"
         *     }
         * @example {
         *       "next_event": true
         *     }
         * @example {
         *       "rate": 60
         *     }
         */
        ClockRequest: {
            advance_ms?: number;
            to?: components["schemas"]["Time"];
            /**
             * @description Moves to the next phase change, auction, expiry or time-out.
             * @enum {boolean}
             */
            next_event?: true;
            /** @description Seconds on the venue's clock for each real second; 0 is manual. */
            rate?: number;
            note?: components["schemas"]["Note"];
        };
        /**
         * @example {
         *       "at": "2013-06-03T09:25:00-04:00"
         *     }
         */
        ResetRequest: {
            /** @description When the run starts, from 1998 to 2199. By default, the clock's time. */
            at?: components["schemas"]["Time"];
            /**
             * @description Also removes symbols and index closes, restores the default rules, terms, fees, settings, member flags and limits, stops the simulator and makes the clock manual.
             * @default false
             */
            fresh?: boolean;
            note?: components["schemas"]["Note"];
        };
        Simulator: {
            running: boolean;
            seed: number;
            /** @description Those that it makes a market in. */
            symbols: components["schemas"]["Ticker"][];
        };
        /**
         * @example {
         *       "running": true,
         *       "seed": 7
         *     }
         */
        SimulatorChanges: {
            running?: boolean;
            /** @description It begins again, from the market as it stands. */
            seed?: number;
            note?: components["schemas"]["Note"];
        };
        Drill: {
            /** @example news_halt */
            name: string;
            description: string;
            /** @description The fields of a request that it uses. */
            takes: ("symbol" | "member")[];
        };
        DrillList: {
            data: components["schemas"]["Drill"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        DrillRequest: {
            symbol?: components["schemas"]["Ticker"];
            member?: components["schemas"]["Mpid"];
            note?: components["schemas"]["Note"];
        };
        DrillReport: {
            name: string;
            /** @description Null when it is about the whole market, or a connection. */
            symbol: string | null;
            /** @description Where the clock stood before, if the drill had to move it forward. */
            clock_moved_from: components["schemas"]["OptionalTime"];
            steps: {
                at: components["schemas"]["Time"];
                what: string;
            }[];
        };
        Health: {
            /** @enum {string} */
            status: "ok";
        };
        Readiness: {
            /** @enum {string} */
            status: "ok";
            /**
             * @description `single` outside a cluster.
             * @enum {string}
             */
            role: "single" | "leader" | "follower";
            /** @description The node that answered, in a cluster. */
            node: string | null;
            /** @description The batches of the journal that this node has yet to apply. */
            lag: number;
        };
    };
    responses: {
        /** @description The request was refused, or the venue could not serve it. */
        Problem: {
            headers: {
                /** @description With 429 and 503, the seconds to wait. */
                "Retry-After"?: number;
                [name: string]: unknown;
            };
            content: {
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
    };
    parameters: {
        /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
        IdempotencyKey: string;
        Id: components["schemas"]["Id"];
        Symbol: components["schemas"]["Ticker"];
        Mpid: components["schemas"]["Mpid"];
        Venue: components["schemas"]["VenueCode"];
        Date: components["schemas"]["Date"];
        Month: components["schemas"]["Month"];
        /** @example news_halt */
        DrillName: string;
        /** @example luld */
        RuleId: string;
        /** @example post_only */
        Term: string;
        /** @description The most rows on a page. */
        Limit: number;
        /** @description The `next_cursor` of the page before. */
        Cursor: string;
        /** @description Oldest first (`asc`) or newest first (`desc`). */
        Direction: "asc" | "desc";
        /** @description The run to read; by default the current one. */
        RunId: components["schemas"]["Id"];
        /** @description Only this symbol. */
        SymbolFilter: components["schemas"]["Ticker"];
        /** @description Only this member. */
        MemberFilter: components["schemas"]["Mpid"];
        /** @description Only this trading day. */
        DateFilter: components["schemas"]["Date"];
        /** @description Only this month. */
        MonthFilter: components["schemas"]["Month"];
        /** @description With `true`, adds `connections` and `idle_ms`. */
        PortActivity: boolean;
        /** @description Only this trade. */
        TradeFilter: components["schemas"]["Id"];
        /** @description Only reviews with this status. */
        ReviewStatusFilter: components["schemas"]["ReviewStatus"];
    };
    requestBodies: never;
    headers: never;
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    listOrders: {
        parameters: {
            query?: {
                /** @description `open` by default, and `all` with a `client_order_id`. */
                status?: "open" | "closed" | "all";
                /** @description Only this symbol. */
                symbol?: components["parameters"]["SymbolFilter"];
                /** @description Finds today's order with this id or, if there is none, those of earlier days. */
                client_order_id?: components["schemas"]["ClientOrderId"];
                /** @description Only this trading day. */
                date?: components["parameters"]["DateFilter"];
                /** @description The run to read; by default the current one. */
                run_id?: components["parameters"]["RunId"];
                /** @description Oldest first (`asc`) or newest first (`desc`). */
                direction?: components["parameters"]["Direction"];
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Orders, in the order in which they arrived. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OrderList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    submitOrder: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["OrderRequest"];
            };
        };
        responses: {
            /** @description A repeat: the order as it stands now, with the first answer's fills. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OrderResult"];
                };
            };
            /** @description The order as it stands after matching. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OrderResult"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    cancelAllOrders: {
        parameters: {
            query?: {
                /** @description Only this symbol. */
                symbol?: components["parameters"]["SymbolFilter"];
            };
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description What was canceled. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CancelAllResult"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    previewOrder: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["OrderRequest"];
            };
        };
        responses: {
            /** @description What would happen, and why. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Preview"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    submitBatch: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["BatchRequest"];
            };
        };
        responses: {
            /** @description An order or an `error` for each entry, in the same order. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BatchResult"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getOrder: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The order, of any day or run. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Order"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    cancelOrder: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The order after the cancel. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OrderResult"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    replaceOrder: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ReplaceRequest"];
            };
        };
        responses: {
            /** @description The order after the change. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OrderResult"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getOrderHistory: {
        parameters: {
            query?: {
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Every step of the order's life, oldest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StepList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    submitCross: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["CrossRequest"];
            };
        };
        responses: {
            /** @description A repeat of the same `client_order_id`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Cross"];
                };
            };
            /** @description The cross, traded or canceled. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Cross"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    replaceQuotes: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["QuotesRequest"];
            };
        };
        responses: {
            /** @description A quote or an `error` for each entry, in the same order. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["QuotesResult"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getDeadManSwitch: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The switch. Reading does not renew it. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DeadManSwitch"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    setDeadManSwitch: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["DeadManRequest"];
            };
        };
        responses: {
            /** @description The switch. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DeadManSwitch"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listDeliveries: {
        parameters: {
            query?: {
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The open deliveries on the member's Order Delivery orders, oldest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DeliveryList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    respondToDelivery: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["DeliveryResponse"];
            };
        };
        responses: {
            /** @description The resting order after the answer. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OrderResult"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listFills: {
        parameters: {
            query?: {
                /** @description Only this symbol. */
                symbol?: components["parameters"]["SymbolFilter"];
                /** @description Only this trading day. */
                date?: components["parameters"]["DateFilter"];
                /** @description Only the fills of this order. */
                order_id?: components["schemas"]["Id"];
                /** @description Only this month. */
                month?: components["parameters"]["MonthFilter"];
                /** @description Only fills of this kind. With `month`, they are those of an invoice's line. */
                liquidity?: components["schemas"]["Liquidity"];
                /** @description Only this account. */
                account?: components["schemas"]["Account"];
                /** @description The run to read; by default the current one. */
                run_id?: components["parameters"]["RunId"];
                /** @description Oldest first (`asc`) or newest first (`desc`). */
                direction?: components["parameters"]["Direction"];
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Fills as they stand now, away fills and busted ones included. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MemberFillList"];
                    "text/csv": components["schemas"]["Csv"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listReviews: {
        parameters: {
            query?: {
                /** @description Only reviews with this status. */
                status?: components["parameters"]["ReviewStatusFilter"];
                /** @description Only this trade. */
                trade_id?: components["parameters"]["TradeFilter"];
                /** @description The run to read; by default the current one. */
                run_id?: components["parameters"]["RunId"];
                /** @description Oldest first (`asc`) or newest first (`desc`). */
                direction?: components["parameters"]["Direction"];
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Reviews. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ReviewList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    requestReview: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ReviewRequest"];
            };
        };
        responses: {
            /** @description The review, with the venue's finding. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Review"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getReview: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The review. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Review"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listPositions: {
        parameters: {
            query?: {
                /** @description Only this symbol. */
                symbol?: components["parameters"]["SymbolFilter"];
                /** @description Only this account. */
                account?: components["schemas"]["Account"];
                /** @description The run to read; by default the current one. */
                run_id?: components["parameters"]["RunId"];
                /** @description Oldest first (`asc`) or newest first (`desc`). */
                direction?: components["parameters"]["Direction"];
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Each account's fills that stand in a symbol, since the run began. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PositionList"];
                    "text/csv": components["schemas"]["Csv"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listInvoices: {
        parameters: {
            query?: {
                /** @description The run to read; by default the current one. */
                run_id?: components["parameters"]["RunId"];
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The closed invoices that have lines, oldest first, and then the open one. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InvoiceList"];
                    "text/csv": components["schemas"]["Csv"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getInvoice: {
        parameters: {
            query?: {
                /** @description The run to read; by default the current one. */
                run_id?: components["parameters"]["RunId"];
            };
            header?: never;
            path: {
                month: components["parameters"]["Month"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The invoice. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Invoice"];
                    "text/csv": components["schemas"]["Csv"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listClearingRecords: {
        parameters: {
            query?: {
                /** @description Only the records after this number. */
                after_seq?: number;
                /** @description Only the records made on this date. */
                date?: components["schemas"]["Date"];
                /** @description Only this run's records. By default the current run's with a `date`, and all without one. */
                run_id?: components["schemas"]["Id"];
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The records of the member's own sides, and of those that it clears, in order of `seq`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ClearingRecordList"];
                    "text/csv": components["schemas"]["Csv"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    sendTape: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["TapeRequest"];
            };
        };
        responses: {
            /** @description All were taken. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TapeResult"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listRoutes: {
        parameters: {
            query?: {
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Open routes, oldest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RouteList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getMarket: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The market. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Market"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listSymbols: {
        parameters: {
            query?: {
                /**
                 * @description Only these, up to 200, with commas between them. Unknown ones are left out.
                 * @example XYZ,ABC
                 */
                symbols?: string;
                /** @description With `true`, only symbols that have a halt of their own, wait for a reopening auction, are in a limit or straddle state, have a locked or crossed quote, or are short sale restricted. */
                attention?: boolean;
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Symbols in alphabetical order. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SymbolList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getSymbol: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                symbol: components["parameters"]["Symbol"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The symbol. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Symbol"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getBook: {
        parameters: {
            query?: {
                /** @description The most levels on each side; all by default. */
                depth?: number;
            };
            header?: never;
            path: {
                symbol: components["parameters"]["Symbol"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Displayed shares by price. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Book"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listTrades: {
        parameters: {
            query?: {
                /** @description Only this trading day. */
                date?: components["parameters"]["DateFilter"];
                /** @description The run to read; by default the current one. */
                run_id?: components["parameters"]["RunId"];
                /** @description Oldest first (`asc`) or newest first (`desc`). */
                direction?: components["parameters"]["Direction"];
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path: {
                symbol: components["parameters"]["Symbol"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Trades as they stand now. An auction is one print. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TradeList"];
                    "text/csv": components["schemas"]["Csv"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listBars: {
        parameters: {
            query?: {
                /** @description How long each bar is. */
                interval?: "1s" | "1m" | "5m" | "15m" | "1h" | "1d";
                /** @description Only bars that start at or after this time. */
                from?: components["schemas"]["Time"];
                /** @description Only bars that start before this time. */
                to?: components["schemas"]["Time"];
                /** @description The run to read; by default the current one. */
                run_id?: components["parameters"]["RunId"];
                /** @description Oldest first (`asc`) or newest first (`desc`). */
                direction?: components["parameters"]["Direction"];
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path: {
                symbol: components["parameters"]["Symbol"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A bar for each interval with a trade that stands. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BarList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getAuction: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                symbol: components["parameters"]["Symbol"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The auction feed's fields as of now. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Auction"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listAuctionResults: {
        parameters: {
            query?: {
                /** @description Only this trading day. */
                date?: components["parameters"]["DateFilter"];
                /** @description The run to read; by default the current one. */
                run_id?: components["parameters"]["RunId"];
                /** @description Oldest first (`asc`) or newest first (`desc`). */
                direction?: components["parameters"]["Direction"];
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path: {
                symbol: components["parameters"]["Symbol"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Auctions as they were announced. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AuctionResultList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listBands: {
        parameters: {
            query?: {
                /** @description Only this trading day. */
                date?: components["parameters"]["DateFilter"];
                /** @description The run to read; by default the current one. */
                run_id?: components["parameters"]["RunId"];
                /** @description Oldest first (`asc`) or newest first (`desc`). */
                direction?: components["parameters"]["Direction"];
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path: {
                symbol: components["parameters"]["Symbol"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Bands as they were announced. Each holds until the next; one without prices ends them. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BandsList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listOfficialPrices: {
        parameters: {
            query?: {
                /** @description Only this trading day. */
                date?: components["parameters"]["DateFilter"];
                /** @description The run to read; by default the current one. */
                run_id?: components["parameters"]["RunId"];
                /** @description Oldest first (`asc`) or newest first (`desc`). */
                direction?: components["parameters"]["Direction"];
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path: {
                symbol: components["parameters"]["Symbol"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A row for each day on which the symbol was active. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OfficialPricesList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listRules: {
        parameters: {
            query?: {
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Every rule, in force or not. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RuleList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listOrderTerms: {
        parameters: {
            query?: {
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Every term, with what it implies and what it cannot go with. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OrderTermList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listFees: {
        parameters: {
            query?: {
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Every row, in the order in which they were added. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FeeList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listNotices: {
        parameters: {
            query?: {
                /** @description Oldest first (`asc`) or newest first (`desc`). */
                direction?: components["parameters"]["Direction"];
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Notices. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["NoticeList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listTradingDays: {
        parameters: {
            query?: {
                /** @description The first date; by default today, on the venue's clock. */
                from?: components["schemas"]["Date"];
                /** @description The last date; by default a year after `from`. */
                to?: components["schemas"]["Date"];
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The days on which the market opens. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TradingDayList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listMembers: {
        parameters: {
            query?: {
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Members in order of MPID. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MemberList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    addMember: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewMember"];
            };
        };
        responses: {
            /** @description The member. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Member"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getMember: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                mpid: components["parameters"]["Mpid"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The member. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Member"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    updateMember: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                mpid: components["parameters"]["Mpid"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["MemberChanges"];
            };
        };
        responses: {
            /** @description The member after the change. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Member"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    setLimits: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                mpid: components["parameters"]["Mpid"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["RiskLimitChanges"];
            };
        };
        responses: {
            /** @description The member after the change. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Member"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    killMember: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                mpid: components["parameters"]["Mpid"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["Noted"];
            };
        };
        responses: {
            /** @description The switch, and how many orders it canceled. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["KillSwitch"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    liftKillSwitch: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                mpid: components["parameters"]["Mpid"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["Noted"];
            };
        };
        responses: {
            /** @description The switch. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["KillSwitch"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listPorts: {
        parameters: {
            query?: {
                /** @description Only this member. */
                member?: components["parameters"]["MemberFilter"];
                /** @description Only ports of this kind. */
                kind?: components["schemas"]["PortKind"];
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description With `true`, adds `connections` and `idle_ms`. */
                activity?: components["parameters"]["PortActivity"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Ports, oldest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PortList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    addPort: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewPort"];
            };
        };
        responses: {
            /** @description The port and its key, which is shown this once. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PortWithKey"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getPort: {
        parameters: {
            query?: {
                /** @description With `true`, adds `connections` and `idle_ms`. */
                activity?: components["parameters"]["PortActivity"];
            };
            header?: never;
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The port. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PortStatus"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    updatePort: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["PortChanges"];
            };
        };
        responses: {
            /** @description The port after the change. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Port"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    rotatePortKey: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["Noted"];
            };
        };
        responses: {
            /** @description The port and its new key, which is shown this once. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PortWithKey"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listOperators: {
        parameters: {
            query?: {
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Operators, oldest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OperatorList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    addOperator: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewOperator"];
            };
        };
        responses: {
            /** @description The operator and a secret that is shown this once. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OperatorWithSecret"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getOperator: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The operator. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Operator"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    updateOperator: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["OperatorChanges"];
            };
        };
        responses: {
            /** @description The operator after the change. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OperatorWithSecret"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    rotateOperatorToken: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["Noted"];
            };
        };
        responses: {
            /** @description The operator and a secret that is shown this once. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OperatorWithSecret"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    confirmOperator: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["Noted"];
            };
        };
        responses: {
            /** @description The officer. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Operator"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    enrollOperator: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Enrollment"];
            };
        };
        responses: {
            /** @description The officer. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Operator"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getSession: {
        parameters: {
            query?: {
                /** @description With `true`, nobody being signed in is no error, and `operator` is null. */
                optional?: boolean;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The session. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Session"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    signIn: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SignIn"];
            };
        };
        responses: {
            /** @description The new session. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Session"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    signOut: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Nobody is signed in. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Session"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listAdminSymbols: {
        parameters: {
            query?: {
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Symbols in alphabetical order. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SymbolList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    addSymbol: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewSymbol"];
            };
        };
        responses: {
            /** @description The symbol. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Symbol"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getAdminSymbol: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                symbol: components["parameters"]["Symbol"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The symbol. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Symbol"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    updateSymbol: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                symbol: components["parameters"]["Symbol"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["SymbolChanges"];
            };
        };
        responses: {
            /** @description The symbol after the change. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Symbol"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getQueue: {
        parameters: {
            query?: {
                /** @description The most entries on each side. */
                limit?: number;
            };
            header?: never;
            path: {
                symbol: components["parameters"]["Symbol"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Each side in order of priority. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Queue"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listAwayQuotes: {
        parameters: {
            query?: {
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path: {
                symbol: components["parameters"]["Symbol"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Each venue's latest quote, in order of venue code. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AwayQuoteList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    importRows: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ImportRequest"];
            };
        };
        responses: {
            /** @description What was taken. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ImportResult"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listHalts: {
        parameters: {
            query?: {
                /** @description `all` includes the halts that have ended. */
                status?: "active" | "all";
                /** @description Only this symbol. */
                symbol?: components["parameters"]["SymbolFilter"];
                /** @description The run to read; by default the current one. */
                run_id?: components["parameters"]["RunId"];
                /** @description Oldest first (`asc`) or newest first (`desc`). */
                direction?: components["parameters"]["Direction"];
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Halts. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["HaltList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    addHalt: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["NewHalt"];
            };
        };
        responses: {
            /** @description The halt. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Halt"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getHalt: {
        parameters: {
            query?: {
                /** @description The run to read; by default the current one. */
                run_id?: components["parameters"]["RunId"];
            };
            header?: never;
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The halt, in force or lifted. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Halt"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    liftHalt: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["Noted"];
            };
        };
        responses: {
            /** @description The halt that was lifted. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Halt"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listQuoteOnlyPeriods: {
        parameters: {
            query?: {
                /** @description Only this symbol. */
                symbol?: components["parameters"]["SymbolFilter"];
                /** @description Only this trading day. */
                date?: components["parameters"]["DateFilter"];
                /** @description The run to read; by default the current one. */
                run_id?: components["parameters"]["RunId"];
                /** @description Oldest first (`asc`) or newest first (`desc`). */
                direction?: components["parameters"]["Direction"];
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The periods of listed symbols, in the order in which they began. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["QuoteOnlyPeriodList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listAuctions: {
        parameters: {
            query?: {
                /** @description Only this symbol. */
                symbol?: components["parameters"]["SymbolFilter"];
                /** @description With `true`, only halt and IPO auctions. */
                reopening?: boolean;
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The next auction of each listed symbol that has one left today. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AuctionList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getAdminAuction: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                symbol: components["parameters"]["Symbol"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The auction feed's fields as of now. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Auction"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getAuctionCurves: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                symbol: components["parameters"]["Symbol"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The two curves. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AuctionCurves"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    startIpo: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                symbol: components["parameters"]["Symbol"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["Noted"];
            };
        };
        responses: {
            /** @description The symbol and its auction. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AuctionStatus"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    extendAuction: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                symbol: components["parameters"]["Symbol"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["Noted"];
            };
        };
        responses: {
            /** @description The symbol and its auction. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AuctionStatus"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    runAuction: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                symbol: components["parameters"]["Symbol"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["Noted"];
            };
        };
        responses: {
            /** @description The symbol and its next auction. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AuctionStatus"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listApprovals: {
        parameters: {
            query?: {
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The symbols with at least one approval. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ApprovalList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    approveMarketOrders: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewApproval"];
            };
        };
        responses: {
            /** @description The symbol's approvals today. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Approval"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getApproval: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                symbol: components["parameters"]["Symbol"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The officers who have approved today, if any. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Approval"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listSelfHelp: {
        parameters: {
            query?: {
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Declarations in order of venue code. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SelfHelpList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    declareSelfHelp: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewSelfHelp"];
            };
        };
        responses: {
            /** @description The declaration. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SelfHelp"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    revokeSelfHelp: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                venue: components["parameters"]["Venue"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["Noted"];
            };
        };
        responses: {
            /** @description The declaration that ended. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SelfHelp"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listAdminRoutes: {
        parameters: {
            query?: {
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Open routes, oldest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RouteList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    resolveRoute: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["RouteResolution"];
            };
        };
        responses: {
            /** @description The order afterwards. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Order"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listAdminDeliveries: {
        parameters: {
            query?: {
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Open deliveries, oldest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DeliveryList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listAdminRules: {
        parameters: {
            query?: {
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Every rule, in force or not. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RuleList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getRule: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example luld */
                id: components["parameters"]["RuleId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The rule. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Rule"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    updateRule: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                /** @example luld */
                id: components["parameters"]["RuleId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["RuleChanges"];
            };
        };
        responses: {
            /** @description The rule after the change. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Rule"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listAdminOrderTerms: {
        parameters: {
            query?: {
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Every term, available or not. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OrderTermList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getOrderTerm: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example post_only */
                term: components["parameters"]["Term"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The term. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OrderTerm"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    switchOrderTerm: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                /** @example post_only */
                term: components["parameters"]["Term"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["OrderTermSwitch"];
            };
        };
        responses: {
            /** @description The term after the change. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OrderTerm"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getSettings: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The settings. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Settings"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    updateSettings: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["SettingsChanges"];
            };
        };
        responses: {
            /** @description All settings after the change. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Settings"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listClosures: {
        parameters: {
            query?: {
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Closures in order of date. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ClosureList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    addClosure: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewClosure"];
            };
        };
        responses: {
            /** @description The closure. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Closure"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    removeClosure: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                date: components["parameters"]["Date"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["Noted"];
            };
        };
        responses: {
            /** @description The closure that was removed. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Closure"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listAdminFees: {
        parameters: {
            query?: {
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Every row, in the order in which they were added. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FeeList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    addFee: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewFee"];
            };
        };
        responses: {
            /** @description The row. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Fee"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getFee: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The row. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Fee"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listAdminInvoices: {
        parameters: {
            query?: {
                /** @description Only this member. */
                member?: components["parameters"]["MemberFilter"];
                /** @description Only this month. */
                month?: components["parameters"]["MonthFilter"];
                /** @description The run to read; by default the current one. */
                run_id?: components["parameters"]["RunId"];
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The closed invoices that have lines, oldest first, and then the open ones. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InvoiceList"];
                    "text/csv": components["schemas"]["Csv"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getAdminInvoice: {
        parameters: {
            query?: {
                /** @description The run to read; by default the current one. */
                run_id?: components["parameters"]["RunId"];
            };
            header?: never;
            path: {
                mpid: components["parameters"]["Mpid"];
                month: components["parameters"]["Month"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The invoice. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Invoice"];
                    "text/csv": components["schemas"]["Csv"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    addCredit: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewCredit"];
            };
        };
        responses: {
            /** @description The member's open invoice, with the credit on it. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Invoice"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listAdminPositions: {
        parameters: {
            query?: {
                /** @description Only this member. */
                member?: components["parameters"]["MemberFilter"];
                /** @description Only this symbol. */
                symbol?: components["parameters"]["SymbolFilter"];
                /** @description Only this account. */
                account?: components["schemas"]["Account"];
                /** @description The run to read; by default the current one. */
                run_id?: components["parameters"]["RunId"];
                /** @description Oldest first (`asc`) or newest first (`desc`). */
                direction?: components["parameters"]["Direction"];
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Each account's fills that stand in a symbol, since the run began. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PositionList"];
                    "text/csv": components["schemas"]["Csv"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listAdminClearingRecords: {
        parameters: {
            query?: {
                /** @description Only the records after this number. */
                after_seq?: number;
                /** @description Only the records made on this date. */
                date?: components["schemas"]["Date"];
                /** @description Only this run's records. By default the current run's with a `date`, and all without one. */
                run_id?: components["schemas"]["Id"];
                /** @description With `desc`, a page of the newest records first. It cannot go with `date` or `run_id`. */
                direction?: "asc" | "desc";
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path: {
                mpid: components["parameters"]["Mpid"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The records that the member was sent, in order of `seq`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ClearingRecordList"];
                    "text/csv": components["schemas"]["Csv"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listAdminNotices: {
        parameters: {
            query?: {
                /** @description Oldest first (`asc`) or newest first (`desc`). */
                direction?: components["parameters"]["Direction"];
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Notices. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["NoticeList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getNotice: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The notice. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Notice"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listDrafts: {
        parameters: {
            query?: {
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Drafts, oldest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DraftList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    addDraft: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewDraft"];
            };
        };
        responses: {
            /** @description The draft. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Draft"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getDraft: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The draft. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Draft"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    discardDraft: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["Noted"];
            };
        };
        responses: {
            /** @description The id of the draft that was discarded. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DiscardedDraft"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    updateDraft: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["DraftChanges"];
            };
        };
        responses: {
            /** @description The draft after the change. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Draft"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    publishDraft: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["Noted"];
            };
        };
        responses: {
            /** @description The notice, which has an id of its own. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Notice"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listAdminReviews: {
        parameters: {
            query?: {
                /** @description Only reviews with this status. */
                status?: components["parameters"]["ReviewStatusFilter"];
                /** @description Only this trade. */
                trade_id?: components["parameters"]["TradeFilter"];
                /** @description Only this member. */
                member?: components["parameters"]["MemberFilter"];
                /** @description The run to read; by default the current one. */
                run_id?: components["parameters"]["RunId"];
                /** @description Oldest first (`asc`) or newest first (`desc`). */
                direction?: components["parameters"]["Direction"];
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Reviews. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AdminReviewList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    openReview: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewReview"];
            };
        };
        responses: {
            /** @description The review, with the venue's finding. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AdminReview"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getAdminReview: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The review. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AdminReview"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    ruleOnReview: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Ruling"];
            };
        };
        responses: {
            /** @description The review after the ruling. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AdminReview"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listMultiSymbolEvents: {
        parameters: {
            query?: {
                /** @description The run to read; by default the current one. */
                run_id?: components["parameters"]["RunId"];
                /** @description Oldest first (`asc`) or newest first (`desc`). */
                direction?: components["parameters"]["Direction"];
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Events. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DeclaredEventList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    declareMultiSymbolEvent: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewMultiSymbolEvent"];
            };
        };
        responses: {
            /** @description The event and the reviews that it opened. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MultiSymbolEvent"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    bustTrade: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["Bust"];
            };
        };
        responses: {
            /** @description The busted trade. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AdminTrade"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    correctTrade: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Correction"];
            };
        };
        responses: {
            /** @description The trade as corrected. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AdminTrade"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    searchTrades: {
        parameters: {
            query?: {
                /** @description Only this symbol. */
                symbol?: components["parameters"]["SymbolFilter"];
                /** @description Only this member. */
                member?: components["parameters"]["MemberFilter"];
                /** @description Only this trading day. */
                date?: components["parameters"]["DateFilter"];
                /** @description The run to read; by default the current one. */
                run_id?: components["parameters"]["RunId"];
                /** @description Oldest first (`asc`) or newest first (`desc`). */
                direction?: components["parameters"]["Direction"];
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Trades with both sides, away fills and each of an auction's trades included. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AdminTradeList"];
                    "text/csv": components["schemas"]["Csv"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getTrade: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The trade with both sides. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AdminTrade"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    searchOrders: {
        parameters: {
            query?: {
                /** @description Only open or closed orders. */
                status?: "open" | "closed" | "all";
                /** @description Only this symbol. */
                symbol?: components["parameters"]["SymbolFilter"];
                /** @description Only this member. */
                member?: components["parameters"]["MemberFilter"];
                /** @description Only orders with this client order id. */
                client_order_id?: components["schemas"]["ClientOrderId"];
                /** @description Only this trading day. */
                date?: components["parameters"]["DateFilter"];
                /** @description The run to read; by default the current one. */
                run_id?: components["parameters"]["RunId"];
                /** @description Oldest first (`asc`) or newest first (`desc`). */
                direction?: components["parameters"]["Direction"];
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Orders, in the order in which they arrived. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OrderList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getAdminOrder: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The order. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Order"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getAdminOrderHistory: {
        parameters: {
            query?: {
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Every step of the order's life, oldest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StepList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listAudit: {
        parameters: {
            query?: {
                /** @description Only this operator's entries. */
                by?: string;
                /** @description Only this action, such as `halt`. */
                action?: string;
                /** @description Only this run's entries; by default, those of all runs. */
                run_id?: components["schemas"]["Id"];
                /** @description Oldest first (`asc`) or newest first (`desc`). */
                direction?: components["parameters"]["Direction"];
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Who changed what, when and why. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AuditList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getAuditEntry: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The entry, of any run. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AuditEntry"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listRuns: {
        parameters: {
            query?: {
                /** @description Oldest first (`asc`) or newest first (`desc`). */
                direction?: components["parameters"]["Direction"];
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The first run, and one for each reset. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RunList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    setClock: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ClockRequest"];
            };
        };
        responses: {
            /** @description The market afterwards. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Market"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    reset: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["ResetRequest"];
            };
        };
        responses: {
            /** @description The market in the new run. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Market"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getSimulator: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The simulator. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Simulator"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    updateSimulator: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SimulatorChanges"];
            };
        };
        responses: {
            /** @description The simulator after the change. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Simulator"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    listDrills: {
        parameters: {
            query?: {
                /** @description The most rows on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Every drill. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DrillList"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    runDrill: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                /** @example news_halt */
                name: components["parameters"]["DrillName"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["DrillRequest"];
            };
        };
        responses: {
            /** @description What has happened, and what will. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DrillReport"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    submitTicketOrder: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["OrderRequest"];
            };
        };
        responses: {
            /** @description A repeat of its `client_order_id`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OrderResult"];
                };
            };
            /** @description The order as it stands after matching. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OrderResult"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    cancelTicketOrder: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                id: components["parameters"]["Id"];
                order_id: components["schemas"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The order. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OrderResult"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    previewTicketOrder: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["OrderRequest"];
            };
        };
        responses: {
            /** @description What would happen, and why. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Preview"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    submitTicketCross: {
        parameters: {
            query?: never;
            header?: {
                /** @description For the rest of the trading day, a repeat with the same key gets the first answer, even a refusal, and does nothing. Keys belong to the port or operator that sends them. The same key on a different request is `idempotency_key_reused`. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
            };
            path: {
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["CrossRequest"];
            };
        };
        responses: {
            /** @description A repeat of its `client_order_id`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Cross"];
                };
            };
            /** @description The cross. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Cross"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getHealth: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description It is. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Health"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getReadiness: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description It does. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Readiness"];
                };
            };
            default: components["responses"]["Problem"];
        };
    };
    getMetrics: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The text format of Prometheus. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/plain": string;
                };
            };
            default: components["responses"]["Problem"];
        };
    };
}
