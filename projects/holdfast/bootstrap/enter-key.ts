import { ɵisComposing } from 'ngx-holdfast/controls';

const LINE = 'input:not([type=file], [type=color], [type=button], [type=submit], [type=reset])';

/** Takes an Enter that would submit a form, unless a control or an input method has used it. */
export function takeEnter(event: Event): boolean {
  const isFree = !event.defaultPrevented && !ɵisComposing(event as KeyboardEvent);
  if (!isFree || !(event.target as Element).matches(LINE)) return false;
  event.preventDefault();
  return true;
}
