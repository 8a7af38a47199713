import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  DestroyRef,
  ElementRef,
  inject,
} from '@angular/core';
import { Columns } from '../columns/columns';
import { injectDragHost } from '../commands/drag-host';
import { Lines } from '../data/lines';
import { Loader } from '../data/loader';
import { GridInputs } from '../grid-inputs';
import { ClipboardEvents } from '../input/clipboard-events';
import { Keyboard } from '../input/keyboard';
import { Pointer } from '../input/pointer';
import { Cursor } from '../state/cursor';
import { Store } from '../state/store';
import { BodyRow } from './body-row';
import { Focus } from './focus';
import { FooterRow } from './footer-row';
import { HeaderRow } from './header-row';
import { Rendered } from './rendered';
import { Viewport } from './viewport';

/** The element that scrolls, and has the role `grid`. */
@Component({
  selector: 'hf-grid-table',
  imports: [BodyRow, FooterRow, HeaderRow],
  hostDirectives: [ClipboardEvents, Keyboard, Pointer],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: {
    role: 'grid',
    'aria-multiselectable': 'true',
    '[attr.aria-label]': 'inputs.label() ?? store.model().name',
    '[attr.aria-rowcount]': 'rowCount()',
    '[attr.aria-colcount]': 'columns.shown().length',
    '[attr.aria-busy]': 'loader.loading() || null',
    '[attr.aria-readonly]': `inputs.readOnly() || null`,
    '[style.--_row.px]': 'inputs.rowHeight()',
  },
  template: `
    <div class="hf-head" role="rowgroup" [style.inline-size.px]="columns.width()">
      <hf-grid-header />
    </div>
    <div
      class="hf-body"
      [attr.role]="rendered.lines().length ? 'rowgroup' : null"
      [style.inline-size.px]="columns.width()"
      [style.block-size.px]="viewport.bodyHeight()"
    >
      <!-- Without the sign, Angular warns whenever a jump replaces all rows. -->
      @for (line of rendered.lines(); track +line) {
        <hf-grid-row [index]="line" />
      }
    </div>
    @if (cursor.hasFooter()) {
      <div class="hf-foot" role="rowgroup" [style.inline-size.px]="columns.width()">
        <hf-grid-footer [attr.aria-rowindex]="rowCount()" />
      </div>
    }
  `,
})
export class Table {
  private readonly lines = inject(Lines);

  protected readonly inputs = inject(GridInputs);
  protected readonly store = inject(Store);
  protected readonly loader = inject(Loader);
  protected readonly columns = inject(Columns);
  protected readonly cursor = inject(Cursor);
  protected readonly viewport = inject(Viewport);
  protected readonly rendered = inject(Rendered);

  protected readonly rowCount = computed(() => {
    const { before, after } = this.lines.elsewhere();
    const { count, details } = this.viewport.geometry();
    return 1 + before + count + details.length + after + Number(this.cursor.hasFooter());
  });

  constructor() {
    const element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    const dragging = this.columns.dragging;
    const [host, destroyRef] = [dragging && injectDragHost(element), inject(DestroyRef)];
    inject(Focus).watch(element);
    if (dragging && host) afterNextRender(() => destroyRef.onDestroy(dragging.attach(host)));
    afterNextRender(() => this.viewport.attach(element, (width) => this.columns.room.set(width)));
  }
}
