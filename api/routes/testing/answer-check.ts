import { readFileSync } from 'node:fs'
import { Ajv2020 } from 'ajv/dist/2020.js'
import { load } from 'js-yaml'
import type { Operation } from '../../wire/contract.js'
import type { OperationId, Problem, SuccessOf } from '../../wire/index.js'

// The file as a stranger's tools would read it: nothing here goes through the server's own reading of it.
const ajv = new Ajv2020({
  strict: false,
  validateSchema: false,
  inlineRefs: false,
  formats: { date: /^\d{4}-\d\d-\d\d$/, 'date-time': /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{6}Z$/ },
})
ajv.addSchema(Object(load(readFileSync(new URL('../../../../openapi.yaml', import.meta.url), 'utf8'))), 'contract')

function checked<T>(pointer: readonly string[], body: unknown): T {
  const path = pointer.map((key) => encodeURIComponent(key.replaceAll('/', '~1'))).join('/')
  if (ajv.validate<T>(`contract#/${path}`, body)) return body
  throw new Error(`${JSON.stringify(body)} is not what ${pointer.join(' ')} promises: ${ajv.errorsText()}`)
}

export function checkSuccess<Id extends OperationId>(
  operation: Operation,
  status: number,
  body: unknown,
): SuccessOf<Id> {
  const response = ['paths', operation.path, operation.method.toLowerCase(), 'responses', String(status)]
  return checked([...response, 'content', 'application/json', 'schema'], body)
}

export async function readProblem(response: Response): Promise<Problem> {
  const body: unknown = await response.json()
  const type = response.headers.get('content-type') ?? ''
  if (!type.startsWith('application/problem+json')) {
    throw new Error(`Expected a problem, and got ${response.status} ${type} ${JSON.stringify(body)}`)
  }
  const problem = checked<Problem>(['components', 'schemas', 'Problem'], body)
  if (problem.status !== response.status) throw new Error(`A ${response.status} answer says ${problem.status}`)
  return problem
}
