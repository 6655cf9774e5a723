import { navigate, useSearch } from 'wouter/use-browser-location'

/** Changes the query string. An empty value removes its name. A step in the history is made only if asked for. */
export function setParams(changes: Readonly<Record<string, string | undefined>>, { push = false } = {}): void {
  const params = new URLSearchParams(location.search)
  for (const [name, value] of Object.entries(changes)) {
    if (value) params.set(name, value)
    else params.delete(name)
  }
  navigate(params.size > 0 ? `${location.pathname}?${params}` : location.pathname, { replace: !push })
}

/** A piece of the page's state that lives in its address, and so survives a reload. */
export function useParam(name: string, fallback = ''): [string, (value: string) => void] {
  // The router's own parameters are decoded twice, which spoils a value with a percent sign.
  const params = new URLSearchParams(useSearch())
  return [params.get(name) ?? fallback, (value) => setParams({ [name]: value === fallback ? undefined : value })]
}

/** The same, for one of a few values. The first stands for any other. */
export function useChoice<const Choice extends string>(
  name: string,
  choices: readonly [Choice, ...Choice[]],
): [Choice, (choice: Choice) => void] {
  const [value, setValue] = useParam(name, choices[0])
  return [choices.find((choice) => choice === value) ?? choices[0], setValue]
}
