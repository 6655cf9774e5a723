import type { components, operations } from '../../client/schema.gen.js'

export type SchemaName = keyof components['schemas']
/** The JSON that a schema of the contract describes. */
export type Wire<Name extends SchemaName> = components['schemas'][Name]

export type OperationId = keyof operations

type JsonOf<Message> = Message extends { content: { 'application/json': infer Json } } ? Json : never
type Responses<Id extends OperationId> = operations[Id]['responses']

export type BodyOf<Id extends OperationId> = JsonOf<operations[Id]['requestBody']>
export type QueryOf<Id extends OperationId> = NonNullable<operations[Id]['parameters']['query']>
export type PathOf<Id extends OperationId> = NonNullable<operations[Id]['parameters']['path']>
export type SuccessOf<Id extends OperationId> = JsonOf<Responses<Id>[keyof Responses<Id>]>
