import type { DocumentState, TabState } from './state'

type Named = Pick<DocumentState, 'name' | 'path'>

/** For each document, as much of its folder as tells it from another of the same name, such as `2.4/`. */
export function distinguishingFolders(documents: readonly Named[]): string[] {
  const [a, b] = documents
  if (!a?.path || !b?.path || a.name !== b.name || a.path === b.path) return documents.map(() => '')

  const separator = a.path.startsWith('/') ? '/' : '\\'
  const [own, other] = [a.path, b.path].map((path) => path.split(separator).slice(0, -1).toReversed())
  const shared = own!.findIndex((folder, depth) => folder !== other![depth])
  const depth = shared < 0 ? own!.length : shared
  return [own!, other!].map(
    (folders) => (folders[depth] ?? '') + separator + (depth > 0 ? `…${separator}` : ''),
  )
}

export function distinctNamesOf(documents: readonly Named[]): string[] {
  return distinguishingFolders(documents).map((folder, index) => folder + documents[index]!.name)
}

export function titleOf(tab: TabState): string {
  return distinctNamesOf(tab.documents).join(' ⇄ ')
}
