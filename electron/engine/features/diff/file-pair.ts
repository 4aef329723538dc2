import { lengthOf, type Range, rangeAt } from '#shared/range'
import type { JobContext, Reader } from '../../core/jobs/job'
import { chunksSkipping, leadingZerosOf, trailingZerosOf } from '../../core/jobs/known-zeros'
import { createKernels, type Kernels } from '../../core/kernels/kernels'
import { WasmWindow } from '../../core/kernels/wasm-window'

const WINDOW_CHUNKS = 16
/** Room for the overlap of a seed, however small the chunks. */
const WINDOW_SLACK = 16

export type FilePairContext = Omit<JobContext<readonly [Reader, Reader]>, 'sink'>

/** A part of each side, to be aligned with one another. */
export interface Box {
  readonly a: Range
  readonly b: Range
}

/** How much longer the box is on side B. */
export function skewOf({ a, b }: Box): number {
  return lengthOf(b) - lengthOf(a)
}

export function shorterSide({ a, b }: Box): number {
  return Math.min(lengthOf(a), lengthOf(b))
}

export function longerSide({ a, b }: Box): number {
  return Math.max(lengthOf(a), lengthOf(b))
}

/** Differing bytes that lie close together: where they start and end, and how many they are. */
type ClusterVisitor = (start: number, end: number, differing: number) => void

/** Counts how many of the next `length` bytes are of some kind, once `done` bytes lie behind. */
type LengthMeasure = (done: number, length: number) => number

/** The two sides of a diff, and ways to compare stretches of them that may be of any length. */
export class FilePair {
  readonly kernels: Kernels = createKernels()
  whole: Box
  inputs: readonly [Reader, Reader]
  a: WasmWindow
  b: WasmWindow
  /** For comparing at two shifts at once. */
  spareA: WasmWindow
  spareB: WasmWindow
  readonly chunkSize: number
  /** Called for each chunk that is compared, with its offset on side A. */
  onChunk: (offset: number) => void = () => {}
  readonly #clusters: Int32Array
  readonly #spareArrays: Int32Array[] = []

  constructor({ inputs: [a, b], chunkSize }: FilePairContext) {
    const window = (reader: Reader, chunks: number): WasmWindow =>
      new WasmWindow(
        reader,
        this.kernels.allocate(chunks * chunkSize + WINDOW_SLACK),
        Math.ceil(chunkSize / 64),
      )
    this.whole = { a: { start: 0, end: a.size }, b: { start: 0, end: b.size } }
    this.inputs = [a, b]
    this.a = window(a, WINDOW_CHUNKS)
    this.b = window(b, WINDOW_CHUNKS)
    this.spareA = window(a, 1)
    this.spareB = window(b, 1)
    this.chunkSize = chunkSize
    this.#clusters = this.allocateIntegers(3 * Math.ceil(chunkSize / 16))
  }

  swap(): void {
    ;[this.a, this.b, this.spareA, this.spareB] = [this.b, this.a, this.spareB, this.spareA]
    this.whole = { a: this.whole.b, b: this.whole.a }
    this.inputs = [this.inputs[1], this.inputs[0]]
  }

  allocateIntegers(count: number): Int32Array {
    const { buffer, byteOffset } = this.kernels.allocate(count * 4)
    return new Int32Array(buffer, byteOffset, count)
  }

  /**
   * How many bytes at the start of `range` of side A are known to be zeros, and `shift` further on in B too. It does
   * not ask about a short range, which is as quick to compare.
   */
  sharedZeros(range: Range, shift: number): number {
    if (lengthOf(range) <= this.chunkSize) return 0
    const zeros = leadingZerosOf(this.inputs[0], range)
    return zeros > 0 ? leadingZerosOf(this.inputs[1], rangeAt(range.start + shift, zeros)) : 0
  }

  commonPrefix({ a, b }: Box): number {
    const zerosAfter = (done: number, length: number): number =>
      this.sharedZeros(rangeAt(a.start + done, length), b.start - a.start)
    return this.#commonLength(shorterSide({ a, b }), zerosAfter, (done, length) => {
      this.onChunk(a.start + done)
      return this.kernels.commonPrefix(
        this.a.load(a.start + done, length),
        this.b.load(b.start + done, length),
        length,
      )
    })
  }

  commonSuffix({ a, b }: Box): number {
    const zerosBefore = (done: number, length: number): number => {
      const zeros = trailingZerosOf(this.inputs[0], rangeAt(a.end - done - length, length))
      return trailingZerosOf(this.inputs[1], rangeAt(b.end - done - zeros, zeros))
    }
    return this.#commonLength(shorterSide({ a, b }), zerosBefore, (done, length) => {
      this.onChunk(a.start + done)
      const back = done + length
      return this.kernels.commonSuffix(
        this.a.load(a.end - back, length),
        this.b.load(b.end - back, length),
        length,
      )
    })
  }

  /** Compares `range` of side A with the bytes `shift` further on in B. The visitor may use the pair too. */
  eachCluster(range: Range, shift: number, reach: number, visit: ClusterVisitor): void {
    // The visitor may call this again, so each call copies the kernel's output to an array of its own.
    const found = this.#spareArrays.pop() ?? new Int32Array(this.#clusters.length)
    let start = 0
    let end = -Infinity
    let differing = 0
    for (const chunk of chunksSkipping(range, this.chunkSize, (rest) => this.sharedZeros(rest, shift))) {
      const [offset, length] = [chunk.start, lengthOf(chunk)]
      this.onChunk(offset)
      const [a, b] = [this.a.load(offset, length), this.b.load(offset + shift, length)]
      const count = this.kernels.findClusters(a, b, length, reach, this.#clusters.byteOffset)
      found.set(this.#clusters.subarray(0, count * 3))
      for (let at = 0; at < count * 3; at += 3) {
        if (offset + found[at]! - end > reach) {
          if (differing > 0) visit(start, end, differing)
          start = offset + found[at]!
          differing = 0
        }
        end = offset + found[at + 1]!
        differing += found[at + 2]!
      }
    }
    this.#spareArrays.push(found)
    if (differing > 0) visit(start, end, differing)
  }

  /** Most common ends are short, so the steps start small, and double. They start afresh after any `zeros`. */
  #commonLength(maxLength: number, zeros: LengthMeasure, compare: LengthMeasure): number {
    const firstStep = Math.ceil(this.chunkSize / 256)
    let done = 0
    for (let step = firstStep; done < maxLength;) {
      const length = Math.min(step, maxLength - done)
      const equal = compare(done, length)
      done += equal
      if (equal < length) break
      const skipped = maxLength - done > this.chunkSize ? zeros(done, maxLength - done) : 0
      done += skipped
      step = skipped > 0 ? firstStep : Math.min(step * 2, this.chunkSize)
    }
    return done
  }
}
