import { Directive, ElementRef, inject } from '@angular/core';
import { DETAILS, GUTTER } from '../columns/column';
import { Columns } from '../columns/columns';
import { CellActions } from '../commands/cell-actions';
import { Editing } from '../commands/editing';
import { Cursor, HEADER } from '../state/cursor';
import { Store } from '../state/store';
import { Menus } from '../tools/menus';
import { Focus } from '../view/focus';
import { Viewport } from '../view/viewport';
import { ColumnDrag } from './column-drag';
import { followPress } from './follow-press';

const CONTROLS = 'hf-editor, a[href], button, input, select, textarea, label, [contenteditable]';

/** Mouse and touch. A finger that moves scrolls, so only a mouse drags a range or a column. */
@Directive({ selector: '[hfGridPointer]' })
export class Pointer {
  private readonly store = inject(Store);
  private readonly columns = inject(Columns);
  private readonly cursor = inject(Cursor);
  private readonly viewport = inject(Viewport);
  private readonly focus = inject(Focus);
  private readonly editing = inject(Editing);
  private readonly actions = inject(CellActions);
  private readonly drag = inject(ColumnDrag);
  private readonly menus = inject(Menus);
  /** A tap on the cell that is active already edits it. */
  private isSecondTap = false;

  constructor() {
    const element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    element.addEventListener('pointerdown', (event) => this.onPointerDown(event));
    element.addEventListener('mousedown', (event) => this.onPress(event));
    element.addEventListener('click', (event) => this.onClick(event));
    element.addEventListener('dblclick', (event) => this.onDoubleClick(event));
    element.addEventListener('contextmenu', (event) => this.onContextMenu(event));
  }

  /** Nothing inside an editor, a row's details or a template's control, which handle their own. */
  private hit({ target }: Event) {
    const cell = this.focus.cellOf(target);
    const action = (target as Element).closest<HTMLElement>('[data-action]');
    const isOwn = !!action && this.focus.cellOf(action)?.element === cell?.element;
    if (!cell || cell.column === DETAILS || (!isOwn && (target as Element).closest(CONTROLS)))
      return undefined;
    return { ...cell, action: isOwn ? action.dataset['action'] : undefined };
  }

  private onPointerDown(event: PointerEvent): void {
    const hit = this.hit(event);
    const column = hit && this.columns.find(hit.column);
    const isTouch = event.pointerType === 'touch';
    this.drag.hasMoved = false;
    this.isSecondTap = isTouch && !!hit?.element.matches('.hf-active:focus');
    if (!column || event.button) return;
    if (hit.action === 'resize') return this.drag.resize(event, column);
    if (isTouch || hit.action) return;
    if (hit.row === HEADER && column.id !== GUTTER) this.drag.move(event, column);
    else if (hit.row >= 0) {
      followPress(event, (x, y) => {
        const over = this.focus.cellOf(this.viewport.towards(x, y, true));
        if (over) this.cursor.extendTo({ row: over.row, column: over.column });
      });
    }
  }

  private onPress(event: MouseEvent): void {
    const hit = this.hit(event);
    if (!hit) return;
    // Or the browser would select text, and scroll the cell from under the pointer.
    event.preventDefault();
    const [{ row, column, element }, edit] = [hit, this.store.edit()];
    const isInEditedRow = edit?.mode === 'row' && row === this.cursor.active().row;
    if (hit.action === 'resize' || isInEditedRow || element.matches('.hf-editor-cell')) return;
    if (event.shiftKey && row >= 0 && !edit && this.cursor.range())
      this.cursor.extendTo({ row, column });
    else if (!event.button || !element.matches('[aria-selected=true]'))
      this.focus.activate({ row, column });
    this.focus.take();
  }

  private onClick(event: MouseEvent): void {
    const hit = this.hit(event);
    if (!hit || this.drag.hasMoved) return;
    const { row, column, action, element } = hit;
    // A screen reader clicks without pressing.
    if (!event.detail) this.focus.activate({ row, column });
    if (action === 'select') this.select(event.target as HTMLInputElement, element);
    else if (action === 'open') this.actions.open();
    else if (action === 'menu') this.menus.toggle('column', element, column);
    else if (row === HEADER && !action)
      this.actions.sort(event.shiftKey || event.ctrlKey || event.metaKey);
    else if (this.isSecondTap) this.editing.start();
  }

  /** The click has ticked the box, whether or not that is what the selection comes to. */
  private select(box: HTMLInputElement, cell: HTMLElement): void {
    void this.actions.select().then(() => {
      this.focus.take();
      const selected = cell.parentElement?.getAttribute('aria-selected');
      if (selected) box.checked = selected === 'true';
    });
  }

  private onDoubleClick(event: MouseEvent): void {
    const hit = this.hit(event);
    if (hit?.action === 'resize') this.columns.change(hit.column, { width: undefined });
    else if (hit && !hit.action && hit.row >= 0 && !this.store.edit()) this.editing.start();
  }

  private onContextMenu(event: MouseEvent): void {
    const hit = this.hit(event);
    if (hit?.row !== HEADER || hit.column === GUTTER) return;
    event.preventDefault();
    this.menus.toggle('column', hit.element, hit.column);
  }
}
