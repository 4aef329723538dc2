/** Lets the caller of a write act at two points of it. If either throws, the files are left as they were. */
export interface WriteHooks {
  /** Is called once, when every question has been answered and no byte has been written. */
  readonly beforeWriting?: () => Promise<unknown>
  /** Is called at the last moment at which the write can be given up. */
  readonly beforeCommitting?: () => Promise<unknown>
}
