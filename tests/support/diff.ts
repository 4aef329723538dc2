import fc from 'fast-check'
import { diff, probe } from '#engine/features/diff/diff'
import { joinHunks } from '#engine/features/diff/hunk-list'
import { hunkAt, hunkCountOf } from '#engine/features/diff/hunks'
import { candidatesIn, findMoves } from '#engine/features/diff/moves'
import { isProbed } from '#engine/features/diff/probes'
import { noise, readerOfBytes, spliced } from './bytes'

export function diffBytes(a, b, options = {}) {
  return diffReaders(readerOfBytes(a), readerOfBytes(b), options)
}

/** With `isParallel`, as two threads do it. */
export function diffReaders(a, b, { mode = 'aligned', chunkSize = 4096, isParallel = false } = {}) {
  const context = { inputs: [a, b], chunkSize, progress() {} }
  const halves = isParallel ? [0, 1] : [undefined]
  const isProbing = isParallel && isProbed(Math.max(a.size, b.size), chunkSize)
  const matches = isProbing ? halves.flatMap((half) => probe(context, { half })) : undefined
  const hunks = joinHunks(halves.map((half) => diff(context, { mode, half, matches })))
  const [removed, added] = candidatesIn(hunks)
  return { hunks, moves: mode === 'aligned' ? findMoves(context, { removed, added }) : [] }
}

export function listOf(hunks) {
  return Array.from({ length: hunkCountOf(hunks) }, (_, index) => hunkAt(hunks, index))
}

/** Builds B from A, taking from B only what the hunks name. */
export function patched(a, b, hunks) {
  const parts = []
  let from = 0
  for (const { aOffset, aLength, bOffset, bLength } of hunks) {
    if (aOffset < from) throw new Error('The hunks are out of order')
    parts.push(a.subarray(from, aOffset), b.subarray(bOffset, bOffset + bLength))
    from = aOffset + aLength
  }
  return Buffer.concat([...parts, a.subarray(from)])
}

export function differingIn(a, b, { aOffset, aLength, bOffset, bLength }) {
  return a
    .subarray(aOffset, aOffset + Math.min(aLength, bLength))
    .filter((byte, index) => byte !== b[bOffset + index]).length
}

/** How many cells a side-by-side view colours. */
export function marksOf(a, b, hunks) {
  return hunks.reduce((sum, hunk) => sum + differingIn(a, b, hunk) + Math.abs(hunk.aLength - hunk.bLength), 0)
}

/** Noise, noise over a few letters, zeros, or a short period. */
function stretches(longest) {
  return fc.tuple(fc.nat(3), fc.nat(longest), fc.nat(5)).map(([kind, length, seed]) => {
    const bytes = noise(length, seed)
    return [
      bytes,
      bytes.map((byte) => byte % 3),
      Buffer.alloc(length),
      Buffer.alloc(length, noise(seed + 1)),
    ][kind]
  })
}

/** A file, and the same after some edits. */
export function relatedFiles(longest) {
  const edit = fc.tuple(fc.nat(1000), fc.nat(longest >> 3), stretches(longest >> 3))
  return fc
    .tuple(fc.array(stretches(longest), { maxLength: 6 }), fc.array(edit, { maxLength: 8 }))
    .map(([parts, edits]) => {
      const a = Buffer.concat(parts)
      const b = edits.reduce((bytes, [where, removed, inserted]) => {
        const start = Math.floor((where / 1000) * bytes.length)
        return spliced(bytes, start, start + removed, inserted)
      }, a)
      return [a, b]
    })
}
