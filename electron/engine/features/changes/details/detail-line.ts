/** How many lines are listed before a change, and after it. */
export const CONTEXT_LINES = 4
/** Of a longer change, only the start is listed. */
export const MAX_LINES = 200
