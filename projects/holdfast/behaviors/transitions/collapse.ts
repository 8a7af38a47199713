import { booleanAttribute, Directive, input } from '@angular/core';
import { Transition } from './transition';

/**
 * Folds an element away while the value is true.
 *
 * ```html
 * <div id="details" [hfCollapse]="!open()">…</div>
 * ```
 */
@Directive({ selector: '[hfCollapse]' })
export class Collapse extends Transition {
  readonly hfCollapse = input.required({ transform: booleanAttribute });
  /** Folds the width, in place of the height. */
  readonly hfHorizontal = input(false, { transform: booleanAttribute });

  protected shouldHide(): boolean {
    return this.hfCollapse();
  }

  protected shape(effect: KeyframeEffect): void {
    const [size, least, sides] = this.hfHorizontal()
      ? (['width', 'minWidth', ['Left', 'Right']] as const)
      : (['height', 'minHeight', ['Top', 'Bottom']] as const);
    const clipped = { overflow: 'hidden' };
    // Clipping pulls the margins of children inside, so it must be in force for the measurement.
    effect.setKeyframes([clipped, clipped]);
    const open = { ...clipped, [size]: getComputedStyle(this.host)[size] };
    const edges = sides.flatMap((side) => [
      `margin${side}`,
      `padding${side}`,
      `border${side}Width`,
    ]);
    const zeros = Object.fromEntries([size, least, ...edges].map((name) => [name, '0px']));
    effect.setKeyframes([{ ...clipped, ...zeros }, open]);
  }
}
