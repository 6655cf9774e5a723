import { checkValue } from '../../api/wire/index.js'
import { createRestClient, type RestClient, type Schemas } from '../../client/rest.js'
import { InputError } from '../files/input-error.js'
import type { ImportKind } from './kinds.js'
import { type ImportFile, withoutPosition } from './read-import.js'

/** The venue cannot be reached, or will not take imports from us. The message says what to do. */
export class ImportError extends Error {}

const ROW_SCHEMAS = { symbols: 'NewSymbol', members: 'NewMember', index: 'IndexClose', fees: 'NewFee' } as const

/** A sandbox or a production venue, as an admin sees it. */
export class ImportTarget {
  private readonly client: RestClient

  constructor(
    private readonly url: string,
    token: string,
  ) {
    if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) {
      throw new ImportError(`--url ${url} is not an address such as http://127.0.0.1:8080`)
    }
    if (!/^[\x21-\x7e]+$/.test(token)) throw new ImportError('--token must be one word, as serve printed it')
    this.client = createRestClient({ url: url.replace(/(\/v1)?\/*$/, ''), key: token })
  }

  /** The faults that only this venue can tell. It would name just the first of them itself. */
  async faultsIn(kind: ImportKind, { file, rows }: ImportFile): Promise<InputError[]> {
    if (kind !== 'members') return []
    const known = new Map(rows.map(({ fields }) => [String(fields.mpid), true]))
    const faults: InputError[] = []
    for (const { line, fields } of rows) {
      for (const mpid of [fields.clearing_firm ?? [], fields.brokers ?? []].flat().map(String)) {
        if (!known.has(mpid)) known.set(mpid, await this.hasMember(mpid))
        if (!known.get(mpid))
          faults.push(new InputError(file, line, `${mpid} is not a member; give it a row of its own`))
      }
    }
    return faults
  }

  /** One request, so that the venue takes all of the rows or none. */
  async send(kind: ImportKind, { file, rows }: ImportFile): Promise<Schemas['ImportResult']> {
    const body = { kind, rows: rows.map(({ fields }) => checkValue(ROW_SCHEMAS[kind], fields)) }
    const { data, error } = await this.reach(this.client.POST('/v1/admin/imports', { body }))
    if (data?.added !== undefined) return data
    const row = rows[Number(/^rows\[(\d+)/.exec(error?.field ?? '')?.[1])]
    if (error && row) throw new InputError(file, row.line, `${withoutPosition(error.detail)}. Nothing was imported`)
    throw this.refusal(error)
  }

  private async hasMember(mpid: string): Promise<boolean> {
    const { data, error } = await this.reach(
      this.client.GET('/v1/admin/members/{mpid}', { params: { path: { mpid } } }),
    )
    if (data || error?.code === 'not_found') return data !== undefined
    throw this.refusal(error)
  }

  private async reach<T>(call: Promise<T>): Promise<T> {
    try {
      return await call
    } catch (error) {
      const cause = error instanceof Error && error.cause instanceof Error ? error.cause : error
      const reason = cause instanceof Error ? cause.message : String(cause)
      throw new ImportError(`could not reach the venue at ${this.url} (${reason}); is curbstone serve running there?`)
    }
  }

  private refusal(problem: Schemas['Problem'] | undefined): ImportError {
    if (problem?.code === undefined) return new ImportError(`${this.url} does not answer as a Curbstone venue does`)
    const isAboutToken = problem.code === 'unauthorized' || problem.code === 'forbidden'
    const what = isAboutToken
      ? 'the token must be that of an operator whose role is admin'
      : `the venue answered ${problem.code}`
    return new ImportError(`${what} (${problem.detail})`)
  }
}
