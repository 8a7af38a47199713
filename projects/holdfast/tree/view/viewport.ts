import { computed, inject, Injectable, signal } from '@angular/core';
import { clamp, Scroller, stepTo } from 'ngx-holdfast/collection';
import { Lines } from '../data/lines';
import { TreeInputs } from '../tree-inputs';

@Injectable()
export class Viewport extends Scroller {
  private readonly rowHeight = inject(TreeInputs).rowHeight;
  private readonly lines = inject(Lines);

  protected readonly width = signal(0);

  readonly height = this.outerHeight.asReadonly();

  readonly geometry = computed(() => {
    const [count, size] = [this.lines.nodes().length, this.rowHeight()];
    if (!(size >= 8)) throw new RangeError("[holdfast] A tree's rowHeight is pixels, from 8.");
    return {
      count,
      height: count * size,
      offsetOf: (line: number) => line * size,
      lineAt: (offset: number) => clamp(Math.floor(offset / size), count - 1),
    };
  });

  reveal(line: number): void {
    const down = stepTo(line * this.rowHeight(), this.rowHeight(), this.top(), this.height());
    if (down && line >= 0) this.scrollBy(down);
  }
}
