import { useSyncExternalStore } from 'react'

export type Theme = 'light' | 'dark'

const STORED_AS = 'curbstone.theme'
const prefersDark = matchMedia('(prefers-color-scheme: dark)')
const changes = new EventTarget()

function currentTheme(): Theme {
  const chosen = localStorage.getItem(STORED_AS)
  if (chosen === 'light' || chosen === 'dark') return chosen
  return prefersDark.matches ? 'dark' : 'light'
}

function paint(): void {
  document.documentElement.dataset.theme = currentTheme()
  changes.dispatchEvent(new Event('change'))
}

/** Follows the system until the operator chooses, and then that choice, in every tab. */
export function applyTheme(): void {
  prefersDark.addEventListener('change', paint)
  addEventListener('storage', paint)
  paint()
}

export function chooseTheme(theme: Theme): void {
  localStorage.setItem(STORED_AS, theme)
  paint()
}

function watch(onChange: () => void): () => void {
  changes.addEventListener('change', onChange)
  return () => changes.removeEventListener('change', onChange)
}

export function useTheme(): Theme {
  return useSyncExternalStore(watch, () => (document.documentElement.dataset.theme === 'dark' ? 'dark' : 'light'))
}
