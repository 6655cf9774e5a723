import { counted } from '../backup/figures.js'

export interface Failure {
  readonly check: 'backup' | 'journal' | 'replay' | 'snapshot' | 'ledger'
  /** The batch at fault, where there is one. */
  readonly position: number | null
  readonly detail: string
}

/** `trusted` is a snapshot that no replay could be compared with, and that the next one began from. */
export type SnapshotResult = 'matches' | 'differs' | 'damaged' | 'trusted' | 'unused'
export type LedgerResult = 'matches' | 'differs' | 'damaged' | 'absent' | 'skipped'

/** What the checks have found so far. */
export class Report {
  position = 0
  lastSeq = 0
  commands = 0
  archives = 0
  deletedThrough = 0
  /** The batch after which the replay began. */
  replayedFrom = 0
  /** Of the state at the journal's end, if that could be reached. */
  stateHash: string | null = null
  readonly snapshots = new Map<number, SnapshotResult>()
  ledger: { readonly result: LedgerResult; readonly position: number | null } = { result: 'skipped', position: null }
  readonly failures: Failure[] = []
  readonly notes: string[] = []

  constructor(readonly data: string) {}

  fail(check: Failure['check'], position: number | null | undefined, detail: string): void {
    this.failures.push({ check, position: position ?? null, detail })
  }
}

function snapshotsOf({ snapshots }: Report) {
  return [...snapshots].sort(([a], [b]) => a - b).map(([position, result]) => ({ position, result }))
}

export function reportJson(report: Report): string {
  return JSON.stringify({
    ok: report.failures.length === 0,
    data: report.data,
    state_hash: report.stateHash,
    position: report.position,
    last_seq: report.lastSeq,
    commands: report.commands,
    archives: report.archives,
    deleted_through: report.deletedThrough,
    replayed_from: report.replayedFrom,
    snapshots: snapshotsOf(report),
    ledger: report.ledger,
    failures: report.failures,
    notes: report.notes,
  })
}

export function reportText(report: Report): string {
  const { position, commands, archives, replayedFrom, ledger, failures } = report
  const snapshots = snapshotsOf(report).map((snapshot) => `batch ${snapshot.position}: ${snapshot.result}`)
  return [
    `folder      ${report.data}`,
    `journal     to batch ${position} and event ${report.lastSeq}; ${counted(commands, 'command')} read, ${counted(archives, 'archive')}`,
    `replay      from ${replayedFrom === 0 ? 'the start' : `the snapshot of batch ${replayedFrom}`}`,
    `snapshots   ${snapshots.join('; ') || 'none'}`,
    `ledger      ${ledger.position === null ? '' : `batch ${ledger.position}: `}${ledger.result}`,
    `state hash  ${report.stateHash ?? 'none'}`,
    ...report.notes.map((note) => `Note: ${note}.`),
    ...failures.map(({ detail }) => `FAILED: ${detail}.`),
    failures.length === 0 ? 'OK' : `${counted(failures.length, 'check')} failed`,
  ].join('\n')
}
