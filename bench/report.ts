import type { Usage } from './measure'

/** Prints a figure beside the most that it should be. */
export function report(name: string, value: number, most: number, unit: string, detail = ''): void {
  const figure = `${value.toFixed(unit === '×' ? 2 : 1)}${unit}`
  const verdict = value <= most ? 'ok' : 'MISSED'
  console.log(
    `${name.padEnd(50)} ${figure.padStart(10)}  ≤ ${`${most}${unit}`.padEnd(8)} ${verdict.padEnd(6)} ${detail}`,
  )
}

export function reportTime(name: string, ours: Usage, peer: Usage, most: number): void {
  const [a, b] = [ours, peer].map(({ seconds }) =>
    seconds < 0.1 ? `${(seconds * 1000).toPrecision(3)} ms` : `${seconds.toFixed(2)} s`,
  )
  report(name, ours.seconds / peer.seconds, most, '×', `${a} against ${b}`)
}
