import { defineJob } from '../../core/jobs/job'

export const analyseJob = defineJob('changes.analyse', async () => (await import('./analyse')).analyse)

export const exploreChangesJob = defineJob(
  'changes.explore',
  async () => (await import('./details/explorer')).exploreChanges,
)

export const scanProgramJob = defineJob(
  'changes.scanProgram',
  async () => (await import('./references/scan')).scanProgram,
)
