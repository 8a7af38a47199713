import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  ElementRef,
  inject,
  input,
  output,
  untracked,
  viewChild,
  ViewEncapsulation,
} from '@angular/core';
import { ɵinjectLocale } from 'ngx-holdfast';
import { ChangeTracker, RowIssue, ɵValidation } from 'ngx-holdfast/forms';
import { Model, labelText } from 'ngx-holdfast/model';
import { ElementIds } from './element-ids';
import { injectTexts } from './texts';
import { Theme } from './theme';

const MOST_SHOWN = 20;

/**
 * Appears and takes the focus when a save is refused. It lists what is wrong, and leads to each field.
 *
 * ```html
 * <hf-issue-summary [changes]="changes" (reveal)="showPageOf($event.row)" />
 * ```
 */
@Component({
  selector: 'hf-issue-summary',
  changeDetection: ChangeDetectionStrategy.OnPush,
  encapsulation: ViewEncapsulation.None,
  styleUrl: './issue-summary.css',
  host: { class: 'hf-themed' },
  template: `
    @if (issues().length) {
      <div #box class="hf-summary" role="group" tabindex="-1" [attr.aria-labelledby]="id">
        <strong [id]="id">{{ texts().summaryTitle }}</strong>
        <ul>
          @for (issue of shown(); track $index) {
            <li>
              <button type="button" class="hf-link" (click)="lead(issue)">
                {{ describe(issue) }}
              </button>
            </li>
          }
        </ul>
        {{ rest() }}
      </div>
    }
  `,
})
export class IssueSummary<Row extends object> {
  readonly changes = input.required<ChangeTracker<Row>>();
  /** An issue was chosen whose field is not on screen. Show its row: the field then takes the focus. */
  readonly reveal = output<RowIssue>();

  private readonly validation = inject(ɵValidation);
  private readonly locale = ɵinjectLocale();
  private readonly box = viewChild<ElementRef<HTMLElement>>('box');

  protected readonly id = inject(ElementIds).next();
  protected readonly texts = injectTexts();
  protected readonly issues = computed(() =>
    this.changes().refusals() ? this.changes().issues() : [],
  );
  protected readonly shown = computed(() => this.issues().slice(0, MOST_SHOWN));

  protected readonly rest = computed(() => {
    const count = this.issues().length - MOST_SHOWN;
    return count > 0 ? this.texts().moreIssues(count.toLocaleString(this.locale())) : '';
  });

  constructor() {
    inject(Theme);
    afterRenderEffect(() => {
      if (this.changes().refusals()) untracked(this.box)?.nativeElement.focus();
    });
  }

  protected describe({ rowPath, field, message }: RowIssue): string {
    let model: Model<object> | undefined = this.changes().model;
    const places = rowPath.map((part) => {
      if (typeof part === 'number')
        return this.texts().row((part + 1).toLocaleString(this.locale()));
      const list = model?.field(part as never);
      model = list?.model;
      return labelText(list?.label);
    });
    const place = [...places, labelText(field?.label)].filter(Boolean).join(' › ');
    return place ? `${place}: ${message}` : message;
  }

  protected lead(issue: RowIssue): void {
    const { model, row, field } = issue;
    if (!this.validation.focus(model, { row, field: field?.name })) this.reveal.emit(issue);
  }
}
