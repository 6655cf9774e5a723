const CAPITALS = /\b(luld|ipo|iso|bbo|ioc|fok|gtd|rho|opg|cls|qip|stp|etp|djia|mpid|id)\b/g

/** A name from the API as a person writes it: `luld_pause` is `LULD pause`. */
export function words(name: string): string {
  const spaced = name.replaceAll('_', ' ').replace(CAPITALS, (short) => short.toUpperCase())
  return spaced.replace('sp500', 'S&P 500').replace(/^./, (first) => first.toUpperCase())
}

/** The venue's details start small and have no full stop. One that starts with a field's name keeps it as it is. */
export function sentence(detail: string): string {
  return detail.replace(/^[a-z](?=[a-z]*[ ,])/, (first) => first.toUpperCase()).replace(/(?<![.?!])$/, '.')
}
