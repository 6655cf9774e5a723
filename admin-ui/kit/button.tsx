import { Button as AriaButton, type ButtonProps as AriaButtonProps } from 'react-aria-components'

export interface ButtonProps extends Omit<AriaButtonProps, 'className'> {
  /** `danger` stops trading or undoes a trade. `primary` is for one button in a view at most. */
  readonly tone?: 'plain' | 'primary' | 'danger' | 'quiet'
}

export function Button({ tone = 'plain', ...props }: ButtonProps) {
  // Leaving a field clears its error, which would move a submit button away from under the pointer.
  return <AriaButton preventFocusOnPress={props.type === 'submit'} {...props} className={`button button-${tone}`} />
}
