import './preferences.css'
import { Search, X } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { useSettings } from '../../core/store/workspace'
import { IconButton } from '../../core/ui/IconButton'
import { Sheet, showSheet } from '../../core/ui/Sheet'
import { SECTIONS } from './sections'
import { shortcutSection } from './shortcuts'

/** Every setting and every shortcut, on one page. A change takes effect at once. */
export function PreferencesSheet(): ReactNode {
  const [search, setSearch] = useState('')
  const { shortcuts } = useSettings()
  const words = search.toLowerCase().split(/\s+/)
  const sections = [...SECTIONS, shortcutSection(shortcuts)]
    .map(({ title, rows }) => ({
      title,
      rows: rows.filter(({ label, hint = '', keywords = '' }) => {
        const text = `${title} ${label} ${hint} ${keywords}`.toLowerCase()
        return words.every((word) => text.includes(word))
      }),
    }))
    .filter(({ rows }) => rows.length > 0)

  return (
    <Sheet title="Preferences">
      <div className="preferences">
        <div className="search">
          <Search className="dim" />
          <input
            aria-label="Search preferences"
            placeholder="Search preferences and shortcuts"
            value={search}
            onChange={({ target }) => setSearch(target.value)}
          />
          <IconButton icon={X} label="Close" onClick={() => showSheet(undefined)} />
        </div>
        <div className="sections">
          {sections.map(({ title, rows }) => (
            <section key={title} aria-label={title}>
              <h2>{title}</h2>
              {rows.map(({ label, hint, control }) => (
                <div key={label} className="preference" role="group" aria-label={label}>
                  <div>
                    {label}
                    {hint && <p className="dim">{hint}</p>}
                  </div>
                  {control(label)}
                </div>
              ))}
            </section>
          ))}
          <p className="dim" role="status">
            {sections.length === 0 && 'No preference matches.'}
          </p>
        </div>
      </div>
    </Sheet>
  )
}
