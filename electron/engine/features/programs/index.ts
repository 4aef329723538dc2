// What other features may use.
export { AddressMap, NOWHERE } from './model/address-map'
export { type Program, type Region, regionAt } from './model/program'
export { X86Decoder } from './code/x86-decoder'
export {
  kindWithMask,
  MAX_REFERENCE_BYTES,
  REFERENCE_KINDS,
  referenceKind,
  type ReferenceKind,
  type ReferenceSink,
} from './model/references'
export { MAX_PADDING_BYTES, type ProgramSymbol, type SymbolTable } from './model/symbols'
export { FilePart } from './model/tables'
export { MAX_PROGRAM_BYTES, type RawOptions, rawProgram, readProgram, tryToReadProgram } from './read-program'
export { hasProgramSignature, SIGNATURE_BYTES } from './signatures'
