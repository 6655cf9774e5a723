/** The symbols that a text finds: the ticker itself, then tickers that start with it, then the rest. */
export function searchSymbols<Named extends { symbol: string; name: string }>(
  all: readonly Named[],
  text: string,
): readonly Named[] {
  const wanted = text.trim().toUpperCase()
  if (wanted === '') return all
  const ranks: [Named[], Named[], Named[]] = [[], [], []]
  for (const listing of all) {
    const { symbol, name } = listing
    if (symbol.startsWith(wanted)) ranks[symbol === wanted ? 0 : 1].push(listing)
    else if (symbol.includes(wanted) || name.toUpperCase().includes(wanted)) ranks[2].push(listing)
  }
  return ranks.flat()
}
