import { Directive, ElementRef, inject } from '@angular/core';
import { ɵRowDragging, ɵRowHost } from 'ngx-holdfast/controls';
import { arrayHost } from './array-host';
import { Dragging } from './dragging';
import { DropRules } from './drop-rules';
import { Grips } from './grips';

function rowDragging(): ɵRowDragging {
  const [rules, dragging] = [inject<DropRules<unknown>>(DragRows), inject(Dragging)];
  const grips = inject(Grips);
  const attach = (host: ɵRowHost, capturesKeys: boolean) => {
    const zone = { host, rules };
    const find = (element: Element) => {
      const index = host.indexOf(element);
      return index < 0 ? undefined : { zone, index };
    };
    grips.listen({
      element: host.element,
      find,
      capturesKeys,
      needsHandle: () => !host.nests,
      takesSpace: (focused) => focused.matches('[data-hf-handle]'),
    });
    return dragging.add(zone);
  };
  return {
    element: inject<ElementRef<HTMLElement>>(ElementRef).nativeElement,
    attach: (host) => attach(host, true),
    attachList: (list) => attach(arrayHost(list), false),
  };
}

/**
 * Makes the rows of a grid, a tree or a detail list sources and targets. Their kind is their model.
 *
 * ```html
 * <hf-tree [source]="categories" hfDragRows />
 * ```
 */
@Directive({
  selector:
    'hf-grid[hfDragRows], hf-tree[hfDragRows], hf-detail-list[hfDragRows], hf-detail-view[hfDragRows]',
  providers: [{ provide: ɵRowDragging, useFactory: rowDragging }],
})
export class DragRows<Row> extends DropRules<Row> {}
