import { gzipSync } from 'node:zlib'
import iconv from 'iconv-lite'
import t from 'tap'
import { InputError } from './input-error.js'
import { MAX_LINE_LENGTH, readLines } from './read-lines.js'
import { scratchFiles } from './scratch-files.js'

const { folder, write } = scratchFiles()

async function linesOf(file: string): Promise<string[]> {
  const texts: string[] = []
  for await (const lines of readLines(file)) {
    for (const { number, text } of lines) texts[number - 1] = text
  }
  return texts
}

const SAVED: Record<string, (text: string) => Buffer> = {
  'UTF-8': (text) => Buffer.from(text),
  'a byte-order mark': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16LE': (text) => iconv.encode(text, 'utf-16le', { addBOM: true }),
  'UTF-16BE': (text) => iconv.encode(text, 'utf-16be', { addBOM: true }),
  'UTF-16LE without a mark': (text) => iconv.encode(text, 'utf-16le'),
  'UTF-16BE without a mark': (text) => iconv.encode(text, 'utf-16be'),
  'UTF-32': (text) => iconv.encode(text, 'utf-32le', { addBOM: true }),
  'Windows-1252': (text) => iconv.encode(text, 'windows-1252'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'CR CR LF': (text) => Buffer.from(text.replaceAll('\n', '\r\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'no last newline': (text) => Buffer.from(text.slice(0, -1)),
  'a DOS end-of-file mark': (text) => Buffer.from(`${text}\x1a`),
  'gzipped UTF-16': (text) => gzipSync(iconv.encode(text, 'utf-16le', { addBOM: true })),
}

t.test('a file reads the same however it was saved', async (t) => {
  const lines = ['first line', '', 'Société Générale – 5 €', 'last']
  for (const [name, save] of Object.entries(SAVED))
    t.same(await linesOf(write(save(`${lines.join('\n')}\n`))), lines, name)
})

t.test('a character or a line end may fall across two reads', async (t) => {
  for (const shift of [0, 1, 2, 3, 4]) {
    const lines = ['x'.repeat(shift), ...Array.from({ length: 14_000 }, () => '€')]
    const read = await linesOf(write(`${lines.join('\r\n')}\r\n`))
    t.equal(read.join('|'), lines.join('|'))
  }
})

t.test('an empty file has no lines', async (t) => t.same(await linesOf(write('')), []))

t.test('what cannot be read is named, with its line', async (t) => {
  const gzipped = gzipSync('a line\n'.repeat(1000))
  const faults: [file: string, line: number, detail: RegExp][] = [
    [`${folder}/absent`, 0, /no such file/],
    [folder, 0, /is a folder/],
    [write(gzipped.subarray(0, -10)), 0, /cut short/],
    [write(Buffer.concat([gzipped.subarray(0, -8), Buffer.alloc(8, 1)])), 0, /damaged/],
    [write(iconv.encode('one\nСлово', 'windows-1251')), 2, /neither UTF-8 nor Windows-1252/],
    [write(Buffer.concat([Buffer.from('é'), Buffer.from('ë', 'latin1')])), 1, /neither UTF-8 nor Windows-1252/],
    [write('PK\x03\x04rest'), 0, /ZIP archive/],
    [write('one\ntw\x00o\n'), 2, /not text/],
    [write(`one\n${'x'.repeat(5 * MAX_LINE_LENGTH)}`), 2, /longer than/],
    [write(Buffer.concat([Buffer.from('é\nplain\n'), Buffer.from('é\n', 'latin1')])), 3, /Windows-1252 but an earlier/],
    [write(iconv.encode('one\ntwo', 'utf-16le', { addBOM: true }).subarray(0, -1)), 2, /not valid UTF-16LE/],
  ]
  for (const [file, line, detail] of faults) {
    const error = await linesOf(file).catch((thrown) => thrown)
    t.type(error, InputError)
    t.match(error, { file, line, detail })
  }
})
