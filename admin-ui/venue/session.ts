import { queryOptions } from '@tanstack/react-query'
import { createContext, useContext } from 'react'
import type { operations } from '../../client/schema.gen.js'
import { api, lull, queries, type Schemas, SESSION_KEY, unwrap } from './api.js'

export type Operation = keyof operations
export type Session = Schemas['Session'] & { readonly operator: Schemas['Operator'] }

export const sessionQuery = queryOptions({
  queryKey: SESSION_KEY,
  queryFn: () => unwrap(api.GET('/v1/admin/session', { params: { query: { optional: true } } })),
})

export async function signIn(credential: Schemas['SignIn']): Promise<void> {
  await adopt(await unwrap(api.POST('/v1/admin/session', { body: credential })))
}

export const SIGN_OUT_KEY = ['sign-out']

export async function signOut(): Promise<void> {
  // The pages have been taken down, but their last reads could arrive after the session's end and be refused.
  await lull()
  await adopt(await unwrap(api.DELETE('/v1/admin/session')))
}

/** A read that began before the cookie changed must not have the last word. */
async function adopt(session: Schemas['Session']): Promise<void> {
  await queries.cancelQueries({ queryKey: SESSION_KEY })
  queries.setQueryData(sessionQuery.queryKey, session)
}

export const SessionContext = createContext<Session | undefined>(undefined)

export function useSession(): Session {
  const session = useContext(SessionContext)
  if (!session) throw new Error('Pages are shown only to an operator who has signed in')
  return session
}

/** Whether the operator may call an operation on this venue. The venue says so; the console knows no roles. */
export function useMay(): (operation: Operation) => boolean {
  const { operations } = useSession()
  return (operation) => operations.includes(operation)
}
