import { defineJob } from '../../core/jobs/job'

export const printListingJob = defineJob(
  'disassembly.printListing',
  async () => (await import('./print-listing')).printListing,
)

export const exploreCodeJob = defineJob(
  'disassembly.explore',
  async () => (await import('./explorer')).exploreCode,
)
