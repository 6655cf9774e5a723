-- CreateTable
CREATE TABLE "Checkpoint" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "position" BIGINT NOT NULL,
    "lastSeq" BIGINT NOT NULL,
    "checksum" BIGINT NOT NULL,
    "runId" INTEGER NOT NULL,
    "journalId" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Run" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "startedAt" BIGINT NOT NULL,
    "endedAt" BIGINT NOT NULL,
    "fresh" BOOLEAN NOT NULL,
    "production" BOOLEAN NOT NULL
);

-- CreateTable
CREATE TABLE "IdSpan" (
    "runId" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "day" INTEGER NOT NULL,
    "firstId" BIGINT NOT NULL,
    "lastId" BIGINT NOT NULL,

    PRIMARY KEY ("runId", "kind", "day")
);

-- CreateTable
CREATE TABLE "Order" (
    "id" INTEGER /* BIGINT */ NOT NULL PRIMARY KEY,
    "runId" INTEGER NOT NULL,
    "day" INTEGER NOT NULL,
    "member" TEXT NOT NULL,
    "symbol" TEXT NOT NULL,
    "clientOrderId" TEXT NOT NULL,
    "bucket" INTEGER NOT NULL,
    "terms" BLOB NOT NULL,
    "status" TEXT NOT NULL,
    "progress" BLOB NOT NULL,
    "steps" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "OrderEventBlock" (
    "member" TEXT NOT NULL,
    "lastSeq" BIGINT NOT NULL,
    "firstSeq" BIGINT NOT NULL,
    "runId" INTEGER NOT NULL,
    "events" BLOB NOT NULL,

    PRIMARY KEY ("member", "lastSeq")
);

-- CreateTable
CREATE TABLE "Trade" (
    "id" INTEGER /* BIGINT */ NOT NULL PRIMARY KEY,
    "runId" INTEGER NOT NULL,
    "day" INTEGER NOT NULL,
    "symbol" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "venue" TEXT NOT NULL,
    "price" BIGINT NOT NULL,
    "qty" INTEGER NOT NULL,
    "time" BIGINT NOT NULL,
    "conditions" INTEGER NOT NULL,
    "settlement" TEXT NOT NULL,
    "settlementDay" INTEGER NOT NULL,
    "referencePrice" BIGINT NOT NULL,
    "status" TEXT NOT NULL,
    "correctionNumber" INTEGER NOT NULL,
    "eligible" BOOLEAN NOT NULL,
    "printId" BIGINT NOT NULL,
    "printEndId" BIGINT NOT NULL,
    "reprinted" BOOLEAN NOT NULL,
    "buyOrderId" BIGINT,
    "buyMember" TEXT,
    "buySide" TEXT,
    "buyAccount" TEXT,
    "buyClearingFirm" TEXT,
    "buyLiquidity" TEXT,
    "buyFee" BIGINT,
    "sellOrderId" BIGINT,
    "sellMember" TEXT,
    "sellSide" TEXT,
    "sellAccount" TEXT,
    "sellClearingFirm" TEXT,
    "sellLiquidity" TEXT,
    "sellFee" BIGINT
);

-- CreateTable
CREATE TABLE "ClearingBlock" (
    "recipient" TEXT NOT NULL,
    "lastSeq" BIGINT NOT NULL,
    "firstSeq" BIGINT NOT NULL,
    "runId" INTEGER NOT NULL,
    "day" INTEGER NOT NULL,
    "records" BLOB NOT NULL,

    PRIMARY KEY ("recipient", "lastSeq")
);

-- CreateTable
CREATE TABLE "Position" (
    "id" INTEGER /* BIGINT */ NOT NULL PRIMARY KEY,
    "runId" INTEGER NOT NULL,
    "member" TEXT NOT NULL,
    "account" TEXT NOT NULL,
    "symbol" TEXT NOT NULL,
    "boughtQty" BIGINT NOT NULL,
    "boughtDollars" BIGINT NOT NULL,
    "boughtMicros" BIGINT NOT NULL,
    "soldQty" BIGINT NOT NULL,
    "soldDollars" BIGINT NOT NULL,
    "soldMicros" BIGINT NOT NULL,
    "feeDollars" BIGINT NOT NULL,
    "feeMicros" BIGINT NOT NULL
);

-- CreateTable
CREATE TABLE "Invoice" (
    "id" INTEGER /* BIGINT */ NOT NULL PRIMARY KEY,
    "runId" INTEGER NOT NULL,
    "member" TEXT NOT NULL,
    "month" INTEGER NOT NULL,
    "closedAt" BIGINT NOT NULL,
    "lines" TEXT NOT NULL,
    "total" BIGINT NOT NULL
);

-- CreateTable
CREATE TABLE "Fee" (
    "id" INTEGER /* BIGINT */ NOT NULL PRIMARY KEY,
    "runId" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "from" INTEGER NOT NULL,
    "until" INTEGER,
    "amount" BIGINT NOT NULL,
    "belowDollarPpm" INTEGER,
    "waivedForQip" BOOLEAN NOT NULL
);

-- CreateTable
CREATE TABLE "Notice" (
    "id" INTEGER /* BIGINT */ NOT NULL PRIMARY KEY,
    "runId" INTEGER NOT NULL,
    "title" TEXT NOT NULL,
    "body" TEXT NOT NULL,
    "change" TEXT NOT NULL,
    "publishedAt" BIGINT NOT NULL
);

-- CreateTable
CREATE TABLE "Bar" (
    "runId" INTEGER NOT NULL,
    "symbol" TEXT NOT NULL,
    "interval" TEXT NOT NULL,
    "time" BIGINT NOT NULL,
    "open" BIGINT NOT NULL,
    "high" BIGINT NOT NULL,
    "low" BIGINT NOT NULL,
    "close" BIGINT NOT NULL,
    "volume" BIGINT NOT NULL,
    "prints" INTEGER NOT NULL,
    "firstTradeId" BIGINT NOT NULL,
    "lastTradeId" BIGINT NOT NULL,

    PRIMARY KEY ("runId", "symbol", "interval", "time")
);

-- CreateTable
CREATE TABLE "RouteEvent" (
    "routeSeq" INTEGER /* BIGINT */ NOT NULL PRIMARY KEY,
    "runId" INTEGER NOT NULL,
    "event" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Review" (
    "id" INTEGER /* BIGINT */ NOT NULL PRIMARY KEY,
    "runId" INTEGER NOT NULL,
    "tradeId" BIGINT NOT NULL,
    "symbol" TEXT NOT NULL,
    "firstParty" TEXT,
    "secondParty" TEXT,
    "origin" TEXT NOT NULL,
    "requestedBy" TEXT,
    "openedAt" BIGINT NOT NULL,
    "finding" TEXT NOT NULL,
    "price" BIGINT NOT NULL,
    "referencePrice" BIGINT NOT NULL,
    "distanceBps" BIGINT NOT NULL,
    "guidelineBps" INTEGER NOT NULL,
    "lowerBand" BIGINT NOT NULL,
    "upperBand" BIGINT NOT NULL,
    "status" TEXT NOT NULL,
    "ground" TEXT,
    "decidedBy" TEXT,
    "decidedAt" BIGINT NOT NULL
);

-- CreateTable
CREATE TABLE "MultiSymbolEvent" (
    "id" INTEGER /* BIGINT */ NOT NULL PRIMARY KEY,
    "runId" INTEGER NOT NULL,
    "symbols" TEXT NOT NULL,
    "from" BIGINT NOT NULL,
    "to" BIGINT NOT NULL
);

-- CreateTable
CREATE TABLE "Halt" (
    "id" INTEGER /* BIGINT */ NOT NULL PRIMARY KEY,
    "runId" INTEGER NOT NULL,
    "day" INTEGER NOT NULL,
    "symbol" TEXT,
    "reason" TEXT NOT NULL,
    "source" TEXT NOT NULL,
    "startedAt" BIGINT NOT NULL,
    "endsAt" BIGINT NOT NULL,
    "liftedAt" BIGINT NOT NULL,
    "breakerIndex" TEXT,
    "breakerLevel" INTEGER
);

-- CreateTable
CREATE TABLE "Auction" (
    "id" INTEGER /* BIGINT */ NOT NULL PRIMARY KEY,
    "runId" INTEGER NOT NULL,
    "day" INTEGER NOT NULL,
    "symbol" TEXT NOT NULL,
    "auctionType" TEXT NOT NULL,
    "time" BIGINT NOT NULL,
    "price" BIGINT NOT NULL,
    "qty" BIGINT NOT NULL,
    "printId" BIGINT NOT NULL
);

-- CreateTable
CREATE TABLE "OfficialPrice" (
    "id" INTEGER /* BIGINT */ NOT NULL PRIMARY KEY,
    "runId" INTEGER NOT NULL,
    "day" INTEGER NOT NULL,
    "symbol" TEXT NOT NULL,
    "open" BIGINT NOT NULL,
    "close" BIGINT NOT NULL
);

-- CreateTable
CREATE TABLE "Band" (
    "id" INTEGER /* BIGINT */ NOT NULL PRIMARY KEY,
    "runId" INTEGER NOT NULL,
    "day" INTEGER NOT NULL,
    "symbol" TEXT NOT NULL,
    "time" BIGINT NOT NULL,
    "reference" BIGINT NOT NULL,
    "lower" BIGINT NOT NULL,
    "upper" BIGINT NOT NULL
);

-- CreateTable
CREATE TABLE "Reopening" (
    "id" INTEGER /* BIGINT */ NOT NULL PRIMARY KEY,
    "runId" INTEGER NOT NULL,
    "day" INTEGER NOT NULL,
    "symbol" TEXT NOT NULL,
    "time" BIGINT NOT NULL,
    "type" TEXT NOT NULL,
    "reason" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "AuditEntry" (
    "id" INTEGER /* BIGINT */ NOT NULL PRIMARY KEY,
    "runId" INTEGER NOT NULL,
    "time" BIGINT NOT NULL,
    "by" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "details" TEXT NOT NULL,
    "note" TEXT
);

-- CreateTable
CREATE TABLE "Member" (
    "mpid" TEXT NOT NULL PRIMARY KEY,
    "runId" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "clearingFirm" TEXT NOT NULL,
    "orderDelivery" BOOLEAN NOT NULL,
    "qipMarketMaker" BOOLEAN NOT NULL,
    "affiliate" BOOLEAN NOT NULL,
    "brokers" TEXT NOT NULL,
    "limits" TEXT NOT NULL,
    "killed" BOOLEAN NOT NULL,
    "createdAt" BIGINT NOT NULL
);

-- CreateTable
CREATE TABLE "Port" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "runId" INTEGER NOT NULL,
    "member" TEXT,
    "kind" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "rateLimit" INTEGER,
    "deadManMs" INTEGER NOT NULL,
    "enabled" BOOLEAN NOT NULL,
    "createdAt" BIGINT NOT NULL
);

-- CreateTable
CREATE TABLE "Operator" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "runId" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "role" TEXT NOT NULL,
    "appointedBy" TEXT,
    "enabled" BOOLEAN NOT NULL,
    "createdAt" BIGINT NOT NULL
);

-- CreateTable
CREATE TABLE "Listing" (
    "runId" INTEGER NOT NULL,
    "symbol" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "listed" BOOLEAN NOT NULL,
    "tier" INTEGER NOT NULL,
    "etp" BOOLEAN NOT NULL,
    "leverage" REAL NOT NULL,
    "djiaComponent" BOOLEAN NOT NULL,
    "issuePrice" BIGINT NOT NULL,
    "fixedRoundLot" INTEGER,
    "previousClose" BIGINT NOT NULL,
    "primaryOpen" BOOLEAN NOT NULL,

    PRIMARY KEY ("runId", "symbol")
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

-- Fixed statistics (rows in all, then rows for each value), so that where a query could use two indexes,
-- SQLite takes the narrower one whatever the ledger holds.
ANALYZE sqlite_schema;
INSERT INTO sqlite_stat1 VALUES
    ('Order', 'Order_bucket_clientOrderId_id_idx', '1000000 16384 1 1'),
    ('Order', 'Order_member_id_idx', '1000000 5000 1'),
    ('Order', 'Order_symbol_id_idx', '1000000 20000 1'),
    ('Trade', 'Trade_buyMember_id_idx', '1000000 5000 1'),
    ('Trade', 'Trade_sellMember_id_idx', '1000000 5000 1'),
    ('Trade', 'Trade_symbol_id_idx', '1000000 20000 1'),
    ('ClearingBlock', 'sqlite_autoindex_ClearingBlock_1', '1000000 50000 1'),
    ('ClearingBlock', 'ClearingBlock_recipient_runId_lastSeq_idx', '1000000 50000 10000 1'),
    ('ClearingBlock', 'ClearingBlock_recipient_day_lastSeq_idx', '1000000 50000 500 1'),
    ('Position', 'Position_runId_id_idx', '100000 10000 1'),
    ('Position', 'Position_runId_member_id_idx', '100000 10000 100 1'),
    ('Position', 'Position_runId_member_account_symbol_key', '100000 10000 100 100 1'),
    ('Invoice', 'Invoice_runId_id_idx', '100000 10000 1'),
    ('Invoice', 'Invoice_runId_member_id_idx', '100000 10000 50 1'),
    ('Invoice', 'Invoice_runId_month_id_idx', '100000 10000 200 1'),
    ('Invoice', 'Invoice_runId_member_month_key', '100000 10000 50 1'),
    ('Auction', 'Auction_runId_id_idx', '100000 10000 1'),
    ('Auction', 'Auction_runId_symbol_id_idx', '100000 10000 20 1'),
    ('Reopening', 'Reopening_runId_id_idx', '100000 10000 1'),
    ('Reopening', 'Reopening_runId_symbol_id_idx', '100000 10000 20 1'),
    ('Band', 'Band_runId_id_idx', '100000 10000 1'),
    ('Band', 'Band_runId_symbol_id_idx', '100000 10000 20 1'),
    ('OfficialPrice', 'OfficialPrice_runId_id_idx', '100000 10000 1'),
    ('OfficialPrice', 'OfficialPrice_runId_symbol_id_idx', '100000 10000 20 1'),
    ('Review', 'Review_tradeId_id_idx', '10000 2 1'),
    ('Review', 'Review_runId_id_idx', '10000 1000 1');
ANALYZE sqlite_schema;
