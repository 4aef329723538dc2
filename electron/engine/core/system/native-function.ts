import type * as KoffiModule from 'koffi'

export type Koffi = typeof KoffiModule

/** A buffer is passed as its address. A variadic argument takes two places: its C type, and its value. */
export type NativeArgument = number | bigint | string | Buffer | null

/** A C function as koffi binds it. */
export interface NativeFunction<Result = number> {
  (...values: NativeArgument[]): Result
  /** Makes the call on Node's thread pool. The last value is the callback. */
  async(...values: (NativeArgument | ((error: unknown, result: Result) => void))[]): void
}

/** The result of a C function that reports failure apart from its result. */
export interface Outcome {
  readonly result: number
  /** Why it failed, such as `ENOSPC`. Undefined if it succeeded. */
  readonly code: string | undefined
}

/** Reads the outcome from a result. It must run at once, before another call replaces the thread's last error. */
export type OutcomeReader = (result: number | bigint) => Outcome

/** Calls a function that may be slow, without blocking this thread. */
export function callInBackground(
  native: NativeFunction,
  values: readonly NativeArgument[],
  outcomeOf: OutcomeReader,
): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    native.async(...values, (error, result) => (error ? reject(error) : resolve(outcomeOf(result))))
  })
}

export function systemError(syscall: string, code: string): Error {
  return Object.assign(new Error(`${code}: ${syscall} failed`), { code, syscall })
}

/** True for a success, and false for a failure with one of the `tolerated` codes. Any other failure is thrown. */
export function succeeded(syscall: string, { code }: Outcome, tolerated: readonly string[] = []): boolean {
  if (code === undefined) return true
  if (tolerated.includes(code)) return false
  throw systemError(syscall, code)
}
