/** What `nextHole` gives where the file system cannot tell. It lies past the end of every file. */
export const NO_HOLE = Number.MAX_SAFE_INTEGER

/**
 * The calls that Node lacks. Any thread may use them, on any descriptor that Node opened. A failure is an error
 * with a `code` such as `ENOSPC`, as in `node:fs`.
 *
 * To add a system, write a file beside `linux.ts`, and list it in `load-system.ts`.
 */
export interface SystemCalls extends BlockCalls, AttributeCalls {
  /** Undefined on Linux, where a file's access control list is one of its attributes. */
  readonly accessLists?: AccessListCalls
}

/** Calls about the disk blocks behind a file. They may move the descriptor's position. */
export interface BlockCalls {
  /**
   * The first offset from `offset` on that is not in a hole. Undefined if the rest of the file is a hole, and
   * also if the file ends there or earlier. Where the file system cannot tell, it is `offset`.
   */
  nextData(descriptor: number, offset: number): number | undefined
  /** The first offset from `offset` on that is in a hole, or not in the file. It may be `NO_HOLE`. */
  nextHole(descriptor: number, offset: number): number
  /**
   * Makes a range of `to` share the blocks of a range of `from`. Both ranges must be whole blocks, except at the
   * end of `from`. If it gives false, the caller must copy the bytes.
   */
  cloneRange(from: number, fromOffset: number, to: number, toOffset: number, length: number): boolean
  /**
   * Gives a range blocks of its own, so that writing to it through this descriptor cannot run out of space. The
   * range may pass the file's end. The content and the size stay as they are, but the file's times may change.
   * Throws ENOSPC if there is no room, and gives false where the file system makes no such promise.
   */
  reserve(descriptor: number, offset: number, length: number): Promise<boolean>
  /** Makes a range read as zeros, and frees its blocks. The size stays. If it gives false, nothing was zeroed. */
  punchHole(descriptor: number, offset: number, length: number): Promise<boolean>
}

/**
 * Calls about extended attributes, or named streams on Windows. An attribute's name can be any bytes, so each
 * character of `name` stands for one byte.
 */
export interface AttributeCalls {
  /** Empty where the file system has no attributes. */
  listAttributes(descriptor: number): string[]
  /** Undefined if the file has no such attribute. */
  readAttribute(descriptor: number, name: string): Buffer | undefined
  writeAttribute(descriptor: number, name: string, value: Buffer): void
  /** Does nothing if the file has no such attribute. */
  removeAttribute(descriptor: number, name: string): void
}

/** A file's access control list, in its system's own notation. */
export interface AccessList {
  readonly text: string
  /** The owner's SID, on Windows, where `fstat` names no owner. */
  readonly owner?: string | undefined
}

export interface AccessListCalls {
  /** The text of a list that lets in no one but the file's owner, or leaves that to the file's mode. */
  readonly privateText: string
  /** Undefined where the file system has no such lists. */
  read(descriptor: number): AccessList | undefined
  /** Replaces every entry, also those that came from the folder. */
  write(descriptor: number, text: string): void
  writeOwner?(descriptor: number, owner: string): void
  /** Who has an entry in a list, such as `user alice`. */
  namesIn(text: string): string[]
}
