import { LRUCache } from 'lru-cache'
import { Templates } from '#engine/features/structure/templates'
import { Attachments } from '../../core/documents/attachments'
import type { Services } from '../../core/feature'
import { DocumentStructure } from './document-structure'

/** Each session holds a worker that other jobs cannot use. Two are enough for both sides of a comparison. */
const MAX_EXPLORERS = 2

/** The templates of one workspace, and the structure of each of its documents. */
interface Structures {
  readonly templates: Templates
  readonly attachments: Attachments<DocumentStructure>
}

const byWorkspace = new WeakMap<Services, Structures>()

export function structuresIn(services: Services): Structures {
  const structures = byWorkspace.get(services) ?? createStructures(services)
  byWorkspace.set(services, structures)
  return structures
}

function createStructures(services: Services): Structures {
  const templates = new Templates(services.host.resources)
  const recentlyAsked = new LRUCache<DocumentStructure, true>({
    max: MAX_EXPLORERS,
    noDisposeOnSet: true,
    dispose: (_, structure) => structure.closeExplorer(),
  })
  const attachments = new Attachments((file) => {
    const structure: DocumentStructure = new DocumentStructure(file, templates, services, () =>
      recentlyAsked.set(structure, true),
    )
    file.onClose(() => recentlyAsked.delete(structure))
    services.onChange()
    return structure
  })
  return { templates, attachments }
}
