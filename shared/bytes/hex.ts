import { notHex, readDigits } from './digits'
import { readLiteral } from './literal'
import { Scanner, withoutInvisibles } from './scanner'

/** Reads hex as people type it, or as source code spells it. No digit is guessed or dropped. */
export function parseHex(text: string): Uint8Array {
  const scanner = new Scanner(withoutInvisibles(text))
  if (!readLiteral(scanner)) readDigits(scanner)
  if (!scanner.done) throw notHex(scanner)
  return scanner.bytes()
}
