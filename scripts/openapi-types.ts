import openapiTS, { astToString } from 'openapi-typescript'

const CONTRACT = new URL('../../openapi.yaml', import.meta.url)
const HEADER = '// Generated from openapi.yaml by `npm run generate`. Do not edit.\n\n'

/** The text of client/schema.gen.ts. */
export async function generateSchemaTypes(): Promise<string> {
  // A field with a default is still one that a request may leave out.
  return HEADER + astToString(await openapiTS(CONTRACT, { defaultNonNullable: false, silent: true }))
}
