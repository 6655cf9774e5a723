import { rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { Archive } from './archive-file.js'
import { ensureFolder, namesIn, syncFolder, writeAtomically } from './atomic-file.js'

const FILE_NAME = /^(\d{12})-(\d{12})\.archive$/
/** An empty file, whose name says through which batch an operator has given up the archives. */
const MARK_NAME = /^(\d{12})\.deleted$/

export type Span = Pick<Archive, 'first' | 'last'>

/** The archive files of one journal. Which of them count is for the journal to say. */
export class ArchiveFolder {
  constructor(readonly path: string) {}

  fileOf({ first, last }: Span): string {
    return join(this.path, `${padded(first)}-${padded(last)}.archive`)
  }

  /** The files that are there, oldest first. */
  async spans(): Promise<Span[]> {
    return (await namesIn(this.path)).sort().flatMap((name) => {
      const [, first, last] = FILE_NAME.exec(name) ?? []
      return first && last ? [{ first: Number(first), last: Number(last) }] : []
    })
  }

  /** Replaces any file that a crash left for the same batches before the journal had noted it. */
  async write(span: Span, pieces: readonly Uint8Array[]): Promise<void> {
    await ensureFolder(this.path)
    for (const left of await this.spans()) if (left.first === span.first) await rm(this.fileOf(left), { force: true })
    await writeAtomically(this.fileOf(span), pieces)
  }

  /** Through this batch a missing archive was deleted on purpose, and is no damage. */
  async givenUpThrough(): Promise<number> {
    return Math.max(0, ...(await this.marks()))
  }

  async giveUpThrough(position: number): Promise<void> {
    await ensureFolder(this.path)
    await writeFile(this.markOf(position), '', { mode: 0o600, flush: true })
    await syncFolder(this.path)
  }

  /** The mark comes first, so that a crash never leaves a gap that looks like damage. */
  async deleteThrough(position: number): Promise<void> {
    await this.giveUpThrough(position)
    for (const span of await this.spans()) if (span.last <= position) await rm(this.fileOf(span), { force: true })
    for (const mark of await this.marks()) if (mark < position) await rm(this.markOf(mark), { force: true })
    await syncFolder(this.path)
  }

  private markOf(position: number): string {
    return join(this.path, `${padded(position)}.deleted`)
  }

  private async marks(): Promise<number[]> {
    return (await namesIn(this.path)).flatMap((name) => MARK_NAME.exec(name)?.[1] ?? []).map(Number)
  }
}

function padded(position: number): string {
  return String(position).padStart(12, '0')
}
