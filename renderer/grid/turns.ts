import { currentFocus, type Focus } from './view'

let turn: Promise<unknown> = Promise.resolve()
let waiting = 0

/** Runs an action once those before it are done, so that keys act in the order they came, each on the result of the last. */
export function enqueue(action: () => unknown): void {
  waiting++
  turn = turn
    .then(action)
    .catch(reportError)
    .finally(() => waiting--)
}

export function isIdle(): boolean {
  return waiting === 0
}

/** An action on whichever pane has the focus when it runs. */
export function onFocus(action: (focus: Focus) => unknown): () => unknown {
  return () => {
    const focus = currentFocus()
    return focus && action(focus)
  }
}

export function inTurn(action: (focus: Focus) => unknown): void {
  enqueue(onFocus(action))
}
