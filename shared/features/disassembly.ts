/** One decoded instruction, or some bytes that are none. */
export interface Instruction {
  /** Where it is in the file. */
  readonly offset: number
  readonly length: number
  /** In hex, without a prefix. */
  readonly address: string
  /** Such as `call 0x52f80 <note>`. */
  readonly text: string
  /** The same with a name in place of the target's address, where it has one: `call note`. */
  readonly brief: string
  /** The demangled name of the function that starts here, if one does. */
  readonly label?: string | undefined
  /** Where the code or data that it names is in the file. */
  readonly targetOffset?: number | undefined
}

/** Some consecutive instructions of a file, and what its headers say. */
export interface CodeListing {
  /** Each is undefined unless the headers give it. */
  readonly format: string | undefined
  readonly architecture: string | undefined
  /** Why the headers could not be read. */
  readonly problem: string | undefined
  /** Whether the instruction set is known, from the headers or from the user. */
  readonly hasArchitecture: boolean
  readonly section: string
  readonly instructions: readonly Instruction[]
}
