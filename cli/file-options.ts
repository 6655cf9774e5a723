import { type Command, Option } from 'commander'

/** The flags that settle what a table leaves open. They fill a `Spelling`. */
export function withSpellingOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--date-order <order>', 'how to read 1/2/2018, where no row shows it').choices(['mdy', 'dmy']),
    )
    .addOption(new Option('--decimal <mark>', 'how to read 1,234, where no row shows it').choices(['point', 'comma']))
}
