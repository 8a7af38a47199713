const LINE = 'input:not([type=file], [type=color], [type=button], [type=submit], [type=reset])';

/** Whether a key belongs to an input method. Safari sends the closing Enter after the composition, as 229. */
export function isComposing(event: KeyboardEvent): boolean {
  return event.isComposing || event.keyCode === 229;
}

/** Takes an Enter that would submit a form, unless a control or an input method has used it. */
export function takeEnter(event: Event): boolean {
  const isFree = !event.defaultPrevented && !isComposing(event as KeyboardEvent);
  if (!isFree || !(event.target as Element).matches(LINE)) return false;
  event.preventDefault();
  return true;
}
