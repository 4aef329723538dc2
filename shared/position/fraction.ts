/** Exact arithmetic, so that `1.1M * 10` is whole and nothing is rounded near 2^53. */
export interface Fraction {
  readonly top: bigint
  readonly bottom: bigint
}

export type Operator = '+' | '-' | '*' | '/'

export function whole(value: bigint | number): Fraction {
  return { top: BigInt(value), bottom: 1n }
}

export const operations: Record<Operator, (a: Fraction, b: Fraction) => Fraction> = {
  '+': (a, b) => ({ top: a.top * b.bottom + b.top * a.bottom, bottom: a.bottom * b.bottom }),
  '-': (a, b) => ({ top: a.top * b.bottom - b.top * a.bottom, bottom: a.bottom * b.bottom }),
  '*': (a, b) => ({ top: a.top * b.top, bottom: a.bottom * b.bottom }),
  '/': (a, b) => ({ top: a.top * b.bottom, bottom: a.bottom * b.top }),
}
