import type { IncomingMessage } from 'node:http'
import type { FromOperator, Operator, Port, Principal } from '../../engine/index.js'
import type { Credential } from '../auth/access.js'
import { deriveKey, hashKey, newSalt } from '../auth/keys.js'
import type { Retry, Turn, Venue } from '../sequencer/venue.js'
import type { BodyOf, OperationId, PathOf, QueryOf, SuccessOf } from '../wire/index.js'
import { type Answer, attempt, isFailure, rejected, type Success, type Written } from './answer.js'
import { ownerOf, retryOf } from './retry.js'

type Reply<Id extends OperationId> = Answer<SuccessOf<Id>> | Written
export type Handler<Id extends OperationId> = (call: Call<Id>) => Reply<Id> | Promise<Reply<Id>>
export type Handlers = { readonly [Id in OperationId]: Handler<Id> }

export interface Caller {
  readonly principal: Principal
  readonly credential: Credential
}

/** A request that is authorized and matches the contract. */
export class Call<Id extends OperationId> {
  constructor(
    readonly venue: Venue,
    private readonly id: Id,
    private readonly caller: Caller | undefined,
    readonly path: PathOf<Id>,
    readonly query: QueryOf<Id>,
    readonly body: BodyOf<Id>,
    private readonly idempotencyKey: string | undefined,
    readonly wantsCsv: boolean,
    /** For the routes that sign in, which must see who is calling for themselves. */
    readonly request: IncomingMessage,
  ) {}

  get port(): Port {
    if (this.caller?.principal.kind === 'port') return this.caller.principal.port
    throw this.misdeclared('a port')
  }

  get member(): string {
    const { member } = this.port
    if (member === null) throw this.misdeclared("a member's port")
    return member
  }

  get operator(): Operator {
    if (this.caller?.principal.kind === 'operator') return this.caller.principal.operator
    throw this.misdeclared('an operator')
  }

  /** Who asks and why, for the audit log. */
  signed(this: { readonly operator: Operator; readonly body: { readonly note?: string } }): FromOperator {
    const { note } = this.body
    return note === undefined ? { by: this.operator.name } : { by: this.operator.name, note }
  }

  /** Runs `work` in its turn. A `Rejection` that it throws becomes the answer, and the receipt. */
  execute<Body>(work: (turn: Turn) => Answer<Body>): Promise<Answer<Body>> {
    return this.venue.execute((turn) => attempt(() => work(turn)), this.retry())
  }

  executeLong<Body>(work: (turn: Turn) => Promise<Answer<Body>>): Promise<Answer<Body>> {
    return this.venue.execute((turn) => work(turn).catch(rejected), this.retry())
  }

  /** For a caller without a key. Only a success leaves a receipt, so that a stranger cannot write to the journal. */
  executeAnonymous<Body>(work: (turn: Turn) => Success<Body>): Promise<Success<Body>> {
    return this.venue.execute(work, this.retry())
  }

  /** For a command that makes a secret. `work` gets only its hash, so that no receipt holds it, and `show` adds it. */
  async executeWithSecret<Kept, Body>(
    work: (turn: Turn, secretHash: string) => Answer<Kept>,
    show: (kept: Kept, secret: string) => Body,
  ): Promise<Answer<Body>> {
    if (!this.caller) throw this.misdeclared('a key')
    const { key, keyHash } = this.caller.credential
    const fresh = newSalt()
    const { answer, salt } = await this.venue.execute(
      (turn) => ({ answer: attempt(() => work(turn, hashKey(deriveKey(key, fresh)))), salt: fresh }),
      // Under another token the same salt would give another secret, so that is another request.
      this.retry(keyHash),
    )
    return isFailure(answer) ? answer : { status: answer.status, body: show(answer.body, deriveKey(key, salt)) }
  }

  private retry(...more: readonly unknown[]): Retry | undefined {
    if (this.idempotencyKey === undefined) return undefined
    const owner = this.caller ? ownerOf(this.caller.principal) : 'public'
    return retryOf(owner, this.idempotencyKey, this.id, { ...this.path, ...this.query }, this.body, ...more)
  }

  private misdeclared(needed: string): Error {
    return new Error(`${this.id} needs ${needed}, but its x-access lets others call it`)
  }
}
