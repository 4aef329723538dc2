import type { Embedded } from '#shared/features/embedded'
import { rangeAt } from '#shared/range'
import { formatNumber, formatOffset } from '#shared/text/format'
import type { JobContext } from '../../core/jobs/job'
import { chunksSkipping, leadingZerosOf } from '../../core/jobs/known-zeros'
import { ProbeAborted, ProbeReader } from './probe-reader'
import { createSignatureScanner } from './signatures'
import { EMBEDDED_FORMATS } from './formats'

const MAX_EMBEDDED_FILES = 100_000

/**
 * Finds the files embedded in the input, and writes them to the sink as it goes, one JSON array in each write. They
 * come in the order in which their signatures appear. Resolves to notices about any files that may have been
 * missed.
 */
export async function findEmbedded({
  inputs: [input],
  sink,
  chunkSize,
  progress,
}: JobContext): Promise<string[]> {
  let offset = 0
  const report = (): void => progress(offset, input.size)
  const signatures = EMBEDDED_FORMATS.map(({ signature }) => Buffer.from(signature, 'latin1'))
  const candidatesIn = createSignatureScanner(input, signatures, chunkSize)
  const probes = EMBEDDED_FORMATS.map(() => new ProbeReader(input, report))
  const notices = new Map<ProbeReader, string>()
  let count = 0

  // No signature starts with a zero.
  for (const block of chunksSkipping(rangeAt(0, input.size), chunkSize, (rest) =>
    leadingZerosOf(input, rest),
  )) {
    offset = block.start
    report()
    const candidates = candidatesIn(block)
    const files: Embedded[] = []
    for (let index = 0; index < candidates.length && count <= MAX_EMBEDDED_FILES; index += 2) {
      offset = block.start + candidates[index]!
      report()
      const { name, measure } = EMBEDDED_FORMATS[candidates[index + 1]!]!
      const probe = probes[candidates[index + 1]!]!
      probe.nextCandidate()
      try {
        const result = measure(probe, offset)
        // Most checks are synchronous and take less time than an `await` would.
        const file = result instanceof Promise ? await result : result
        if (file && file.range.end <= input.size && ++count <= MAX_EMBEDDED_FILES) files.push(file)
      } catch (error) {
        if (!(error instanceof ProbeAborted)) throw error
        if (probe.isExhausted && !notices.has(probe)) notices.set(probe, tooMuchOverlapNotice(name, offset))
      }
    }
    if (files.length > 0) await sink.write(Buffer.from(JSON.stringify(files)))
    if (count > MAX_EMBEDDED_FILES) return [...notices.values(), limitNotice(offset)]
  }
  return [...notices.values()]
}

function tooMuchOverlapNotice(format: string, offset: number): string {
  return `Too much ${format} data overlaps to check it all, so such files may be missing from ${formatOffset(offset)} on.`
}

function limitNotice(offset: number): string {
  return `The scan stopped at ${formatOffset(offset)}, after ${formatNumber(MAX_EMBEDDED_FILES)} files, which is the limit.`
}
