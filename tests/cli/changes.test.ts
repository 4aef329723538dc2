import { describe, expect, test } from 'vitest'
import { noise } from '#tests/bytes'
import { startShell } from '#tests/cli'
import { hasTools } from '#tests/tools'

function shellWith(a, b) {
  const shell = startShell()
  shell.folder.write('a', a)
  shell.folder.write('b', b)
  return shell
}

function withBytes(bytes, offset, ...values) {
  const copy = Buffer.from(bytes)
  copy.set(values, offset)
  return copy
}

describe('changes', () => {
  const data = withBytes(noise(50_000), 100, 0, 0, 0, 0, 0, 0, 0, 0)

  test('identical files have none', async () => {
    const { call, run } = shellWith(data, data)
    expect(run('changes', 'a', 'b')).toMatchObject({ status: 0, output: 'a and b are identical.\n' })
    expect(JSON.parse((await call('changes', 'a', 'b', '--json')).output)).toMatchObject({
      changes: [],
      shiftedAddresses: 0,
    })
  })

  test('data of no known kind gives the differences of diff', async () => {
    const edited = Buffer.concat([
      withBytes(data, 100, 1).subarray(0, 9000),
      noise(70, 1),
      data.subarray(9000, 30_000),
      data.subarray(30_500),
    ])
    const { call } = shellWith(data, edited)
    const { changes } = JSON.parse((await call('changes', 'a', 'b', '--json')).output)
    expect(changes).toMatchObject(JSON.parse((await call('diff', 'a', 'b', '--json')).output).hunks)
    expect(changes.map(({ kind }) => kind)).toEqual(['changed', 'added', 'removed'])
  })

  test.runIf(hasTools('convert'))('a field has its old and new value', async () => {
    const { call, run, execute } = startShell()
    for (const width of [640, 800])
      execute('convert', ['-size', `${width}x20`, 'xc:red', '-strip', `${width}.png`])
    expect((await call('changes', '640.png', '800.png')).output).toContain('width: 640 → 800\n')
    const { changes, ignored } = JSON.parse(
      run('changes', '640.png', '800.png', '--json', '--ignore', 'width').output,
    )
    expect(ignored).toMatchObject([{ kind: 'changed', before: '640', after: '800' }])
    expect(changes.flatMap(({ where }) => where)).not.toContain('width')
  })

  test('only what lies within an ignored range is ignored', async () => {
    const { call } = shellWith(data, withBytes(data, 100, 1, 1, 1, 1, 1, 1))
    expect(await call('changes', 'a', 'b', '--ignore', '0x64+6')).toMatchObject({
      status: 0,
      output: expect.stringContaining('1 ignored change'),
    })
    const { status, output } = await call('changes', 'a', 'b', '--ignore', '100+4', '--json')
    expect(status).toBe(1)
    expect(JSON.parse(output)).toMatchObject({
      changes: [{ aOffset: 104, aLength: 2 }],
      ignored: [{ aOffset: 100, aLength: 4 }],
    })
  })

  test('a rule that is mistyped or meets nothing is named', async () => {
    const { call } = shellWith(data, withBytes(data, 100, 1))
    expect(await call('changes', 'a', 'b', '--ignore', '0x64')).toMatchObject({
      status: 2,
      error: expect.stringContaining('not a start and a length'),
    })
    expect(await call('changes', 'a', 'b', '--ignore', '.txet')).toMatchObject({
      status: 1,
      error: expect.stringContaining('Nothing that differs is in “.txet”'),
    })
  })

  test('images that differ only in their load address are not identical', async () => {
    const { call } = shellWith(data, data)
    await call('export', 'a', '--format', 'ihex', '--base', '0x1000', '-o', 'a.hex')
    await call('export', 'a', '--format', 'srec', '--base', '0x2000', '-o', 'b.s19')
    expect(await call('changes', 'a.hex', 'b.s19')).toMatchObject({
      status: 1,
      output: expect.stringContaining('load address: 0x1000 → 0x2000'),
    })
  })

  test('each side of a string is shown with its own surroundings', async () => {
    const { call } = shellWith(
      '\0loader 1.4 is starting up, build 104\0',
      '\0loader 1.5 is starting up, build 219\0',
    )
    const [{ before, after }] = JSON.parse((await call('changes', 'a', 'b', '--json')).output).changes
    expect([before, after]).toEqual([
      'loader 1.4 is starting up, build 104',
      'loader 1.5 is starting up, build 219',
    ])
  })

  test('two differences in one line of text are one change', async () => {
    const log = (level) =>
      `${'12:00 WARN disk is slow\n'.repeat(9)}12:01 ${level} request 17 was served in time by node 4${level}\n`
    const { call } = shellWith(log('INFO'), log('ERROR'))
    expect(JSON.parse((await call('changes', 'a', 'b', '--json')).output).changes).toHaveLength(1)
  })

  test('text from the files stays text, in the page and on a terminal', async () => {
    const framed = (text) =>
      Buffer.concat([data.subarray(0, 104), Buffer.from(`${text}\0`), data.subarray(104)])
    const { call, run, folder } = shellWith(
      framed('<script>alert(1)</script>\u009b2J'),
      framed('<script>alert(2)</script>\u009b2J'),
    )
    expect((await call('changes', 'a', 'b')).output).toContain('+ “<script>alert(2)</script>\\x9b2J”')
    expect(run('changes', 'a', 'b', '--html', '-o', 'report.html')).toMatchObject({ status: 1, output: '' })
    const page = folder.read('report.html').toString()
    expect(page).toContain('&#60;script&#62;alert(<mark>2</mark>)')
    expect(page).not.toMatch(/<script|https?:|\u009b/)
    expect((await call('changes', 'a', 'b', '--html', '-o', 'report.html')).error).toContain('it exists')
  })
})
