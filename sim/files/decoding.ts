import { isUtf8 } from 'node:buffer'
import iconv from 'iconv-lite'
import type { Fault } from './input-error.js'

/** Bytes become text in two stages, since only a whole line shows whether it is UTF-8. */
export interface Decoding {
  /** Text in which line ends are right, though other characters may not be yet. */
  write(bytes: Buffer): string
  end(): string
  /** Finishes a line, or says what is wrong with it. */
  line(raw: string): string | Fault
}

const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const
type WideEncoding = (typeof BYTE_ORDER_MARKS)[number][1]

export function decodingFor(head: Buffer): Decoding {
  const start = head.toString('hex', 0, 4)
  const encoding = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? unmarkedUtf16(head)
  return encoding ? wide(encoding) : narrow()
}

/** Our files are mostly ASCII, so in UTF-16 every other byte is zero. */
function unmarkedUtf16(head: Buffer): WideEncoding | undefined {
  const sample = head.subarray(0, 64)
  const mostlyZero = (parity: number) =>
    sample.filter((byte, position) => byte === 0 && position % 2 === parity).length > sample.length / 4
  if (mostlyZero(0) === mostlyZero(1)) return undefined
  return mostlyZero(1) ? 'utf-16le' : 'utf-16be'
}

function wide(encoding: WideEncoding): Decoding {
  const decoder = iconv.getDecoder(encoding)
  let length = 0
  return {
    write(bytes) {
      length += bytes.length
      return decoder.write(bytes)
    },
    end: () => (decoder.end() ?? '') + (length % 2 === 1 ? '\uFFFD' : ''),
    line: (raw) =>
      /[\uFFFD\p{Surrogate}]/u.test(raw) ? { fault: `is not valid ${encoding.toUpperCase()}; save it as UTF-8` } : raw,
  }
}

/** A letter of UTF-8 beside a damaged byte, or a whole word of accented letters, which is another alphabet. */
const NOT_WESTERN = /\xc3[\x80-\xbf]|[\xb0-\xff]{4}/

/** UTF-8 or Windows-1252. The first line that is not ASCII decides, and every later one must agree. */
function narrow(): Decoding {
  let decided: string | undefined
  return {
    write: (bytes) => bytes.toString('latin1'),
    end: () => '',
    line(raw) {
      if (!/[\x80-\xff]/.test(raw)) return raw
      const bytes = Buffer.from(raw, 'latin1')
      const encoding = isUtf8(bytes) ? 'UTF-8' : 'Windows-1252'
      decided ??= encoding
      if (encoding !== decided) {
        return { fault: `this line is ${encoding} but an earlier one is ${decided}; save the whole file as UTF-8` }
      }
      if (encoding === 'UTF-8') return bytes.toString('utf8')
      if (NOT_WESTERN.test(raw)) return { fault: 'this line is neither UTF-8 nor Windows-1252; save the file as UTF-8' }
      return iconv.decode(bytes, 'windows-1252')
    },
  }
}
