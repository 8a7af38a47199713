import { NgTemplateOutlet } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject, input, output } from '@angular/core';
import { ɵModal } from 'ngx-holdfast';
import { DetailView, FieldTemplate, ɵtakeEnter } from 'ngx-holdfast/controls';
import { ɵRowTree, ɵValidation } from 'ngx-holdfast/forms';
import { CollectionStore, Row } from './collection-store';
import { injectWording } from './texts';

/** All fields of one row. It is open for as long as the edit's transaction is, also after a crash. */
@Component({
  selector: 'hf-row-dialog',
  imports: [DetailView, FieldTemplate, NgTemplateOutlet, ɵModal],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '(keydown.enter)': 'onEnter($event)' },
  template: `
    <dialog hfModal [attr.aria-label]="heading()" (dismissed)="cancelled.emit()">
      <h2>{{ heading() }}</h2>
      <hf-detail-view
        mode="edit"
        [model]="store.model()"
        [row]="row()"
        [readOnlyFields]="readOnlyFields()"
      >
        @for (own of store.inputs.editorTemplates(); track own) {
          <ng-template [hfField]="own.hfField()" let-editor let-row="row">
            <ng-container *ngTemplateOutlet="own.template; context: { $implicit: editor, row }" />
          </ng-template>
        }
      </hf-detail-view>
      <div class="hf-tool-group">
        <button type="button" class="hf-button hf-primary" (click)="accept()">
          {{ texts().ok }}
        </button>
        <button type="button" class="hf-button" (click)="cancelled.emit()">
          {{ texts().cancel }}
        </button>
      </div>
    </dialog>
  `,
})
export class RowDialog {
  readonly row = input.required<Row>();
  readonly heading = input.required<string>();
  readonly readOnlyFields = input.required<readonly string[]>();
  /** The row is valid, and the person is done. */
  readonly accepted = output();
  readonly cancelled = output();

  private readonly validation = inject(ɵValidation);

  protected readonly store = inject(CollectionStore);
  protected readonly texts = injectWording().texts;

  protected async accept(): Promise<void> {
    const edit = this.store.edit();
    const isValid = await new ɵRowTree(this.validation, this.store.model(), this.row()).validate();
    if (isValid && edit === this.store.edit()) this.accepted.emit();
  }

  protected onEnter(event: Event): void {
    if (ɵtakeEnter(event)) void this.accept();
  }
}
