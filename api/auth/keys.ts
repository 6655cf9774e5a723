import { createHmac, hash, randomBytes } from 'node:crypto'

/** Marks a key as ours, for people and for secret scanners. */
const PREFIX = 'cs_'

/** A port's key or an operator's token: 256 random bits. */
export function newKey(): string {
  return PREFIX + randomBytes(32).toString('base64url')
}

/** What the venue keeps of a key. A key is too long to guess, so a slow hash would only slow every order. */
export function hashKey(key: string): string {
  return hash('sha256', key)
}

export function newSalt(): string {
  return randomBytes(32).toString('base64url')
}

/**
 * A key that only the holder of `secret` can make again. A retried request must show the same key, but its receipt
 * is journaled: so the receipt keeps the salt, which is useless without the caller's own token.
 */
export function deriveKey(secret: string, salt: string): string {
  return PREFIX + createHmac('sha256', secret).update(salt).digest('base64url')
}
