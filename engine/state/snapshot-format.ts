/** The whole engine: JSON values, and the pages of rows that hold orders and trades. The engine never changes the pages again, and nobody else may. */
export interface Snapshot {
  readonly state: unknown
  readonly pages: readonly Uint8Array[]
}
