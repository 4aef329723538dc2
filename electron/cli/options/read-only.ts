import { type Command, Option } from 'commander'
import { UserError } from '#shared/errors'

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

/** A command that has no such flag must not pass over it, and go on to write a file. */
export function refuseStrayReadOnly(program: Command, command: Command): void {
  if (isReadOnlyGiven(program) && !command.options.some(({ long }) => long === '--read-only'))
    throw new UserError(
      `--read-only is for opening files in the window, and ${command.name()} does not take it.`,
    )
}
