// What both the Market and the Halts page follow.
import { api, type Schemas, unwrap } from './api.js'
import { allRows, useRead } from './reads.js'

export function useHaltsInForce() {
  return useRead(
    ['halts', 'in-force'],
    () => allRows((query) => unwrap(api.GET('/v1/admin/halts', { params: { query } }))),
    {
      everyMs: 1_000,
    },
  )
}

/** The auctions that will end a halt or open an IPO. */
export function useReopenings() {
  const read = () =>
    allRows((page) => unwrap(api.GET('/v1/admin/auctions', { params: { query: { ...page, reopening: true } } })))
  return useRead(['auctions', 'reopening'], read, { everyMs: 1_000 })
}

/** Those that are halted by themselves, quote-only, at a band, locked, crossed or short sale restricted. */
export function useSymbolsOfNote() {
  return useRead(['symbols-of-note'], () =>
    allRows((page) => unwrap(api.GET('/v1/symbols', { params: { query: { ...page, attention: true } } }))),
  )
}

export function useOpenRoutes() {
  return useRead(['open-routes'], () => allRows((query) => unwrap(api.GET('/v1/admin/routes', { params: { query } }))))
}

export function useApprovals() {
  return useRead(['approvals'], () => allRows((query) => unwrap(api.GET('/v1/admin/approvals', { params: { query } }))))
}

/** A new issue, which is ended by starting its IPO. */
export function awaitsIpo({ reason, source }: Schemas['Halt']): boolean {
  return reason === 'ipo' && source === 'venue'
}
