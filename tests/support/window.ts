import { test as base, expect } from '@playwright/test'
import { App } from './app'
import { BrowserApp, hasChromium } from './browser'
import { hasXvfb, startVirtualDisplay } from './display'
import type { Driver } from './driver'
import { Folder } from './folder'

interface Fixtures {
  folder: Folder
  home: Folder
  /** Starts the server on the test's folder, and shows it in Chromium. */
  serve: (...words: string[]) => Promise<BrowserApp>
  /** Starts the app. Every start in one test shares its settings and state. */
  launch: (...words: string[]) => Promise<App>
  /** Starts an app that cannot find holes, so that a job on a huge sparse file lasts until it is stopped. */
  launchReadingHoles: (...words: string[]) => Promise<App>
}

// oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
async function temporaryFolder({}, provide) {
  const folder = new Folder()
  await provide(folder)
  folder.remove()
}

async function provideStarter(start, provide) {
  const apps = []
  await provide(async (...words) => {
    apps.push(await start(words))
    return apps.at(-1)
  })
  for (const app of apps) await app.exit()
  expect(apps.flatMap((app) => app.errors)).toEqual([])
}

// oxlint-disable-next-line no-empty-pattern -- as above
async function ownDisplay({}, provide) {
  const stop = hasXvfb ? await startVirtualDisplay() : undefined
  await provide()
  await stop?.()
}

export const test = base.extend<Fixtures, { display: void }>({
  display: [ownDisplay, { scope: 'worker', auto: true }],
  folder: temporaryFolder,
  home: temporaryFolder,
  launch: ({ home }, provide) => provideStarter((words) => App.launch(home.root, words), provide),
  launchReadingHoles: ({ home }, provide) =>
    provideStarter((words) => App.launch(home.root, words, { HEXWRIGHT_NO_NATIVE: '1' }), provide),
  serve: ({ home, folder }, provide, testInfo) => {
    testInfo.skip(!hasChromium())
    return provideStarter((words) => BrowserApp.launch(home.root, folder.root, ['serve', ...words]), provide)
  },
})

/** The hex of `count` bytes from the cursor on. */
export function hexAtCursor(app: Driver, count: number): Promise<string> {
  return app.page.evaluate((wanted) => {
    const offset = Number(document.querySelector('[data-cursor]')?.getAttribute('data-cursor'))
    const rows = [...document.querySelectorAll('.grid:has(.cursor.active) [role=row]')]
    const addresses = rows.map((row) => Number.parseInt(row.children[0].textContent, 16))
    const first = addresses.findLastIndex((address) => address <= offset)
    const bytes = rows.slice(first).flatMap((row) => row.children[1].textContent.match(/\S\S/g) ?? [])
    return first < 0
      ? ''
      : bytes
          .slice(offset - addresses[first])
          .slice(0, wanted)
          .join(' ')
  }, count)
}

/** Waits until a pane's canvas has, or no longer has, pixels in a colour of the theme. */
export async function expectColour(app: Driver, side: number, token: string, present = true): Promise<void> {
  const hasColour = () =>
    app.page
      .locator('.grid canvas')
      .nth(side)
      .evaluate((canvas: HTMLCanvasElement, name) => {
        canvas.style.color = `var(--${name})`
        const [red, green, blue] = getComputedStyle(canvas).color.match(/\d+/g).map(Number)
        const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d')
        copy.drawImage(canvas, 0, 0)
        const pixels = new Uint32Array(copy.getImageData(0, 0, canvas.width, canvas.height).data.buffer)
        return pixels.includes(((0xff << 24) | (blue << 16) | (green << 8) | red) >>> 0)
      }, token)
  await expect.poll(hasColour, { message: `pane ${side} shows ${token}` }).toBe(present)
}
