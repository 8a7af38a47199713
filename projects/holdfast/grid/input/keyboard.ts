import { Directive, ElementRef, inject } from '@angular/core';
import { hasCommandKey, letterOf, UNHANDLED } from 'ngx-holdfast/collection';
import { ɵFOCUSABLE, ɵisComposing } from 'ngx-holdfast/controls';
import { GUTTER } from '../columns/column';
import { Columns } from '../columns/columns';
import { CellActions } from '../commands/cell-actions';
import { Editing } from '../commands/editing';
import { RangeCommands } from '../commands/range-commands';
import { RowCommands } from '../commands/row-commands';
import { Saving } from '../commands/saving';
import { Undoing } from '../commands/undoing';
import { Lines } from '../data/lines';
import { GridInputs } from '../grid-inputs';
import { Cursor, HEADER } from '../state/cursor';
import { Store } from '../state/store';
import { Menus } from '../tools/menus';
import { Focus } from '../view/focus';
import { Viewport } from '../view/viewport';
import { Moves } from './moves';

const RESIZE_STEP = 16;

@Directive({ selector: '[hfGridKeyboard]' })
export class Keyboard {
  private readonly inputs = inject(GridInputs);
  private readonly store = inject(Store);
  private readonly lines = inject(Lines);
  private readonly columns = inject(Columns);
  private readonly cursor = inject(Cursor);
  private readonly viewport = inject(Viewport);
  private readonly focus = inject(Focus);
  private readonly moves = inject(Moves);
  private readonly editing = inject(Editing);
  private readonly actions = inject(CellActions);
  private readonly ranges = inject(RangeCommands);
  private readonly rows = inject(RowCommands);
  private readonly undoing = inject(Undoing);
  private readonly saving = inject(Saving);
  private readonly menus = inject(Menus);

  constructor() {
    inject<ElementRef<HTMLElement>>(ElementRef).nativeElement.addEventListener(
      'keydown',
      (event) => {
        const cell = this.focus.cellOf(event.target)?.element;
        if (!cell || event.defaultPrevented) return;
        if (this.handle(event, cell) !== UNHANDLED) event.preventDefault();
      },
    );
  }

  private handle(event: KeyboardEvent, cell: HTMLElement): unknown {
    if (cell === event.target) return this.onCell(event, cell);
    if (ɵisComposing(event)) return UNHANDLED;
    const isEditor = cell.matches('.hf-editor-cell') && this.store.edit();
    return isEditor ? this.inEditor(event, cell) : this.inTemplate(event, cell);
  }

  /** On a link or control of a template. A dialog there needs Escape for itself. */
  private inTemplate({ key, target }: KeyboardEvent, cell: HTMLElement): unknown {
    const isInDialog = cell.contains((target as Element).closest('dialog, [role=dialog]'));
    return key === 'Escape' && !isInDialog ? cell.focus() : UNHANDLED;
  }

  private inEditor(event: KeyboardEvent, cell: HTMLElement): unknown {
    const [{ key, shiftKey }, target] = [event, event.target as HTMLElement];
    const step = shiftKey ? -1 : 1;
    const editors = this.store.edit()?.mode === 'row' ? cell.parentElement : cell;
    if (key === 'Escape') return this.editing.cancel();
    if (hasCommandKey(event) && letterOf(event) === 's') return this.saving.save();
    if (key === 'Tab' && this.isLastStop(target, editors, shiftKey))
      return this.editing.advance(step);
    if (key === 'Enter' && !target.matches(shiftKey ? 'button, textarea' : 'button')) {
      const { row, column } = this.cursor.active();
      const next = Math.min(Math.max(row + step, 0), this.lines.length() - 1);
      return this.focus.goTo({ row: next, column });
    }
    if (key === 'ArrowDown' && event.altKey)
      cell.querySelector<HTMLElement>('hf-date-picker button')?.click();
    // The person may have scrolled away from what they are typing.
    if (!/^(Shift|Control|Alt|Meta)$/.test(key)) this.viewport.reveal(this.cursor.active());
    return UNHANDLED;
  }

  /** The picker of a date is passed over, so that Tab goes from field to field. */
  private isLastStop(target: Element, within: Element | null, isBack: boolean): boolean {
    const stops = [...(within?.querySelectorAll('hf-editor') ?? [])]
      .flatMap((editor) => [...editor.querySelectorAll(ɵFOCUSABLE)])
      .filter((each) => each === target || !each.matches('hf-date-picker *'));
    const edge = stops.at(isBack ? 0 : -1);
    const isSameGroup =
      target.matches('[type=radio]') && edge?.closest('hf-editor')?.contains(target);
    return edge === target || !!isSameGroup;
  }

  private onCell(event: KeyboardEvent, cell: HTMLElement): unknown {
    const { row } = this.cursor.active();
    const own = row === HEADER ? this.onHeader(event, cell) : this.onGroup(event);
    if (own !== UNHANDLED) return own;
    if (this.move(event)) return undefined;
    if (hasCommandKey(event)) return this.shortcut(event);
    return this.onRow(event, cell);
  }

  private onHeader(event: KeyboardEvent, cell: HTMLElement): unknown {
    const [{ key, shiftKey, altKey }, { column }] = [event, this.cursor.active()];
    const isPress = key === 'Enter' || key === ' ';
    if (column === GUTTER) return isPress ? this.actions.select() : UNHANDLED;
    if (isPress) return this.actions.sort(shiftKey);
    if (altKey && key === 'ArrowDown') return this.menus.toggle('column', cell, column);
    const step = shiftKey ? this.moves.along(key) : 0;
    if (!step) return UNHANDLED;
    if (hasCommandKey(event)) return this.actions.move(column, step);
    return this.actions.resize(column, step * RESIZE_STEP);
  }

  private onGroup({ key }: KeyboardEvent): unknown {
    if (!this.lines.at(this.cursor.active().row).group) return UNHANDLED;
    const step = this.moves.along(key);
    if (step) return this.actions.open(step > 0);
    return key === 'Enter' || key === ' ' ? this.actions.open() : UNHANDLED;
  }

  private move(event: KeyboardEvent): boolean {
    const isRange = event.shiftKey && !!this.cursor.range();
    const from = isRange ? this.cursor.extent() : this.cursor.active();
    const to = this.moves.target(event.key, hasCommandKey(event), from, isRange);
    if (!to || event.altKey) return false;
    // A pinned column is in view wherever the others are.
    if (event.key === 'Home' || event.key === 'End')
      this.viewport.scrollBy(0, event.key === 'Home' ? -Infinity : Infinity);
    if (!isRange) return (this.focus.goTo(to), true);
    this.cursor.extendTo(to);
    this.viewport.reveal(to);
    return true;
  }

  private shortcut(event: KeyboardEvent): unknown {
    const [shown, last, { column }] = [
      this.columns.shown(),
      this.lines.length() - 1,
      this.cursor.active(),
    ];
    if (event.key === 'Delete' || event.key === 'Backspace') return this.rows.delete();
    if (event.key === 'Enter') return this.rows.add();
    if (event.key === ' ') return this.spread(column, column, last);
    if (letterOf(event) === 'a') return this.spread(shown[0].id, shown[shown.length - 1].id, last);
    if (this.inputs.readOnly()) return UNHANDLED;
    switch (letterOf(event)) {
      case 'd':
        return this.ranges.fillDown();
      case 's':
        return this.saving.save();
      case 'y':
        return this.undoing.step('redo');
      case 'z':
        return this.undoing.step(event.shiftKey ? 'redo' : 'undo');
      default:
        return UNHANDLED;
    }
  }

  private spread(first: string, last: string, bottom: number): void {
    this.cursor.set({ row: 0, column: first }, { row: bottom, column: last });
    this.focus.take();
  }

  private onRow(event: KeyboardEvent, cell: HTMLElement): unknown {
    const [{ key, shiftKey }, { column }] = [event, this.cursor.active()];
    const isGutter = column === GUTTER;
    switch (key) {
      case 'Escape':
        return this.cursor.isSpread() ? this.focus.goTo(this.cursor.active()) : UNHANDLED;
      case 'Delete':
      case 'Backspace':
        return isGutter ? this.rows.delete() : this.ranges.clear();
      case ' ':
        return isGutter || shiftKey ? this.actions.select() : this.ranges.toggle();
      case 'Enter':
      case 'F2':
        if (isGutter && this.inputs.detailTemplate()) return this.actions.open();
        return this.enter(cell);
      default:
        // The browser types the key into the editor that has the focus by then.
        if (
          /^(.|Dead|Process)$/u.test(key) &&
          this.inputs.editing() !== 'dialog' &&
          !this.inputs.rowTemplate()
        )
          this.editing.start(true);
        return UNHANDLED;
    }
  }

  /** Into the cell's editor, or to the first control of its template. */
  private enter(cell: HTMLElement): unknown {
    const control = cell.querySelector<HTMLElement>(`a[href], ${ɵFOCUSABLE}`);
    const [{ row }, column] = [
      this.lines.at(this.cursor.active().row),
      this.cursor.active().column,
    ];
    const isEditable = row && this.editing.editable(row).some(({ id }) => id === column);
    if (control && !isEditable && column !== GUTTER) return control.focus();
    return this.inputs.editing() === 'cell' ? this.editing.start() : this.editing.startInRow();
  }
}
