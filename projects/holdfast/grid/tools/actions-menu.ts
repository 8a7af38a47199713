import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Copying } from '../commands/copying';
import { Editing } from '../commands/editing';
import { Exporting } from '../commands/exporting';
import { Pasting } from '../commands/pasting';
import { RangeCommands } from '../commands/range-commands';
import { RowCommands } from '../commands/row-commands';
import { Loader } from '../data/loader';
import { GridInputs } from '../grid-inputs';
import { Cursor } from '../state/cursor';
import { Store } from '../state/store';
import { Wording } from '../texts';
import { Focus } from '../view/focus';
import { Menus } from './menus';

/** The commands that have no button, for those who have no keyboard. */
@Component({
  selector: 'hf-grid-actions',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @for (section of sections(); track $index) {
      <div class="hf-section">
        @for (item of section; track item.label) {
          <button type="button" class="hf-item" [disabled]="!item.isOn" (click)="run(item.command)">
            {{ item.label }}
          </button>
        }
      </div>
    }
  `,
})
export class ActionsMenu {
  private readonly inputs = inject(GridInputs);
  private readonly store = inject(Store);
  private readonly loader = inject(Loader);
  private readonly cursor = inject(Cursor);
  private readonly focus = inject(Focus);
  private readonly editing = inject(Editing);
  private readonly copying = inject(Copying);
  private readonly pasting = inject(Pasting);
  private readonly ranges = inject(RangeCommands);
  private readonly rows = inject(RowCommands);
  private readonly exporting = inject(Exporting);
  private readonly menus = inject(Menus);
  private readonly texts = inject(Wording).texts;

  protected readonly sections = computed(() => {
    const [texts, hasRange, hasChanges] = [
      this.texts(),
      !!this.cursor.range(),
      !!this.store.pending().size,
    ];
    const item = (label: string, isOn: boolean, command: () => unknown) => ({
      label,
      isOn,
      command,
    });
    const copy = item(texts.copy, hasRange, () => this.copying.copy());
    const whole = [
      item(texts.refresh, true, () => this.loader.refresh()),
      item(texts.exportCsv, this.exporting.progress() === undefined, () =>
        this.exporting.download(),
      ),
    ];
    if (this.inputs.readOnly()) return [[copy], whole];
    return [
      [
        item(texts.editRow, hasRange, () => this.editing.start(false, 'dialog')),
        copy,
        item(texts.paste, hasRange, () => this.pasting.paste()),
        item(texts.fillDown, hasRange, () => this.ranges.fillDown()),
      ],
      [
        item(texts.revertCells, hasRange && hasChanges, () => this.ranges.revert()),
        item(texts.revertRow, hasRange && hasChanges, () => this.rows.revert()),
        item(texts.revertAll, hasChanges, () => this.rows.revertAll()),
      ],
      whole,
    ];
  });

  protected run(command: () => unknown): void {
    this.menus.close();
    command();
    this.focus.take();
  }
}
