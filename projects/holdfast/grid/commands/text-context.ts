import { inject } from '@angular/core';
import { ɵLookups } from 'ngx-holdfast/controls';
import { TextContext } from '../text/text-context';
import { Wording } from '../texts';

/** How values are written and read in the person's language at this moment. */
export function injectTextContext(): () => TextContext {
  const [{ locale, texts }, lookups] = [inject(Wording), inject(ɵLookups)];
  return () => ({
    locale: locale(),
    yes: texts().yes,
    no: texts().no,
    labelOf: (field, value) => lookups.labelOf(field, value),
  });
}
