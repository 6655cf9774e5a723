import type { Command } from 'commander'
import type { TokenOptions } from './admin-token/run.js'
import { withDataOption } from './backup/data-option.js'

export function addAdminTokenCommand(program: Command): void {
  withDataOption(program.command('admin-token'), 'the data folder of a venue that is stopped')
    .description("replace an admin's token that has been lost, and print the new one")
    .option('--operator <name>', 'the admin (default: the first)')
    // Loaded on use, so that the other commands do not start slower for it.
    .action(async (options: TokenOptions) => {
      const { replaceAdminToken } = await import('./admin-token/run.js')
      const { name, token } = await replaceAdminToken(options, console.error)
      console.error(
        `The token of ${name} has been replaced, and its sessions have ended. The new one is shown only now.`,
      )
      console.log(token)
    })
}
