import { api, type Schemas, unwrap } from './api.js'
import { allRows, type Read, useRead } from './reads.js'

export function useMembers(): Read<Schemas['Member'][]> {
  return useRead(['members'], () => allRows((query) => unwrap(api.GET('/v1/admin/members', { params: { query } }))))
}

export function usePorts(): Read<Schemas['PortStatus'][]> {
  return useRead(['ports', 'activity'], () =>
    allRows((page) => unwrap(api.GET('/v1/admin/ports', { params: { query: { ...page, activity: true } } }))),
  )
}
