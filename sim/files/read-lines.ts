import { type Decoding, decodingFor } from './decoding.js'
import { InputError } from './input-error.js'
import { type FileOptions, readBytes } from './read-bytes.js'

export const MAX_LINE_LENGTH = 65_536

export interface Line {
  /** Counted from 1. */
  readonly number: number
  readonly text: string
}

/**
 * The lines of any text file, a few thousand at a time and in bounded memory, however it was saved:
 * gzipped or not; UTF-8, UTF-16 or Windows-1252; with LF, CRLF or CR; with or without the last newline.
 */
export async function* readLines(file: string, options?: FileOptions): AsyncGenerator<Line[]> {
  let splitter: LineSplitter | undefined
  for await (const bytes of readBytes(file, options)) {
    splitter ??= new LineSplitter(file, decodingFor(bytes))
    yield splitter.write(bytes)
  }
  if (splitter) yield splitter.end()
}

// CR CR LF is what Windows makes of a CRLF that a program writes in text mode.
const LINE_END = /\r{0,2}\n|\r/
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what tells a binary file from text
const CONTROL_CHARACTER = /[\x00-\x08\x0e-\x1f]/
const DOS_END_OF_FILE = '\x1a'

class LineSplitter {
  private unfinished = ''
  private count = 0

  constructor(
    private readonly file: string,
    private readonly decoding: Decoding,
  ) {}

  write(bytes: Buffer): Line[] {
    const text = this.unfinished + this.decoding.write(bytes)
    // A CR at the end may be the first part of a line end whose LF is still to come.
    const undecided = text.endsWith('\r\r') ? 2 : Number(text.endsWith('\r'))
    const raws = text.slice(0, text.length - undecided).split(LINE_END)
    const last = raws.pop() ?? ''
    const lines = raws.map((raw) => this.finish(raw))
    if (last.length > MAX_LINE_LENGTH) this.finish(last)
    this.unfinished = last + '\r'.repeat(undecided)
    return lines
  }

  end(): Line[] {
    const raws = (this.unfinished + this.decoding.end()).split(LINE_END)
    const last = raws.pop()?.replace(DOS_END_OF_FILE, '')
    return (last ? [...raws, last] : raws).map((raw) => this.finish(raw))
  }

  private finish(raw: string): Line {
    const number = ++this.count
    const control = raw.search(CONTROL_CHARACTER)
    if (control >= 0) {
      const code = raw.charCodeAt(control).toString(16).padStart(2, '0')
      this.fail(
        `the control character 0x${code} in column ${control + 1} is not text; remove it, if this is the right file`,
      )
    }
    if (raw.length > MAX_LINE_LENGTH) this.fail(`is longer than ${MAX_LINE_LENGTH} characters; is this the right file?`)
    const text = this.decoding.line(raw)
    if (typeof text !== 'string') this.fail(text.fault)
    // Files that were joined end to end have a byte-order mark at each joint.
    return { number, text: text.startsWith('\uFEFF') ? text.replace(/^\uFEFF+/, '') : text }
  }

  private fail(detail: string): never {
    throw new InputError(this.file, this.count, detail)
  }
}
