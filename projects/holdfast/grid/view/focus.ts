import {
  afterEveryRender,
  ChangeDetectorRef,
  DOCUMENT,
  inject,
  Injectable,
  untracked,
} from '@angular/core';
import { ɵFOCUSABLE } from 'ngx-holdfast/controls';
import { Lines } from '../data/lines';
import { Cursor, Position } from '../state/cursor';
import { Store } from '../state/store';
import { Viewport } from './viewport';

/** Moves the active cell, and keeps the browser's focus on it. */
@Injectable()
export class Focus {
  private readonly store = inject(Store);
  private readonly lines = inject(Lines);
  private readonly cursor = inject(Cursor);
  private readonly viewport = inject(Viewport);
  private readonly view = inject(ChangeDetectorRef);
  private readonly document = inject(DOCUMENT);
  /** What had the focus last, until the person takes that elsewhere. */
  private holder?: Element;
  private seenEdit?: object;

  constructor() {
    afterEveryRender(() => untracked(() => this.recover()));
  }

  /** The cell of this grid that an element is in. A grid in a row's details has its own. */
  cellOf(target: EventTarget | null): (Position & { element: HTMLElement }) | undefined {
    const element = (target as Element | null)?.closest?.<HTMLElement>('[data-column]');
    if (!element || element.closest('[role=grid]') !== this.viewport.element) return undefined;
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

  /** It renders first and does not wait, so that the next key finds the right element. */
  take(): HTMLElement | undefined {
    this.view.detectChanges();
    return this.focusActive();
  }

  onFocusIn(target: Element): void {
    this.holder = target;
    const cell = this.cellOf(target);
    const [active, edit] = [this.cursor.active(), this.store.edit()];
    if (!cell || cell.element === this.activeElement()) return;
    const { row, column } = cell;
    if (edit?.mode !== 'row' || row !== active.row) return this.activate({ row, column });
    this.cursor.set({ row, column });
    this.viewport.reveal({ row, column });
  }

  onFocusOut(target: Element): void {
    // Some browsers also send this for an element that is being removed.
    queueMicrotask(() => {
      const hasLeft = target.isConnected && this.document.activeElement !== target;
      if (hasLeft && this.holder === target) this.holder = undefined;
    });
  }

  private activeElement(): HTMLElement | undefined {
    const cells = this.viewport.element?.querySelectorAll<HTMLElement>('.hf-active') ?? [];
    return [...cells].find((cell) => this.cellOf(cell));
  }

  private focusActive(): HTMLElement | undefined {
    const cell = this.activeElement();
    const editor = cell?.querySelector(':scope > hf-editor');
    const target =
      editor?.querySelector<HTMLElement>('[type=radio]:checked') ??
      editor?.querySelector<HTMLElement>(ɵFOCUSABLE) ??
      cell;
    if (this.store.edit()?.mode !== 'dialog') target?.focus({ preventScroll: true });
    return target;
  }

  /** Takes a focus that is nowhere: when its cell has gone, or an editor has come back from a draft. */
  private recover(): void {
    const { activeElement, body } = this.document;
    const edit = this.store.edit();
    const isNewEdit = !!edit && edit !== this.seenEdit;
    this.seenEdit = edit;
    const isLost = activeElement === body && (isNewEdit || this.holder?.isConnected === false);
    if (isLost || (this.isOnCell() && !activeElement?.matches('.hf-active'))) this.focusActive();
  }
}
