/** A growing table of numbers in one typed array, which holds millions of rows without burdening the collector. */
export class Rows {
  count = 0
  readonly #width: number
  #cells: Float64Array

  constructor(width: number) {
    this.#width = width
    this.#cells = new Float64Array(width * 256)
  }

  get(row: number, column: number): number {
    return this.#cells[row * this.#width + column]!
  }

  set(row: number, column: number, value: number): void {
    this.#cells[row * this.#width + column] = value
  }

  push(...values: number[]): void {
    const start = this.count++ * this.#width
    if (start === this.#cells.length) {
      const grown = new Float64Array(Math.ceil((this.count * 3) / 2) * this.#width)
      grown.set(this.#cells)
      this.#cells = grown
    }
    for (let column = 0; column < values.length; column++) this.#cells[start + column] = values[column]!
  }

  /** A view, not a copy. */
  toArray(): Float64Array {
    return this.#cells.subarray(0, this.count * this.#width)
  }
}
