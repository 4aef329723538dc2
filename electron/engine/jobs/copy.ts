import { readChunks } from './chunks'
import type { JobContext } from './job'

export async function copy(context: JobContext): Promise<void> {
  for (const chunk of readChunks(context)) await context.sink.write(chunk)
}
