// For property tests: what hands, programs and disks do to a good file.
import fc from 'fast-check'
import { InputError } from './input-error.js'

const ODD_WORDS = [
  ...[
    '',
    '0',
    '-1',
    '-0',
    '0.5',
    '1e3',
    '1e99',
    '1.5e-9',
    '0.0000001',
    '1,234',
    '(5)',
    '$',
    '.',
    '0x10',
    'NaN',
    'Infinity',
  ],
  ...['10000001', '9007199254740993', '9223372036854775807', '9'.repeat(19), '9'.repeat(400), '99999', '00000'],
  ...[
    '2013-02-30',
    '0000-01-01',
    '9999-12-31',
    '1969-12-31',
    '1/2/03',
    '24:00',
    '9:60',
    '23:59:59.9999999',
    '2013-03-10',
  ],
  ...[
    '1970-01-01T00:00:00Z',
    '9999-12-31T23:59:59+99:99',
    '999999999d',
    '0ms',
    '99999h',
    '@',
    '@0',
    '@-1',
    '@1e9',
    '#',
    '#0',
  ],
  ...[
    '"',
    '""',
    '"a,b"',
    '=',
    'a=',
    '=b',
    'a.b=c',
    ',',
    ';',
    '\t',
    '|',
    ' ',
    '\n',
    '\r',
    '\0',
    '\uFEFF',
    'é',
    '💹',
    '*',
    '\\',
  ],
  ...['__proto__', 'constructor', 'toString', '__proto__=1', 'constructor.name=x', 'null', 'true', 'none', '[]', '{}'],
]

type Edit = (pieces: string[], at: number, other: number, word: string) => void

/** On a list of words and the gaps between them, in turns. */
const EDITS: readonly Edit[] = [
  (pieces, at, _, word) => pieces.splice(at, 1, word),
  (pieces, at, _, word) => pieces.splice(at, 1, word),
  (pieces, at, _, word) => pieces.splice(at, 0, word),
  (pieces, at, other) => pieces.splice(at, 1, pieces[other] ?? ''),
  (pieces, at, other) => pieces.splice(at, 1 + (other % 4)),
  (pieces, at, other) => pieces.splice(at, 0, ...pieces.slice(other, other + 20)),
  (pieces, at) => pieces.splice(at),
]

/** One of the texts, with a few words changed, added, repeated or lost. */
export function spoiled(texts: readonly string[]): fc.Arbitrary<string> {
  const place = fc.noBias(fc.nat())
  const word = fc.oneof(
    { weight: 5, arbitrary: fc.noBias(fc.constantFrom(...ODD_WORDS)) },
    fc.string({ unit: 'binary' }),
  )
  const edits = fc.array(fc.tuple(fc.constantFrom(...EDITS), place, place, word), { minLength: 1, maxLength: 3 })
  return fc.tuple(fc.noBias(fc.constantFrom(...texts)), edits).map(([text, chosen]) => {
    const pieces = text.split(/([\s,;|=@]+)/)
    const wordAt = (number: number) => 2 * (number % Math.max(1, Math.ceil(pieces.length / 2)))
    for (const [edit, at, other, odd] of chosen) edit(pieces, wordAt(at), wordAt(other), odd)
    return pieces.join('')
  })
}

/** Counts how inputs ended. Any error but a refusal that names the file and says something is thrown on. */
export class Verdicts {
  read = 0
  refused = 0

  async judge(reading: () => Promise<unknown>): Promise<void> {
    try {
      await reading()
      this.read++
    } catch (error) {
      const isClear = error instanceof InputError && error.file !== '' && /^.{8,600}$/s.test(error.detail)
      if (!isClear) throw error
      this.refused++
    }
  }
}

/** `CURBSTONE_PROPERTY_SEED` tries other inputs than the usual ones. A failure prints its seed. */
export function seeded(numRuns: number): fc.Parameters<unknown> {
  return { seed: Number(process.env.CURBSTONE_PROPERTY_SEED ?? 1), numRuns }
}
