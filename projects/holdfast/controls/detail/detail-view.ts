import {
  ChangeDetectionStrategy,
  Component,
  computed,
  contentChildren,
  effect,
  ElementRef,
  inject,
  input,
  output,
  untracked,
  ViewEncapsulation,
} from '@angular/core';
import { historyOf, ɵValidation, ɵRowTree } from 'ngx-holdfast/forms';
import { Model } from 'ngx-holdfast/model';
import { FOCUSABLE, injectFocus } from '../focus';
import { takeEnter } from '../keys';
import { injectTexts } from '../texts';
import { Theme } from '../theme';
import { FieldLayout } from './field-layout';
import { TemplateSet } from './template-set';
import { FieldDisplayTemplate, FieldTemplate, RowTemplate } from './templates';

const TRANSACTION = 'hf-detail-view';

/**
 * One row, laid out from its model.
 *
 * ```html
 * <hf-detail-view [model]="ORDER" [row]="state.order" mode="edit" />
 * ```
 */
@Component({
  selector: 'hf-detail-view',
  imports: [FieldLayout],
  changeDetection: ChangeDetectionStrategy.OnPush,
  encapsulation: ViewEncapsulation.None,
  styleUrl: './detail.css',
  host: { class: 'hf-themed hf-detail' },
  template: `
    <hf-field-layout
      [model]="model()"
      [row]="row()"
      [editing]="editing()"
      [templates]="templates"
      [readOnlyFields]="readOnlyFields()"
    />
    @if (mode() === 'toggle') {
      <div class="hf-view-actions">
        @if (editing()) {
          <button type="button" class="hf-button hf-primary" (click)="save()">
            {{ texts().save }}
          </button>
          <button type="button" class="hf-button" (click)="cancel()">{{ texts().cancel }}</button>
        } @else {
          <button type="button" class="hf-button" (click)="edit()">{{ texts().edit }}</button>
        }
      </div>
    }
  `,
})
export class DetailView<Row extends object> {
  readonly model = input.required<Model<Row>>();
  /** It must be tracked, unless it is only displayed. */
  readonly row = input.required<Row>();
  /** `toggle` displays the row, with Edit, and then Save and Cancel. An open edit survives a crash. */
  readonly mode = input<'toggle' | 'edit' | 'display'>('toggle');
  /** Only displayed here, although the model lets them be edited. */
  readonly readOnlyFields = input<readonly string[]>([]);
  /** The person has saved valid edits into the row. */
  readonly saved = output<Row>();
  readonly cancelled = output();

  private readonly element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly focus = injectFocus();
  private readonly validation = inject(ɵValidation);
  private readonly fields = contentChildren(FieldTemplate);
  private readonly displays = contentChildren(FieldDisplayTemplate);
  private readonly rows = contentChildren(RowTemplate);
  private readonly history = computed(() => historyOf(this.row()));
  private readonly checks = computed(() => new ɵRowTree(this.validation, this.model(), this.row()));
  private readonly transaction = () => this.history().transaction(TRANSACTION, this.row());

  protected readonly texts = injectTexts();
  protected readonly templates = new TemplateSet({
    fields: this.fields,
    displays: this.displays,
    rows: this.rows,
  });
  protected readonly editing = computed(() =>
    this.mode() === 'toggle' ? !!this.transaction() : this.mode() === 'edit',
  );

  constructor() {
    inject(Theme);
    // Not a listener of Angular's, which would have all fields checked at each key.
    this.element.addEventListener('keydown', (event) => this.onKey(event));
    effect(() => {
      if (this.isWanted()) untracked(() => this.mode() === 'toggle' && this.begin());
    });
  }

  edit(): void {
    this.begin();
    this.focus(FOCUSABLE, 0);
  }

  /** Ends the edit as one undo step. If anything is invalid, it leads there and resolves to false. */
  async save(): Promise<boolean> {
    const [row, transaction] = [this.row(), this.transaction()];
    if (!(await this.checks().validate())) return false;
    if (transaction && !transaction.isOpen()) return false;
    transaction?.commit();
    this.end();
    this.saved.emit(row);
    return true;
  }

  /** Takes back the edits of this row since Edit. Other edits of the task stay. */
  cancel(): void {
    this.transaction()?.rollback();
    this.checks().reveal(false);
    this.end();
    this.cancelled.emit();
  }

  private begin(): void {
    if (!this.transaction()) this.history().begin(TRANSACTION, this.row());
  }

  private end(): void {
    // A hidden field never takes the focus, and the wish for it would open the edit again.
    if (this.isWanted()) this.validation.wanted.set(undefined);
    this.focus('.hf-view-actions button', 0);
  }

  /** Whether a save or a summary is leading to a field of this row, or of one of its children. */
  private isWanted(): boolean {
    const wanted = this.validation.wanted();
    return (
      !!wanted &&
      this.checks()
        .all()
        .some(({ row }) => row === wanted.row)
    );
  }

  private onKey(event: KeyboardEvent): void {
    const hasSave = this.mode() === 'toggle' && this.editing();
    if (event.key === 'Enter' && hasSave && takeEnter(event)) void this.save();
  }
}
