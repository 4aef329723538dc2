import { expect, type Locator, type Page } from '@playwright/test'

export const PANELS = [
  'Values',
  'Structure',
  'Disassembly',
  'Find',
  'Strings',
  'Files',
  'Map',
  'Hashes',
  'Bookmarks',
]

/** Drives the page as a person would. */
export abstract class Driver {
  readonly page: Page
  readonly errors: string[] = []

  constructor(page: Page) {
    this.page = page
    page.setDefaultTimeout(30_000)
    page.on('pageerror', (error) => this.errors.push(String(error)))
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()))
  }

  abstract menu(...labels: string[]): Promise<void>
  /** Answers the next dialog that asks where to write. */
  abstract willSaveTo(file: string): Promise<void>
  /** Ends the app without a question. */
  abstract exit(): Promise<void>

  get status(): Locator {
    return this.page.locator('.status-bar')
  }

  rows(side = 0): Locator {
    return this.page.locator('.grid').nth(side).getByRole('row')
  }

  /** Drags files in, and returns a function that drops them on a zone, or outside both. */
  async drag(files: string[]): Promise<(zone?: 'open' | 'compare') => Promise<void>> {
    const session = await this.page.context().newCDPSession(this.page)
    const send = (type: 'dragEnter' | 'dragOver' | 'drop', x: number, y: number): Promise<unknown> =>
      session.send('Input.dispatchDragEvent', {
        type,
        x,
        y,
        data: { items: [], files, dragOperationsMask: 1 },
      })
    await send('dragEnter', 10, 10)
    await send('dragOver', 12, 12)
    await this.page.locator('.drop-zones').waitFor()
    return async (zone) => {
      const box = zone && (await this.page.locator(`[data-zone=${zone}]`).boundingBox())
      const [x, y] = box ? [box.x + box.width / 2, box.y + box.height / 2] : [14, 14]
      await send('dragOver', x, y)
      await send('dragOver', x, y)
      await send('drop', x, y)
    }
  }

  async goTo(position: string): Promise<void> {
    await this.menu('Go', 'Go To…')
    await this.submit({ Position: position })
  }

  async selectRange(start: string, end: string): Promise<void> {
    await this.menu('Edit', 'Select Range…')
    await this.submit({ Start: start, End: end })
  }

  /** Fills in the open sheet, and waits for the keyboard to return to the grid. */
  async submit(fields: Record<string, string>): Promise<void> {
    for (const [name, text] of Object.entries(fields))
      await this.page.getByRole('textbox', { name, exact: true }).fill(text)
    await this.page.keyboard.press('Enter')
    await expect(this.page.locator('[data-keyboard-home]')).toBeFocused()
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key)
  }
}
