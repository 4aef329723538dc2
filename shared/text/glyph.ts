/** Stands for a character that has no visible form, or for bytes that are no character. */
export const NO_GLYPH = '·'

const INVISIBLE = /[\p{C}\p{Zl}\p{Zp}]/gu
const STARTS_WITH_MARK = /^\p{M}/u
const EAST_ASIAN_WIDE = /[\u1100-\u115f\u2e80-\ud7a3\uf900-\ufaff\uff01-\uff60]/
const EAST_ASIAN = /^[\u2e80-\ud7a3\uf900-\ufaff\uff01-\uffef]/
const DOTTED_CIRCLE = '◌'

/** What a text column draws for a character. */
export function glyphOf(text: string | undefined): string {
  if (!text) return NO_GLYPH
  if (text.length === 1 && text < '\x7f') return text < ' ' ? NO_GLYPH : text
  // A combining mark has a place of its own, so it needs something to combine with.
  return STARTS_WITH_MARK.test(text) ? DOTTED_CIRCLE + text : text.replace(INVISIBLE, NO_GLYPH)
}

/** Whether some text takes more room than one Latin letter. */
export function isWide(text: string): boolean {
  return text.length > 1 || EAST_ASIAN_WIDE.test(text)
}

export function isEastAsian(text: string): boolean {
  return EAST_ASIAN.test(text)
}
