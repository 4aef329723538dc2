import { useCallback } from 'react'
import type { Codec } from '#shared/text/encodings/codec'
import { codecOf, UTF_8 } from '#shared/text/encodings/encoding'
import { api } from '../bridge/connection'
import { useCommandContext } from '../commands/context'
import { useLatestResult } from '../ui/use-latest-result'

/** The codec of text that is typed for the document with the cursor. Until it has been fetched, that is UTF-8. */
export function useInputCodec(): Codec {
  const tab = useCommandContext(({ focus }) => focus?.pane.tab)
  const side = useCommandContext(({ focus }) => focus?.pane.side ?? 0)
  const version = useCommandContext(
    ({ focus }) => focus && `${focus.document.id} ${focus.document.encoding.version}`,
  )
  const encoding = useLatestResult(
    useCallback(
      async () => (version && tab !== undefined ? api.readEncoding({ pane: { tab, side } }) : undefined),
      [tab, side, version],
    ),
  )
  return codecOf(encoding ?? UTF_8)
}
