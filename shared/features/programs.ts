import { keysIn } from '../tables'

/** The instruction sets that can be disassembled, and whose references can be followed. */
export const architectures = {
  'x86-64': { title: 'x86-64', pointerSize: 8 },
  x86: { title: 'x86', pointerSize: 4 },
  arm64: { title: 'ARM64', pointerSize: 8 },
  arm: { title: 'ARM', pointerSize: 4 },
  thumb: { title: 'Thumb', pointerSize: 4 },
  riscv64: { title: 'RISC-V 64', pointerSize: 8 },
  riscv32: { title: 'RISC-V 32', pointerSize: 4 },
} as const

export type Architecture = keyof typeof architectures
export const ARCHITECTURES = keysIn(architectures)

/** What no header says of a dump of memory. */
export interface RawCode {
  readonly architecture: Architecture | undefined
  /** The address of the first byte, if it is known. */
  readonly base: number | undefined
}
