/** The whole engine: JSON values, and the pages of rows that hold orders and trades. It shares no memory with the engine. */
export interface Snapshot {
  readonly state: unknown
  readonly pages: readonly Uint8Array[]
}
