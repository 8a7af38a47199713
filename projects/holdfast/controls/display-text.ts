import { inject } from '@angular/core';
import { ɵinjectLocale } from 'ngx-holdfast';
import { Field, formatValue, ɵisBlank, ɵjoinLabels, labelText } from 'ngx-holdfast/model';
import { Lookups } from './lookups';
import { injectTexts } from './texts';

/** Gives a value as people read it, and nothing for a blank one without a `nullText`. Reactive. */
export function injectDisplayText(): (field: Field, value: unknown) => string | undefined {
  const [lookups, locale, texts] = [inject(Lookups), ɵinjectLocale(), injectTexts()];
  return (field, value) => {
    if (ɵisBlank(value)) return labelText(field.nullText);
    if (typeof value === 'boolean' && field.type === 'boolean' && !field.format) {
      return value ? texts().yes : texts().no;
    }
    if (!field.lookup) return formatValue(field, value, locale());
    const labels = [value].flat().map((item) => lookups.labelOf(field, item));
    return labels.length === 1 ? labels[0] : ɵjoinLabels(labels, locale());
  };
}
