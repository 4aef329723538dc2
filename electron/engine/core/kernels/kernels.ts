import compiled from './assembly?assemblyscript'

/** An offset in the kernels' memory. */
export type Address = number

/** The functions of assembly/, where each is described. */
interface Exports {
  commonPrefix(a: Address, b: Address, length: number): number
  commonSuffix(a: Address, b: Address, length: number): number
  countDifferences(a: Address, b: Address, length: number): number
  findClusters(a: Address, b: Address, length: number, reach: number, out: Address): number
  bestSwitch(a: Address, b: Address, c: Address, d: Address, length: number, out: Address): void
  resetSeeds(table: Address, order: Address, slots: number, length: number, spacing: number): void
  startSeedsDense(spacing: number, seeds: number): void
  seedSpacing(): number
  sampleSeeds(data: Address, count: number, offset: number, side: 0 | 1): void
  collectMatches(out: Address, withRepeated: number): number
  findNeedle(
    data: Address,
    count: number,
    needle: Address,
    mask: Address,
    length: number,
    out: Address,
  ): number
  findInRange(
    data: Address,
    count: number,
    width: number,
    isBigEndian: boolean,
    isFloat: boolean,
    low: bigint,
    high: bigint,
    out: Address,
  ): number
  findStringStarts(data: Address, count: number, minLength: number, out: Address): number
  findSignatures(data: Address, count: number, signatures: Address, sets: Address, out: Address): number
  xorBytes(data: Address, key: Address, length: number): void
  andBytes(data: Address, key: Address, length: number): void
  orBytes(data: Address, key: Address, length: number): void
  addBytes(data: Address, key: Address, length: number): void
  reverseBytes(into: Address, data: Address, length: number): void
  alignExactly(
    a: Address,
    aLength: number,
    b: Address,
    bLength: number,
    low: number,
    high: number,
    gapCost: number,
    rows: Address,
    trace: Address,
    out: Address,
  ): number
}

export interface Kernels extends Exports {
  /** Reserves part of the kernels' memory for good. Its `byteOffset` is its address. */
  allocate(size: number): Uint8Array
}

const WASM_PAGE = 65_536
/** The memory never grows, so views of it stay valid. The system backs only the pages that are touched. */
const MEMORY_SIZE = 28 * 2 ** 20
/** Kernels read whole vectors, so each allocation is aligned, and has this much slack on both sides. */
const MARGIN = 64

let module: WebAssembly.Module | undefined

export function createKernels(): Kernels {
  module ??= new WebAssembly.Module(Buffer.from(compiled, 'base64'))
  const memory = new WebAssembly.Memory({ initial: MEMORY_SIZE / WASM_PAGE })
  // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- a WebAssembly module carries no types
  const exports = new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Exports
  let free = WASM_PAGE
  return {
    ...exports,
    allocate(size): Uint8Array {
      const bytes = new Uint8Array(memory.buffer, free, size)
      free += (Math.ceil(size / MARGIN) + 1) * MARGIN
      return bytes
    },
  }
}
