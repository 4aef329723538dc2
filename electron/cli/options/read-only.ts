import { type Command, Option } from 'commander'

interface ReadOnlyFlags {
  readonly readOnly?: boolean
}

export function readOnlyOption(): Option {
  return new Option('--read-only', 'open the files locked, so that nothing edits them')
}

/** The program's own flag is taken wherever it stands, so a command must look there too. */
export function isReadOnlyGiven(command: Command): boolean {
  return command.optsWithGlobals<ReadOnlyFlags>().readOnly ?? false
}
