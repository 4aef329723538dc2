import path from 'node:path'
import { _electron, type ElectronApplication, expect, type Locator, type Page } from '@playwright/test'
import { sandboxSwitches } from '../../electron/cli/electron-binary'

export const ROOT = path.resolve(import.meta.dirname, '../..')

/** Drives the real window as a person would. Only the system's file dialogs are answered from inside. */
export class App {
  readonly electron: ElectronApplication
  readonly page: Page
  readonly errors: string[] = []

  private constructor(electron: ElectronApplication, page: Page) {
    this.electron = electron
    this.page = page
    page.on('pageerror', (error) => this.errors.push(String(error)))
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()))
  }

  static async launch(home: string, words: readonly string[] = []): Promise<App> {
    const electron = await _electron.launch({
      args: [...sandboxSwitches(), ROOT, ...words],
      env: { ...process.env, HEXWRIGHT_HOME: home },
      colorScheme: null,
    })
    const app = new App(electron, await electron.firstWindow())
    await app.page.locator('main').waitFor()
    return app
  }

  get status(): Locator {
    return this.page.locator('.status-bar')
  }

  rows(side = 0): Locator {
    return this.page.getByRole('grid').nth(side).getByRole('row')
  }

  /** Clicks an item of the native menu, once it is enabled. */
  async menu(...labels: string[]): Promise<void> {
    const click = (): Promise<boolean> =>
      this.electron.evaluate(({ Menu }, trail) => {
        let item: Electron.MenuItem | undefined
        for (const label of trail) {
          item = (item?.submenu ?? Menu.getApplicationMenu())?.items.find(
            (child) => child.label.replace(/&(.)/g, '$1') === label,
          )
          if (!item?.enabled) return false
        }
        item?.click()
        return true
      }, labels)
    await expect.poll(click, { message: `${labels.join(' > ')} is enabled` }).toBe(true)
  }

  async willOpen(...filePaths: string[]): Promise<void> {
    await this.electron.evaluate(({ dialog }, paths) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: paths })
    }, filePaths)
  }

  async willSaveTo(file: string): Promise<void> {
    await this.electron.evaluate(({ dialog }, filePath) => {
      dialog.showSaveDialog = async () => ({ canceled: false, filePath })
    }, file)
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

  async resize(width: number, height: number): Promise<void> {
    await this.electron.evaluate(
      ({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0]?.setContentSize(size.width, size.height),
      { width, height },
    )
    await this.page.waitForFunction((wanted) => innerWidth === wanted, width)
  }

  /** Asks the window to close, as its close button does. */
  async requestClose(): Promise<void> {
    await this.electron.evaluate(
      ({ BrowserWindow }) => void setImmediate(() => BrowserWindow.getAllWindows()[0]?.close()),
    )
  }

  /** Ends the app without a question. */
  async exit(): Promise<void> {
    await this.electron.evaluate(({ app }) => void setImmediate(() => app.exit())).catch(() => {})
    await this.electron.close().catch(() => {})
  }
}
