import { computed, Directive, input } from '@angular/core';
import { Field } from 'ngx-holdfast/model';

/** Tells the styles how many of twelve columns a field takes, at each size of its container. */
@Directive({
  selector: '[hfFieldWidth]',
  host: {
    '[style.--hf-base]': 'spans().base',
    '[style.--hf-sm]': 'spans().sm',
    '[style.--hf-md]': 'spans().md',
    '[style.--hf-lg]': 'spans().lg',
  },
})
export class FieldWidth {
  readonly hfFieldWidth = input.required<Field>();

  protected readonly spans = computed(() => {
    const { base = 12, sm = base, md = sm, lg = md } = this.hfFieldWidth().width;
    return { base, sm, md, lg };
  });
}
