import { existsSync, readFileSync } from 'node:fs'

const MICROS_A_TICK = 10_000

/** Only Linux tells one thread's time. */
export const KNOWS_THREAD_TIME = existsSync('/proc/self/task')

/** The processor time of a process's first thread, which in a node runs the engine and the sockets. */
export function engineMicros(pid: number | undefined): number {
  if (!KNOWS_THREAD_TIME) return 0
  const stat = readFileSync(`/proc/${pid}/task/${pid}/stat`, 'utf8')
  const [user, system] = stat.slice(stat.lastIndexOf(')')).split(' ').slice(12)
  return (Number(user) + Number(system)) * MICROS_A_TICK
}
