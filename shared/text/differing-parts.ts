/** A word or a number is marked whole. Anything else goes by characters. */
const TOKEN = /[\p{L}\p{N}_]+|./gsu

export interface TextPart {
  readonly text: string
  readonly differs: boolean
}

/**
 * Cuts a text into the parts that it has in common with another, and those that differ. Before the first difference
 * and after the last, only `context` characters are kept.
 */
export function differingParts(text: string, other: string, context: number): TextPart[] {
  const [own, theirs] = [text.match(TOKEN) ?? [], other.match(TOKEN) ?? []]
  const shortest = Math.min(own.length, theirs.length)
  let [headCount, tailCount] = [0, 0]
  while (headCount < shortest && own[headCount] === theirs[headCount]) headCount++
  while (headCount + tailCount < shortest && own.at(-1 - tailCount) === theirs.at(-1 - tailCount)) tailCount++

  const charactersOf = (start: number, end?: number): string[] => Array.from(own.slice(start, end).join(''))
  const [head, tail] = [charactersOf(0, headCount), charactersOf(own.length - tailCount)]
  // Texts of one shape, such as two lists of values, are compared token by token.
  const middle = own.slice(headCount, own.length - tailCount).map((token, index) => ({
    text: token,
    differs: own.length !== theirs.length || token !== theirs[headCount + index],
  }))
  return joinAlike([
    { text: (head.length > context + 1 ? ['…', ...head.slice(-context)] : head).join(''), differs: false },
    ...middle,
    { text: (tail.length > context + 1 ? [...tail.slice(0, context), '…'] : tail).join(''), differs: false },
  ])
}

function joinAlike(parts: readonly TextPart[]): TextPart[] {
  const joined: TextPart[] = []
  for (const { text, differs } of parts.filter((part) => part.text !== ''))
    joined.push({ text: (joined.at(-1)?.differs === differs ? joined.pop()!.text : '') + text, differs })
  return joined
}
