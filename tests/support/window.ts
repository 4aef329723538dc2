import { test as base, expect } from '@playwright/test'
import { App } from './app'
import { Folder } from './folder'

interface Fixtures {
  folder: Folder
  home: Folder
  /** Starts the app. Every start in one test shares its settings and state. */
  launch: (...words: string[]) => Promise<App>
}

// oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
async function temporaryFolder({}, provide) {
  const folder = new Folder()
  await provide(folder)
  folder.remove()
}

export const test = base.extend<Fixtures>({
  folder: temporaryFolder,
  home: temporaryFolder,
  async launch({ home }, provide) {
    const apps = []
    await provide(async (...words) => {
      apps.push(await App.launch(home.root, words))
      return apps.at(-1)
    })
    for (const app of apps) await app.exit()
    expect(apps.flatMap((app) => app.errors)).toEqual([])
  },
})

/** The hex of `count` bytes from the cursor on, as the grid draws them. */
export function hexAtCursor(app: App, count: number): Promise<string> {
  return app.page.evaluate((wanted) => {
    const cursor = document.querySelector('.cursor')?.getBoundingClientRect()
    const rows = [...(document.querySelector('.cursor')?.parentElement.querySelectorAll('.hex') ?? [])]
    const first = rows.findIndex((row) => row.getBoundingClientRect().top === cursor.top)
    if (first < 0) return ''
    const skipped = Math.round(
      (cursor.left - rows[first].getBoundingClientRect().left) / (cursor.width / 3) + 0.5,
    )
    const text = rows
      .slice(first)
      .map((row) => row.textContent)
      .join(' ')
      .slice(skipped)
    return text.trim().split(/\s+/).slice(0, wanted).join(' ')
  }, count)
}
