import { type Command, InvalidArgumentError, Option } from 'commander'

/** `--data`, with the variable and the default that `serve` has. */
export function withDataOption(command: Command, description: string): Command {
  const fallback = process.env.CURBSTONE_DATA || './curbstone-data'
  const option = new Option('--data <folder>', description).default(fallback, 'CURBSTONE_DATA, or ./curbstone-data')
  return command.addOption(option.argParser(folderName))
}

/** An empty name, as an unset shell variable gives, would stand for the current folder. */
export function folderName(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('It must name a folder.')
  return text
}
