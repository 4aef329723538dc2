/** The names of a table's rows, in order. */
export function keysIn<Key extends string>(table: Readonly<Record<Key, unknown>>): Key[] {
  return Object.keys(table).filter((key): key is Key => key in table)
}

/** Adds a value to the list that a map has for a key. */
export function appendUnder<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key) ?? []
  if (list.push(value) === 1) lists.set(key, list)
}
