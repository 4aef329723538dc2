import type { Style } from '#shared/protocol/cells'
import type { Pane } from '#shared/protocol/pane'
import { ExtensionPoint } from '../extensions/extension-point'

interface CellTooltipSource {
  readonly style: Style
  describe(pane: Pane, offset: number): Promise<string | undefined>
}

/** What the grid says when the pointer rests on a byte that is marked in some style. */
export const cellTooltips = new ExtensionPoint<CellTooltipSource>()
