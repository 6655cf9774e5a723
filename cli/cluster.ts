import { type Command, Option } from 'commander'
import { folderName, withDataOption } from './backup/data-option.js'

const CHECK_FAILED = 1

interface Flags {
  readonly journal: string
  readonly data: string
  readonly hash?: boolean
  readonly json?: true
}

function atCluster(command: Command): Command {
  const journal = new Option('--journal <urls>', "the cluster's NATS servers, as for serve").env('CURBSTONE_JOURNAL')
  return command.addOption(journal.makeOptionMandatory()).option('--json', 'print the result as JSON')
}

// Each is loaded on use, so that no other command loads the NATS client.
export function addClusterCommands(program: Command): void {
  atCluster(withDataOption(program.command('move'), 'the data folder, which no server may be using'))
    .description('move a data folder into a new cluster, whole')
    .action(async ({ data, journal, json }: Flags) => {
      const { move } = await import('./move/run.js')
      const moved = await move(data, journal, console.error)
      const done = `${moved.repeated ? 'Already moved' : 'Moved'} ${moved.data} to ${moved.journal}`
      const told = `${done}: ${moved.position} batches, state hash ${moved.state_hash}.\nServe it with --journal and --ledger; the first leader builds the ledger.`
      console.log(json ? JSON.stringify(moved) : told)
    })

  const cluster = program.command('cluster').description("look at a cluster's nodes, or copy its journal")

  atCluster(cluster.command('status'))
    .description("show each node's role and position")
    .option('--hash', "compare the nodes' state hashes at one position; each stands still while it works out its own")
    .action(async ({ journal, hash = false, json }: Flags) => {
      const { clusterStatus, formatReport } = await import('./cluster/status.js')
      const report = await clusterStatus(journal, hash, console.error)
      console.log(json ? JSON.stringify(report) : formatReport(report))
      if (!report.ok) process.exitCode = CHECK_FAILED
    })

  atCluster(cluster.command('copy'))
    .description('make a data folder of the journal as it stands, to verify, keep or move into another cluster')
    .requiredOption('--data <folder>', 'the folder to make, which must be new or empty', folderName)
    .action(async ({ journal, data, json }: Flags) => {
      const { copyCluster } = await import('./cluster/copy.js')
      const copy = await copyCluster(journal, data, console.error)
      const hash = copy.state_hash === null ? '' : `, state hash ${copy.state_hash}`
      console.log(json ? JSON.stringify(copy) : `Copied ${copy.position} batches to ${copy.data}${hash}.`)
    })
}
