import { MINUTE, type Operator, type Views } from '../../engine/index.js'
import type { WallClock } from '../sequencer/wall-clock.js'
import { hashKey, newKey } from './keys.js'

export const CODE_MINUTES = 10

const FIRST_OPERATOR = 1

/** The code in the link that a sandbox prints. Only this process knows it, and it signs the first operator in once. */
export class SignInCode {
  private issued: { readonly codeHash: string; readonly tokenHash: string; readonly endsAt: number } | undefined

  constructor(private readonly wall: Pick<WallClock, 'elapsed'>) {}

  /** There is none in production, or while the first operator may not sign in. */
  issue(views: Views): string | undefined {
    const tokenHash = views.operator(FIRST_OPERATOR)?.tokenHash
    if (views.market().production || !tokenHash || !views.principal(tokenHash)) return undefined
    const code = newKey()
    this.issued = { codeHash: hashKey(code), tokenHash, endsAt: this.wall.elapsed() + CODE_MINUTES * MINUTE }
    return code
  }

  /** Uses the code up. It stands for the token of the moment when it was made, and ends with that. */
  redeem(views: Views, code: string): Operator | undefined {
    const { issued } = this
    if (issued?.codeHash !== hashKey(code)) return undefined
    this.issued = undefined
    const principal = this.wall.elapsed() < issued.endsAt ? views.principal(issued.tokenHash) : undefined
    return principal?.kind === 'operator' ? principal.operator : undefined
  }
}
