import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { chromium, expect } from '@playwright/test'

/** Packages refuse Node's inspector, which Playwright's Electron driver needs, so only the page is driven. */
export const DEBUG_PAGE = '--remote-debugging-port=0'

/** Runs a command that opens `file` in a window, then edits and saves it, and compares the samples. */
export async function expectWorkingWindow([command, ...words], { env, home, file }) {
  fs.writeFileSync(file, 'Hexwright')
  execFileSync('setfattr', ['--name=user.origin', '--value=kept', file])
  const child = spawn(command, words, {
    cwd: home.root,
    env: { ...env, HEXWRIGHT_HOME: home.root },
    stdio: ['ignore', 'ignore', 'inherit'],
    detached: true,
  })
  const exit = once(child, 'exit')
  try {
    const page = await connect(home.path('state/chromium/DevToolsActivePort'))
    await expect(page.getByRole('row').first()).toContainText('48 65 78')

    await page.keyboard.press('Delete')
    await expect(page.getByRole('row').first()).not.toContainText('48')
    await page.keyboard.press('Control+S')
    await expect.poll(() => fs.readFileSync(file, 'utf8')).toBe('exwright')
    // Only koffi can carry this over to the new file.
    expect(String(execFileSync('getfattr', ['--absolute-names', '--dump', file]))).toContain(
      'user.origin="kept"',
    )

    // This reads resources/, and runs the kernels in a worker.
    await page.keyboard.press('Control+W')
    await page.getByRole('button', { name: 'Try a sample comparison' }).click()
    await expect(page.getByRole('treeitem').nth(3)).toBeVisible()
  } finally {
    // The whole group, since the command may only be Electron's parent.
    if (child.exitCode === null && child.signalCode === null) process.kill(-Number(child.pid), 'SIGKILL')
    await exit
  }
}

async function connect(portFile) {
  const port = () => (fs.existsSync(portFile) ? Number.parseInt(fs.readFileSync(portFile, 'utf8')) : 0)
  await expect.poll(port, { message: 'Electron starts' }).toBeGreaterThan(0)
  const [context] = (await chromium.connectOverCDP(`http://127.0.0.1:${port()}`)).contexts()
  return context.pages()[0] ?? context.waitForEvent('page')
}
