-- CreateTable
CREATE TABLE "Checkpoint" (
    "id" BIGINT /* INTEGER */ NOT NULL,
    "position" BIGINT NOT NULL,
    "lastSeq" BIGINT NOT NULL,
    "checksum" BIGINT NOT NULL,
    "runId" BIGINT /* INTEGER */ NOT NULL,
    "journalId" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "Checkpoint_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Run" (
    "id" BIGINT /* INTEGER */ NOT NULL,
    "startedAt" BIGINT NOT NULL,
    "endedAt" BIGINT NOT NULL,
    "fresh" BOOLEAN NOT NULL,
    "production" BOOLEAN NOT NULL,

    CONSTRAINT "Run_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "IdSpan" (
    "runId" BIGINT /* INTEGER */ NOT NULL,
    "kind" TEXT COLLATE "C" NOT NULL,
    "day" BIGINT /* INTEGER */ NOT NULL,
    "firstId" BIGINT NOT NULL,
    "lastId" BIGINT NOT NULL,

    CONSTRAINT "IdSpan_pkey" PRIMARY KEY ("runId","kind","day")
);

-- CreateTable
CREATE TABLE "Order" (
    "id" BIGINT NOT NULL,
    "runId" BIGINT /* INTEGER */ NOT NULL,
    "day" BIGINT /* INTEGER */ NOT NULL,
    "member" TEXT COLLATE "C" NOT NULL,
    "symbol" TEXT COLLATE "C" NOT NULL,
    "clientOrderId" TEXT COLLATE "C" NOT NULL,
    "bucket" BIGINT /* INTEGER */ NOT NULL,
    "terms" BYTEA NOT NULL,
    "status" TEXT COLLATE "C" NOT NULL,
    "progress" BYTEA NOT NULL,
    "steps" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "Order_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "OrderEventBlock" (
    "member" TEXT COLLATE "C" NOT NULL,
    "lastSeq" BIGINT NOT NULL,
    "firstSeq" BIGINT NOT NULL,
    "runId" BIGINT /* INTEGER */ NOT NULL,
    "events" BYTEA NOT NULL,

    CONSTRAINT "OrderEventBlock_pkey" PRIMARY KEY ("member","lastSeq")
);

-- CreateTable
CREATE TABLE "Trade" (
    "id" BIGINT NOT NULL,
    "runId" BIGINT /* INTEGER */ NOT NULL,
    "day" BIGINT /* INTEGER */ NOT NULL,
    "symbol" TEXT COLLATE "C" NOT NULL,
    "kind" TEXT COLLATE "C" NOT NULL,
    "venue" TEXT COLLATE "C" NOT NULL,
    "price" BIGINT NOT NULL,
    "qty" BIGINT /* INTEGER */ NOT NULL,
    "time" BIGINT NOT NULL,
    "conditions" BIGINT /* INTEGER */ NOT NULL,
    "settlement" TEXT COLLATE "C" NOT NULL,
    "settlementDay" BIGINT /* INTEGER */ NOT NULL,
    "referencePrice" BIGINT NOT NULL,
    "status" TEXT COLLATE "C" NOT NULL,
    "correctionNumber" BIGINT /* INTEGER */ NOT NULL,
    "eligible" BOOLEAN NOT NULL,
    "printId" BIGINT NOT NULL,
    "printEndId" BIGINT NOT NULL,
    "reprinted" BOOLEAN NOT NULL,
    "buyOrderId" BIGINT,
    "buyMember" TEXT COLLATE "C",
    "buySide" TEXT COLLATE "C",
    "buyAccount" TEXT COLLATE "C",
    "buyClearingFirm" TEXT COLLATE "C",
    "buyLiquidity" TEXT COLLATE "C",
    "buyFee" BIGINT,
    "sellOrderId" BIGINT,
    "sellMember" TEXT COLLATE "C",
    "sellSide" TEXT COLLATE "C",
    "sellAccount" TEXT COLLATE "C",
    "sellClearingFirm" TEXT COLLATE "C",
    "sellLiquidity" TEXT COLLATE "C",
    "sellFee" BIGINT,

    CONSTRAINT "Trade_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ClearingBlock" (
    "recipient" TEXT COLLATE "C" NOT NULL,
    "lastSeq" BIGINT NOT NULL,
    "firstSeq" BIGINT NOT NULL,
    "runId" BIGINT /* INTEGER */ NOT NULL,
    "day" BIGINT /* INTEGER */ NOT NULL,
    "records" BYTEA NOT NULL,

    CONSTRAINT "ClearingBlock_pkey" PRIMARY KEY ("recipient","lastSeq")
);

-- CreateTable
CREATE TABLE "Position" (
    "id" BIGINT NOT NULL,
    "runId" BIGINT /* INTEGER */ NOT NULL,
    "member" TEXT COLLATE "C" NOT NULL,
    "account" TEXT COLLATE "C" NOT NULL,
    "symbol" TEXT COLLATE "C" NOT NULL,
    "boughtQty" BIGINT NOT NULL,
    "boughtDollars" BIGINT NOT NULL,
    "boughtMicros" BIGINT NOT NULL,
    "soldQty" BIGINT NOT NULL,
    "soldDollars" BIGINT NOT NULL,
    "soldMicros" BIGINT NOT NULL,
    "feeDollars" BIGINT NOT NULL,
    "feeMicros" BIGINT NOT NULL,

    CONSTRAINT "Position_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Invoice" (
    "id" BIGINT NOT NULL,
    "runId" BIGINT /* INTEGER */ NOT NULL,
    "member" TEXT COLLATE "C" NOT NULL,
    "month" BIGINT /* INTEGER */ NOT NULL,
    "closedAt" BIGINT NOT NULL,
    "lines" TEXT COLLATE "C" NOT NULL,
    "total" BIGINT NOT NULL,

    CONSTRAINT "Invoice_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Fee" (
    "id" BIGINT NOT NULL,
    "runId" BIGINT /* INTEGER */ NOT NULL,
    "kind" TEXT COLLATE "C" NOT NULL,
    "from" BIGINT /* INTEGER */ NOT NULL,
    "until" BIGINT /* INTEGER */,
    "amount" BIGINT NOT NULL,
    "belowDollarPpm" BIGINT /* INTEGER */,
    "waivedForQip" BOOLEAN NOT NULL,

    CONSTRAINT "Fee_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Notice" (
    "id" BIGINT NOT NULL,
    "runId" BIGINT /* INTEGER */ NOT NULL,
    "title" TEXT COLLATE "C" NOT NULL,
    "body" TEXT COLLATE "C" NOT NULL,
    "change" TEXT COLLATE "C" NOT NULL,
    "publishedAt" BIGINT NOT NULL,

    CONSTRAINT "Notice_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Bar" (
    "runId" BIGINT /* INTEGER */ NOT NULL,
    "symbol" TEXT COLLATE "C" NOT NULL,
    "interval" TEXT COLLATE "C" NOT NULL,
    "time" BIGINT NOT NULL,
    "open" BIGINT NOT NULL,
    "high" BIGINT NOT NULL,
    "low" BIGINT NOT NULL,
    "close" BIGINT NOT NULL,
    "volume" BIGINT NOT NULL,
    "prints" BIGINT /* INTEGER */ NOT NULL,
    "firstTradeId" BIGINT NOT NULL,
    "lastTradeId" BIGINT NOT NULL,

    CONSTRAINT "Bar_pkey" PRIMARY KEY ("runId","symbol","interval","time")
);

-- CreateTable
CREATE TABLE "RouteEvent" (
    "routeSeq" BIGINT NOT NULL,
    "runId" BIGINT /* INTEGER */ NOT NULL,
    "event" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "RouteEvent_pkey" PRIMARY KEY ("routeSeq")
);

-- CreateTable
CREATE TABLE "Review" (
    "id" BIGINT NOT NULL,
    "runId" BIGINT /* INTEGER */ NOT NULL,
    "tradeId" BIGINT NOT NULL,
    "symbol" TEXT COLLATE "C" NOT NULL,
    "firstParty" TEXT COLLATE "C",
    "secondParty" TEXT COLLATE "C",
    "origin" TEXT COLLATE "C" NOT NULL,
    "requestedBy" TEXT COLLATE "C",
    "openedAt" BIGINT NOT NULL,
    "finding" TEXT COLLATE "C" NOT NULL,
    "price" BIGINT NOT NULL,
    "referencePrice" BIGINT NOT NULL,
    "distanceBps" BIGINT NOT NULL,
    "guidelineBps" BIGINT /* INTEGER */ NOT NULL,
    "lowerBand" BIGINT NOT NULL,
    "upperBand" BIGINT NOT NULL,
    "status" TEXT COLLATE "C" NOT NULL,
    "ground" TEXT COLLATE "C",
    "decidedBy" TEXT COLLATE "C",
    "decidedAt" BIGINT NOT NULL,

    CONSTRAINT "Review_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MultiSymbolEvent" (
    "id" BIGINT NOT NULL,
    "runId" BIGINT /* INTEGER */ NOT NULL,
    "symbols" TEXT COLLATE "C" NOT NULL,
    "from" BIGINT NOT NULL,
    "to" BIGINT NOT NULL,

    CONSTRAINT "MultiSymbolEvent_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Halt" (
    "id" BIGINT NOT NULL,
    "runId" BIGINT /* INTEGER */ NOT NULL,
    "day" BIGINT /* INTEGER */ NOT NULL,
    "symbol" TEXT COLLATE "C",
    "reason" TEXT COLLATE "C" NOT NULL,
    "source" TEXT COLLATE "C" NOT NULL,
    "startedAt" BIGINT NOT NULL,
    "endsAt" BIGINT NOT NULL,
    "liftedAt" BIGINT NOT NULL,
    "breakerIndex" TEXT COLLATE "C",
    "breakerLevel" BIGINT /* INTEGER */,

    CONSTRAINT "Halt_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Auction" (
    "id" BIGINT NOT NULL,
    "runId" BIGINT /* INTEGER */ NOT NULL,
    "day" BIGINT /* INTEGER */ NOT NULL,
    "symbol" TEXT COLLATE "C" NOT NULL,
    "auctionType" TEXT COLLATE "C" NOT NULL,
    "time" BIGINT NOT NULL,
    "price" BIGINT NOT NULL,
    "qty" BIGINT NOT NULL,
    "printId" BIGINT NOT NULL,

    CONSTRAINT "Auction_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "OfficialPrice" (
    "id" BIGINT NOT NULL,
    "runId" BIGINT /* INTEGER */ NOT NULL,
    "day" BIGINT /* INTEGER */ NOT NULL,
    "symbol" TEXT COLLATE "C" NOT NULL,
    "open" BIGINT NOT NULL,
    "close" BIGINT NOT NULL,

    CONSTRAINT "OfficialPrice_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Band" (
    "id" BIGINT NOT NULL,
    "runId" BIGINT /* INTEGER */ NOT NULL,
    "day" BIGINT /* INTEGER */ NOT NULL,
    "symbol" TEXT COLLATE "C" NOT NULL,
    "time" BIGINT NOT NULL,
    "reference" BIGINT NOT NULL,
    "lower" BIGINT NOT NULL,
    "upper" BIGINT NOT NULL,

    CONSTRAINT "Band_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Reopening" (
    "id" BIGINT NOT NULL,
    "runId" BIGINT /* INTEGER */ NOT NULL,
    "day" BIGINT /* INTEGER */ NOT NULL,
    "symbol" TEXT COLLATE "C" NOT NULL,
    "time" BIGINT NOT NULL,
    "type" TEXT COLLATE "C" NOT NULL,
    "reason" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "Reopening_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AuditEntry" (
    "id" BIGINT NOT NULL,
    "runId" BIGINT /* INTEGER */ NOT NULL,
    "time" BIGINT NOT NULL,
    "by" TEXT COLLATE "C" NOT NULL,
    "action" TEXT COLLATE "C" NOT NULL,
    "details" TEXT COLLATE "C" NOT NULL,
    "note" TEXT COLLATE "C",

    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Member" (
    "mpid" TEXT COLLATE "C" NOT NULL,
    "runId" BIGINT /* INTEGER */ NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "clearingFirm" TEXT COLLATE "C" NOT NULL,
    "orderDelivery" BOOLEAN NOT NULL,
    "qipMarketMaker" BOOLEAN NOT NULL,
    "affiliate" BOOLEAN NOT NULL,
    "brokers" TEXT COLLATE "C" NOT NULL,
    "limits" TEXT COLLATE "C" NOT NULL,
    "killed" BOOLEAN NOT NULL,
    "createdAt" BIGINT NOT NULL,

    CONSTRAINT "Member_pkey" PRIMARY KEY ("mpid")
);

-- CreateTable
CREATE TABLE "Port" (
    "id" BIGINT /* INTEGER */ NOT NULL,
    "runId" BIGINT /* INTEGER */ NOT NULL,
    "member" TEXT COLLATE "C",
    "kind" TEXT COLLATE "C" NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "rateLimit" BIGINT /* INTEGER */,
    "deadManMs" BIGINT /* INTEGER */ NOT NULL,
    "enabled" BOOLEAN NOT NULL,
    "createdAt" BIGINT NOT NULL,

    CONSTRAINT "Port_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Operator" (
    "id" BIGINT /* INTEGER */ NOT NULL,
    "runId" BIGINT /* INTEGER */ NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "role" TEXT COLLATE "C" NOT NULL,
    "appointedBy" TEXT COLLATE "C",
    "enabled" BOOLEAN NOT NULL,
    "createdAt" BIGINT NOT NULL,

    CONSTRAINT "Operator_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Listing" (
    "runId" BIGINT /* INTEGER */ NOT NULL,
    "symbol" TEXT COLLATE "C" NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "listed" BOOLEAN NOT NULL,
    "tier" BIGINT /* INTEGER */ NOT NULL,
    "etp" BOOLEAN NOT NULL,
    "leverage" DOUBLE PRECISION NOT NULL,
    "djiaComponent" BOOLEAN NOT NULL,
    "issuePrice" BIGINT NOT NULL,
    "fixedRoundLot" BIGINT /* INTEGER */,
    "previousClose" BIGINT NOT NULL,
    "primaryOpen" BOOLEAN NOT NULL,

    CONSTRAINT "Listing_pkey" PRIMARY KEY ("runId","symbol")
);

-- CreateIndex
CREATE INDEX "Order_member_id_idx" ON "Order"("member", "id");

-- CreateIndex
CREATE INDEX "Order_symbol_id_idx" ON "Order"("symbol", "id");

-- CreateIndex
CREATE INDEX "Order_bucket_clientOrderId_id_idx" ON "Order"("bucket", "clientOrderId", "id");

-- CreateIndex
CREATE INDEX "Trade_symbol_id_idx" ON "Trade"("symbol", "id");

-- CreateIndex
CREATE INDEX "Trade_buyMember_id_idx" ON "Trade"("buyMember", "id");

-- CreateIndex
CREATE INDEX "Trade_sellMember_id_idx" ON "Trade"("sellMember", "id");

-- CreateIndex
CREATE INDEX "ClearingBlock_recipient_runId_lastSeq_idx" ON "ClearingBlock"("recipient", "runId", "lastSeq");

-- CreateIndex
CREATE INDEX "ClearingBlock_recipient_day_lastSeq_idx" ON "ClearingBlock"("recipient", "day", "lastSeq");

-- CreateIndex
CREATE INDEX "Position_runId_id_idx" ON "Position"("runId", "id");

-- CreateIndex
CREATE INDEX "Position_runId_member_id_idx" ON "Position"("runId", "member", "id");

-- CreateIndex
CREATE UNIQUE INDEX "Position_runId_member_account_symbol_key" ON "Position"("runId", "member", "account", "symbol");

-- CreateIndex
CREATE INDEX "Invoice_runId_id_idx" ON "Invoice"("runId", "id");

-- CreateIndex
CREATE INDEX "Invoice_runId_member_id_idx" ON "Invoice"("runId", "member", "id");

-- CreateIndex
CREATE INDEX "Invoice_runId_month_id_idx" ON "Invoice"("runId", "month", "id");

-- CreateIndex
CREATE UNIQUE INDEX "Invoice_runId_member_month_key" ON "Invoice"("runId", "member", "month");

-- CreateIndex
CREATE INDEX "Fee_runId_id_idx" ON "Fee"("runId", "id");

-- CreateIndex
CREATE INDEX "Notice_runId_id_idx" ON "Notice"("runId", "id");

-- CreateIndex
CREATE INDEX "Review_runId_id_idx" ON "Review"("runId", "id");

-- CreateIndex
CREATE INDEX "Review_tradeId_id_idx" ON "Review"("tradeId", "id");

-- CreateIndex
CREATE INDEX "MultiSymbolEvent_runId_id_idx" ON "MultiSymbolEvent"("runId", "id");

-- CreateIndex
CREATE INDEX "Halt_runId_id_idx" ON "Halt"("runId", "id");

-- CreateIndex
CREATE INDEX "Auction_runId_id_idx" ON "Auction"("runId", "id");

-- CreateIndex
CREATE INDEX "Auction_runId_symbol_id_idx" ON "Auction"("runId", "symbol", "id");

-- CreateIndex
CREATE INDEX "OfficialPrice_runId_id_idx" ON "OfficialPrice"("runId", "id");

-- CreateIndex
CREATE INDEX "OfficialPrice_runId_symbol_id_idx" ON "OfficialPrice"("runId", "symbol", "id");

-- CreateIndex
CREATE UNIQUE INDEX "OfficialPrice_runId_symbol_day_key" ON "OfficialPrice"("runId", "symbol", "day");

-- CreateIndex
CREATE INDEX "Band_runId_id_idx" ON "Band"("runId", "id");

-- CreateIndex
CREATE INDEX "Band_runId_symbol_id_idx" ON "Band"("runId", "symbol", "id");

-- CreateIndex
CREATE INDEX "Reopening_runId_id_idx" ON "Reopening"("runId", "id");

-- CreateIndex
CREATE INDEX "Reopening_runId_symbol_id_idx" ON "Reopening"("runId", "symbol", "id");

-- CreateIndex
CREATE INDEX "AuditEntry_runId_id_idx" ON "AuditEntry"("runId", "id");

-- CreateIndex
CREATE INDEX "AuditEntry_by_id_idx" ON "AuditEntry"("by", "id");

-- CreateIndex
CREATE INDEX "AuditEntry_action_id_idx" ON "AuditEntry"("action", "id");
