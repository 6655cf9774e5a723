import { useMutation } from '@tanstack/react-query'
import { Download } from 'lucide-react'
import { qty } from '../format/figures.js'
import { explain, type Schemas, unwrap } from '../venue/api.js'
import { useIsLive } from '../venue/connection.js'
import { PAGE_LIMIT } from '../venue/reads.js'
import { Button } from './button.js'
import type { PageAsked } from './paging.js'
import { toast } from './toasts.js'

/** Spread into a request's options. */
export const AS_CSV = { headers: { accept: 'text/csv' }, parseAs: 'text' } as const

/** The file is put together in the browser's memory. */
const MAX_PAGES = 500

type ReadCsv = (page: PageAsked) => Promise<{ data?: string; error?: Schemas['Problem']; response: Response }>

async function wholeFile(read: ReadCsv): Promise<Blob> {
  const pieces: string[] = []
  let cursor: string | undefined
  do {
    if (pieces.length === MAX_PAGES) {
      throw new Error(`It has more than ${qty(MAX_PAGES * PAGE_LIMIT)} rows. Narrow the filters, or use the API.`)
    }
    const answer = read({ limit: PAGE_LIMIT, cursor })
    const text = await unwrap(answer)
    // Every page begins with the header.
    pieces.push(cursor === undefined ? text : text.slice(text.indexOf('\n') + 1))
    cursor = (await answer).response.headers.get('next-cursor') ?? undefined
  } while (cursor !== undefined)
  return new Blob(pieces, { type: 'text/csv' })
}

function save(file: Blob, name: string): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(file), download: name })
  link.click()
  // The browser starts the download after the click has returned.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000)
}

interface CsvButtonProps {
  /** The parts of the file's name. Those that are missing are left out. */
  readonly name: readonly (string | undefined)[]
  readonly read: ReadCsv
  readonly label?: string
}

/** Saves every page of a list as one file. */
export function CsvButton({ name, read, label = 'CSV' }: CsvButtonProps) {
  const isLive = useIsLive()
  const download = useMutation({
    mutationFn: async () => save(await wholeFile(read), `${name.filter(Boolean).join('-')}.csv`),
    onError: (error) => toast(`The file was not saved. ${explain(error)}`, 'bad'),
  })
  return (
    <Button isPending={download.isPending} isDisabled={!isLive} onPress={() => download.mutate()}>
      <Download size={13} aria-hidden /> {label}
    </Button>
  )
}
