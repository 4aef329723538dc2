const MAX_FIELD_WAIT_MS = 2000

/** Gives the keyboard back to the active grid, if there is one. */
export function focusGrid(event?: Event): void {
  event?.preventDefault()
  // A sheet or a menu would close if it lost the focus, as to a file that has just finished opening.
  if (!document.querySelector('.sheet, [role=menu]'))
    document.querySelector<HTMLElement>('[data-keyboard-home]')?.focus({ preventScroll: true })
}

/** For a command to await, so that the keys behind it wait for a field that is on its way, and do not edit the file. */
export function untilInTextField(): Promise<void> {
  return new Promise((resolve) => {
    if (isInTextField()) return resolve()
    const signal = AbortSignal.timeout(MAX_FIELD_WAIT_MS)
    signal.addEventListener('abort', () => resolve())
    addEventListener('focusin', () => isInTextField() && resolve(), { signal })
  })
}

export function isFocusIn(selector: string): boolean {
  return document.activeElement?.closest(selector) instanceof Element
}

export function isInTextField(): boolean {
  return isTextField(document.activeElement)
}

export function isTextField(element: unknown): element is HTMLInputElement {
  return element instanceof HTMLInputElement && element.type !== 'checkbox' && element.type !== 'radio'
}

/** When whatever has the focus is removed or disabled, the keyboard would go nowhere, so it goes to the grid. */
export function keepFocusOnPage(): void {
  let last: EventTarget | null = null
  addEventListener('focusin', ({ target }) => (last = target))
  new MutationObserver(() => {
    if (!(last instanceof HTMLElement) || (last.isConnected && !last.matches(':disabled'))) return
    if (document.activeElement === document.body || document.activeElement === last) focusGrid()
  }).observe(document.body, { subtree: true, childList: true, attributeFilter: ['disabled'] })
}
