/**
 * The venue answers faster than a finger lifts, so the second half of a double click, or a held Enter, would send a
 * command again, or press whatever has taken the button's place. A button with `data-repeats` takes every click.
 */
export function ignoreEchoes(): void {
  const ignore = (event: Event, where: string) => {
    if (!(event.target instanceof Element) || !event.target.closest(where)) return
    event.preventDefault()
    event.stopPropagation()
  }
  document.addEventListener(
    'click',
    (event) => event.detail > 1 && ignore(event, 'button.button:not([data-repeats])'),
    true,
  )
  document.addEventListener(
    'keydown',
    (event) => event.repeat && event.key === 'Enter' && ignore(event, 'form :not(textarea):focus'),
    true,
  )
}
