import { ExtensionPoint } from '../extensions/extension-point'
import type { Focus } from './view'

/** What a double click on a byte does. By then the cursor is on it. */
export const doubleClickHandlers = new ExtensionPoint<(focus: Focus) => unknown>()
