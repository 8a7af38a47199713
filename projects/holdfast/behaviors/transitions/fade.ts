import { booleanAttribute, Directive, input } from '@angular/core';
import { Transition } from './transition';

/**
 * Fades an element out while the value is true.
 *
 * ```html
 * <p [hfFade]="dismissed()">…</p>
 * ```
 */
@Directive({ selector: '[hfFade]' })
export class Fade extends Transition {
  readonly hfFade = input.required({ transform: booleanAttribute });

  protected shouldHide(): boolean {
    return this.hfFade();
  }

  protected shape(effect: KeyframeEffect): void {
    effect.setKeyframes([{ offset: 0, opacity: 0 }]);
  }
}
