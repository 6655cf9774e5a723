import { contract } from '../../api/wire/contract.js'
import { Refused, type SuccessOf, type WireEvent } from '../../api/wire/index.js'
import { formatTime, type Time } from '../../engine/index.js'
import type { Sandbox } from '../sandbox/sandbox.js'
import { Socket } from '../sandbox/socket.js'
import type { Driver, Operation, Reading, Request, Sender } from './driver.js'
import type { Fields } from './scenario.js'

const PORT_NAME = 'curbstone scenario'

/** Drives a running sandbox through its API alone. */
export class SandboxDriver implements Driver {
  private readonly keys = new Map<string, string>()
  private socket: Socket<WireEvent> | undefined
  private onEvent: ((event: WireEvent) => void) | undefined

  constructor(private readonly sandbox: Sandbox) {}

  async begin(start: Time, onEvent: (event: WireEvent) => void): Promise<void> {
    const { sandbox } = this
    // The reset cancels what the last scenario left, which is no outcome of this one.
    this.onEvent = undefined
    await sandbox.ask('reset', sandbox.admin.POST('/v1/admin/reset', { body: { at: formatTime(start), fresh: true } }))
    this.socket ??= await Socket.subscribe<WireEvent>(sandbox, sandbox.token, 'events', (event) =>
      this.onEvent?.(event),
    )
    await this.socket.sync()
    this.onEvent = onEvent
  }

  async send({ operation, sender, target, body }: Request): Promise<SuccessOf<'submitCross'> | undefined> {
    const answer = await this.call(operation, await this.keyOf(sender), target, body)
    return operation === 'submitCross' ? JSON.parse(answer) : undefined
  }

  async read<Id extends Reading>(operation: Id, target?: string): Promise<SuccessOf<Id>> {
    return JSON.parse(await this.call(operation, this.sandbox.token, target))
  }

  async endStep(): Promise<void> {
    await this.socket?.sync()
  }

  close(): void {
    this.socket?.close()
  }

  private async keyOf(sender: Sender): Promise<string> {
    const name = JSON.stringify(sender)
    const key = this.keys.get(name) ?? (await this.newKey(sender))
    this.keys.set(name, key)
    return key
  }

  private async newKey(sender: Sender): Promise<string> {
    const { sandbox } = this
    if (sender.kind === 'member') return sandbox.portKey(PORT_NAME, 'order_entry', sender.mpid)
    if (sender.kind === 'officer') return sandbox.officerToken(sender.name)
    return sender.kind === 'tape' ? sandbox.portKey(PORT_NAME, 'tape') : sandbox.token
  }

  /** The typed client would not send a body that breaks the contract, and a scenario may mean to. */
  private async call(operation: Operation | Reading, key: string, target?: string, body?: Fields): Promise<string> {
    const { method, path = '' } = contract().operations.get(operation) ?? {}
    const encoded = encodeURIComponent(target ?? '')
    const address =
      operation === 'cancelAllOrders' && target ? `${path}?symbol=${encoded}` : path.replace(/{\w+}/, () => encoded)
    const headers = { authorization: `Bearer ${key}`, ...(body && { 'content-type': 'application/json' }) }
    let refusal: Refused
    try {
      const response = await fetch(this.sandbox.url + address, { method, headers, body: body && JSON.stringify(body) })
      const text = await response.text()
      if (response.ok) return text
      const { code, detail } = JSON.parse(text)
      refusal = new Refused(code, detail)
    } catch (error) {
      throw this.sandbox.failure(`${method} ${address}`, error)
    }
    throw refusal
  }
}
