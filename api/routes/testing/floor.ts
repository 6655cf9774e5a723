import { Desk } from './desk.js'

export interface Started {
  readonly url: string
  readonly adminToken: string
  close(): Promise<void>
}

/** One venue serves a whole test file: members AAAA, BBBB and CCCC, a tape port, and a fresh run for each test. */
export async function openFloor(test: { teardown(work: () => Promise<void>): void }, venue: Started) {
  test.teardown(() => venue.close())
  const admin = new Desk(venue, venue.adminToken)
  return {
    admin,
    anybody: admin.as(undefined),
    a: await admin.trader('AAAA'),
    b: await admin.trader('BBBB'),
    c: await admin.trader('CCCC'),
    tape: await admin.port('tape'),

    /** XYZ is listed elsewhere and OWN here, and both closed at $20. */
    async newRun(at = '2013-06-03T10:00:00-04:00'): Promise<string> {
      const { run_id } = await admin.ok('reset', { at, fresh: true })
      await admin.ok('addSymbol', { symbol: 'XYZ', previous_close: '20.00' })
      await admin.ok('addSymbol', { symbol: 'OWN', previous_close: '20.00', listed: true })
      return run_id
    },

    /** All that a refused request could have changed, as the API shows it. */
    everything(): Promise<unknown[]> {
      const reads = [
        'getMarket',
        'listSymbols',
        'listRules',
        'listOrderTerms',
        'getSettings',
        'listClosures',
        'listHalts',
        'listMembers',
        'listPorts',
        'listOperators',
        'searchOrders',
        'searchTrades',
        'listAdminReviews',
        'listAdminFees',
        'listAdminNotices',
        'listAdminInvoices',
        'listAudit',
      ] as const
      return Promise.all(reads.map((id) => admin.ok(id)))
    },
  }
}
