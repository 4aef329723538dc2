/** A set of locations, in memory that threads can share. Only the pages of it that are written take any. */
export class LocationSet {
  readonly bits: Uint8Array

  static empty(locationCount: number): LocationSet {
    return new LocationSet(new Uint8Array(new SharedArrayBuffer(Math.ceil(locationCount / 8) + 1)))
  }

  constructor(bits: Uint8Array) {
    this.bits = bits
  }

  has(location: number): boolean {
    return ((this.bits[location >>> 3] ?? 0) & (1 << (location & 7))) !== 0
  }

  add(location: number): void {
    this.bits[location >>> 3]! |= 1 << (location & 7)
  }
}
