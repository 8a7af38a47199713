import { NgTemplateOutlet } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { ɵModal } from 'ngx-holdfast';
import { DetailView, FieldTemplate, ɵisComposing } from 'ngx-holdfast/controls';
import { ɵRowTree, ɵValidation } from 'ngx-holdfast/forms';
import { Columns } from '../columns/columns';
import { Editing } from '../commands/editing';
import { GridInputs, Row } from '../grid-inputs';
import { Store } from '../state/store';
import { Wording } from '../texts';

/** All fields of one row. It is open for as long as the edit's transaction is, also after a crash. */
@Component({
  selector: 'hf-grid-dialog',
  imports: [DetailView, FieldTemplate, NgTemplateOutlet, ɵModal],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '(keydown.enter)': 'onEnter($event)' },
  template: `
    <dialog hfModal [attr.aria-label]="texts().editRow" (dismissed)="editing.cancel()">
      <h2>{{ texts().editRow }}</h2>
      <hf-detail-view mode="edit" [model]="model()" [row]="row()" [readOnlyFields]="locked()">
        @for (own of inputs.editorTemplates(); track own) {
          <ng-template [hfField]="own.hfField()" let-editor let-row="row">
            <ng-container *ngTemplateOutlet="own.template; context: { $implicit: editor, row }" />
          </ng-template>
        }
      </hf-detail-view>
      <div class="hf-tool-group">
        <button type="button" class="hf-button hf-primary" (click)="accept()">
          {{ texts().ok }}
        </button>
        <button type="button" class="hf-button" (click)="editing.cancel()">
          {{ texts().cancel }}
        </button>
      </div>
    </dialog>
  `,
})
export class EditDialog {
  readonly row = input.required<Row>();

  private readonly store = inject(Store);
  private readonly columns = inject(Columns);
  private readonly validation = inject(ɵValidation);

  protected readonly model = this.store.model;
  protected readonly inputs = inject(GridInputs);
  protected readonly editing = inject(Editing);
  protected readonly texts = inject(Wording).texts;

  protected readonly locked = computed(() => {
    const isAdded = this.store.changes().stateOf(this.row()) === 'added';
    const readOnly = this.columns.all().filter((each) => each.readOnly && !each.field?.model);
    return [
      ...(isAdded ? [] : this.store.model().key),
      ...readOnly.flatMap(({ field }) => field?.name ?? []),
    ];
  });

  protected async accept(): Promise<void> {
    const edit = this.store.edit();
    const isValid = await new ɵRowTree(this.validation, this.model(), this.row()).validate();
    if (isValid && edit === this.store.edit()) this.editing.commit();
  }

  protected onEnter(event: Event): void {
    const isLine = (event.target as Element).matches('input:not([type=file], [type=color])');
    if (!isLine || event.defaultPrevented || ɵisComposing(event as KeyboardEvent)) return;
    event.preventDefault();
    void this.accept();
  }
}
