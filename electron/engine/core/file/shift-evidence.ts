import { crc32 } from 'node:zlib'
import { type Range, rangeAt } from '#shared/range'
import { disk } from './disk'
import type { OpenFile } from './exact-io'
import type { SaveIntentOf } from './journal'
import { extentOf, partsOf } from './overlay'
import { readRanges } from './range-io'
import { addToDigest, type Entry, type Stage } from './shift-log'
import { destinationOf, type ShiftPlan, sourceOf, type Step, stepsOf } from './shift-plan'

// Finishing a shift on a file that another program has rewritten would ruin that file. These checks tell the two apart.

const SAMPLE_COUNT = 16
const SAMPLE_BYTES = 4096

type Sample = SaveIntentOf<'shift'>['samples'][number]

/** Takes checksums of a few bytes that stay where they are, and of a few that each of some steps will move. */
export async function takeSamples(
  file: OpenFile,
  plan: ShiftPlan,
  unmoved: readonly Range[],
): Promise<Sample[]> {
  const places = [
    ...spreadOver(unmoved).flatMap(({ start, end }) => [
      { start, end: Math.min(end, start + SAMPLE_BYTES) },
      { start: Math.max(start, end - SAMPLE_BYTES), end },
    ]),
    ...spreadOver([...stepsOf(plan).entries()]).map(([step, [move]]) => ({
      ...rangeAt(move!.from, Math.min(move!.length, SAMPLE_BYTES)),
      step,
    })),
  ]
  const samples: Sample[] = []
  for (const place of places) samples.push({ ...place, checksum: crc32(await readRanges(file, [place])) })
  return samples
}

/** Whether a file is as an interrupted shift left it: all that had been moved is there, and samples of the rest are too. */
export async function isAsLeft(
  file: OpenFile,
  intent: SaveIntentOf<'shift'>,
  latest: Entry,
): Promise<boolean> {
  const { plan, samples } = intent
  const { stage, digests } = latest
  const { ino, size } = await disk.fstat(file.descriptor)
  // The inode is only a last resort: on FAT, it changes when the disk is mounted again.
  if (Number(size) < minSizeAt(stage, plan) || (samples.length === 0 && String(ino) !== intent.inode))
    return false

  const steps = stepsOf(plan)
  const lastBegun = stage.name === 'prepare' ? -1 : stage.name === 'move' ? stage.step : steps.length
  for (const { step = Infinity, checksum, ...range } of samples)
    if (step > lastBegun && crc32(await readRanges(file, [range])) !== checksum) return false

  if (stage.name === 'move' && !(await hasSourcesOf(file, steps[stage.step]!, latest.bytes))) return false

  // While moving, the last two steps may be half written.
  const finished = steps.slice(0, stage.name === 'move' ? Math.max(0, stage.step - 1) : lastBegun + 1)
  const buffer = new Uint8Array(plan.windowBytes)
  let digest = 0
  for (const step of finished)
    digest = addToDigest(digest, crc32(await readRanges(file, step.map(destinationOf), buffer)))
  return digest === digests[stage.name === 'move' ? 1 : 0]
}

/** Whether each byte that the latest step moves is still at its source, unless that very step has overwritten it. */
async function hasSourcesOf(file: OpenFile, step: Step, logged: Uint8Array): Promise<boolean> {
  let end = 0
  const written = step
    .map(({ to, length }) => extentOf(to, logged.subarray(end, (end += length))))
    .toSorted((a, b) => a.offset - b.offset)
  const found = await readRanges(file, step.map(sourceOf))
  let index = 0
  for (const { start, end: partEnd, kept } of step.flatMap((move) => [...partsOf(written, sourceOf(move))])) {
    const replacement = kept?.store instanceof Uint8Array ? kept.store.subarray(kept.start) : undefined
    for (let along = 0; along < partEnd - start; along++, index++)
      if (found[index] !== logged[index] && found[index] !== replacement?.[along]) return false
  }
  return true
}

function minSizeAt(stage: Stage, { oldSize, newSize }: ShiftPlan): number {
  if (stage.name === 'prepare') return oldSize
  return stage.name === 'truncate' ? newSize + stage.carried : Math.max(oldSize, newSize)
}

function spreadOver<Item>(items: readonly Item[]): Item[] {
  const stride = Math.ceil(items.length / SAMPLE_COUNT)
  return items.filter((_, index) => index % stride === 0 || index === items.length - 1)
}
