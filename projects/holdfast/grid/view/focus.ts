import { inject, Injectable } from '@angular/core';
import { FocusKeeper } from 'ngx-holdfast/collection';
import { ɵFOCUSABLE } from 'ngx-holdfast/controls';
import { Lines } from '../data/lines';
import { Cursor, Position } from '../state/cursor';
import { Store } from '../state/store';
import { Viewport } from './viewport';

/** Moves the active cell, and keeps the browser's focus on it. */
@Injectable()
export class Focus extends FocusKeeper {
  private readonly store = inject(Store);
  private readonly lines = inject(Lines);
  private readonly cursor = inject(Cursor);
  private readonly viewport = inject(Viewport);

  /** The cell of this grid that an element is in, also through the cells of a grid in its details. */
  cellOf(target: EventTarget | null): (Position & { element: HTMLElement }) | undefined {
    const element = (target as Element | null)?.closest?.<HTMLElement>('[data-column]');
    if (!element) return undefined;
    const grid = element.closest('[role=grid]');
    if (grid !== this.viewport.element) return this.cellOf(grid);
    const row = Number(element.parentElement?.dataset['line']);
    return { element, row, column: element.dataset['column'] as string };
  }

  /** Whether a cell itself has the focus, and not an editor or a link inside it. */
  isOnCell(): boolean {
    const { activeElement } = this.document;
    return !!activeElement && this.cellOf(activeElement)?.element === activeElement;
  }

  /** Closes any editor, and makes a cell the active one. */
  activate({ row, column }: Position): void {
    const { id } = this.store.edit() ? this.lines.at(row) : {};
    if (this.store.edit()) this.store.commitEdit();
    // The edited row is no longer held in its place, which can move the others.
    this.cursor.set({ row: (id === undefined ? id : this.lines.indexOf(id)) ?? row, column });
  }

  goTo(position: Position): void {
    this.activate(position);
    this.show();
  }

  /** Scrolls to the active cell, and focuses it or its editor. */
  show(): HTMLElement | undefined {
    this.viewport.reveal(this.cursor.active());
    return this.take();
  }

  protected onFocus(target: Element): Element | undefined {
    const [cell, active] = [this.cellOf(target), this.cursor.active()];
    if (cell && cell.element !== this.activeElement()) {
      const position = { row: cell.row, column: cell.column };
      if (this.store.edit()?.mode !== 'row' || cell.row !== active.row) this.activate(position);
      else {
        this.cursor.set(position);
        this.viewport.reveal(position);
      }
    }
    // A grid in the details finds its own lost focus first.
    return target.closest('.hf-frame') === cell?.element.closest('.hf-frame')
      ? target
      : cell?.element;
  }

  protected target(): HTMLElement | undefined {
    const cell = this.activeElement();
    const editor = cell?.querySelector(':scope > hf-editor');
    return (
      editor?.querySelector<HTMLElement>('[type=radio]:checked') ??
      editor?.querySelector<HTMLElement>(ɵFOCUSABLE) ??
      cell
    );
  }

  protected isAstray(): boolean {
    return this.isOnCell() && !this.document.activeElement?.matches('.hf-active');
  }

  private activeElement(): HTMLElement | undefined {
    const cells = this.viewport.element?.querySelectorAll<HTMLElement>('.hf-active') ?? [];
    return [...cells].find((cell) => this.cellOf(cell)?.element === cell);
  }
}
