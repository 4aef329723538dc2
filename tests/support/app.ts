import path from 'node:path'
import { _electron, type ElectronApplication, expect, type Page } from '@playwright/test'
import { sandboxSwitches } from '../../electron/cli/launch/electron-binary'
import { hasXvfb, NO_GPU } from './display'
import { Driver } from './driver'

export const ROOT = path.resolve(import.meta.dirname, '../..')

/** The real window. Only the system's file dialogs are answered from inside. */
export class App extends Driver {
  readonly electron: ElectronApplication
  #lastClick = 0

  private constructor(electron: ElectronApplication, page: Page) {
    super(page)
    this.electron = electron
  }

  static async launch(home: string, words: readonly string[] = [], env = {}): Promise<App> {
    const electron = await _electron.launch({
      args: [...sandboxSwitches(), ...(hasXvfb ? NO_GPU : []), ROOT, ...words],
      env: { ...process.env, HEXWRIGHT_HOME: home, ...env },
      colorScheme: null,
    })
    const app = new App(electron, await electron.firstWindow())
    await app.page.locator('main').waitFor()
    return app
  }

  /** Clicks an item of the native menu, once it is enabled. */
  async menu(...labels: string[]): Promise<void> {
    const request = { trail: labels, id: ++this.#lastClick }
    const click = (): Promise<boolean> =>
      this.electron.evaluate(({ Menu }, { trail, id }) => {
        if (Reflect.get(Menu, 'lastClick') === id) return true
        let item: Electron.MenuItem | undefined
        for (const label of trail) {
          item = (item?.submenu ?? Menu.getApplicationMenu())?.items.find(
            (child) => child.label.replace(/&(.)/g, '$1') === label,
          )
          if (!item?.enabled) return false
        }
        Reflect.set(Menu, 'lastClick', id)
        item?.click()
        return true
      }, request)
    await expect
      .poll(() => retryIfCollected(click), { message: `${labels.join(' > ')} is enabled` })
      .toBe(true)
  }

  /** The resident memory of the main process, in bytes. */
  memory(): Promise<number> {
    return retryIfCollected(() => this.electron.evaluate(() => process.memoryUsage.rss()))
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

  async exit(): Promise<void> {
    await this.electron.evaluate(({ app }) => void setImmediate(() => app.exit())).catch(() => {})
    await this.electron.close().catch(() => {})
  }
}

/**
 * V8's inspector loses the result of an evaluation if the garbage collector runs at the wrong moment. It is then
 * run again, so that must do no harm.
 */
async function retryIfCollected<Result>(evaluate: () => Promise<Result>): Promise<Result> {
  try {
    return await evaluate()
  } catch (error) {
    if (!String(error).includes('garbage collected')) throw error
    return retryIfCollected(evaluate)
  }
}
