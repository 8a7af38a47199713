import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Notices, Problems } from 'ngx-holdfast/collection';
import { Pager } from 'ngx-holdfast/controls';
import { Columns } from '../columns/columns';
import { Lines } from '../data/lines';
import { Loader } from '../data/loader';
import { Cursor } from '../state/cursor';
import { GridQuery } from '../state/grid-query';
import { Selection } from '../state/selection';
import { Store } from '../state/store';
import { Wording } from '../texts';

/** Counts, the outcome of the last action, and the pager. */
@Component({
  selector: 'hf-grid-status',
  imports: [Pager],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'hf-status' },
  template: `
    @if (!page()) {
      <span role="status">{{ rowCount() }}</span>
    }
    @if (selection.count(); as count) {
      <span>{{ texts().selectedCount(wording.number(count)) }}</span>
    }
    <span class="hf-outcome" role="status">
      @if (rangeSize(); as size) {
        <span>{{ size }}</span>
      }
      @if (problem(); as problem) {
        <span class="hf-message">{{ problem }}</span>
      }
      @for (notice of notices.status(); track notice.id) {
        <span [class.hf-unseen]="notice.isUnseen">{{ notice.text }}</span>
      }
    </span>
    @if (page(); as page) {
      <hf-pager
        [query]="page"
        [count]="lineCount()"
        (queryChange)="query.change({ skip: $event.skip, take: $event.take })"
      />
    }
  `,
})
export class StatusBar {
  private readonly store = inject(Store);
  private readonly loader = inject(Loader);
  private readonly lines = inject(Lines);
  private readonly columns = inject(Columns);
  private readonly cursor = inject(Cursor);
  private readonly problems = inject(Problems);

  protected readonly query = inject(GridQuery);
  protected readonly selection = inject(Selection);
  protected readonly wording = inject(Wording);
  protected readonly texts = this.wording.texts;
  protected readonly page = computed(() => (this.lines.isReview() ? undefined : this.query.page()));
  protected readonly notices = inject(Notices);

  protected readonly lineCount = computed(() =>
    this.loader.result()?.key === this.loader.wantedKey() ? this.lines.outline().length : undefined,
  );

  protected readonly rowCount = computed(() => {
    if (this.loader.loading()) return this.texts().loading;
    const count = this.lines.isReview() ? this.lines.length() : this.selection.total();
    return this.texts().rowCount(this.wording.number(count));
  });

  protected readonly rangeSize = computed(() => {
    const [range, { number }] = [this.cursor.isSpread() && this.cursor.range(), this.wording];
    return (
      range &&
      this.texts().rangeSize(
        number(range.bottom - range.top + 1),
        number(range.end - range.start + 1),
      )
    );
  });

  /** A tooltip reaches neither a keyboard nor a finger. */
  protected readonly problem = computed(() => {
    const { row, column } = this.cursor.active();
    const field = this.columns.find(column)?.field;
    const all = this.store.edit() ? [] : this.problems.of(this.lines.at(row).row);
    const problem = all.find((each) => each.field === field?.name) ?? all.at(0);
    return problem && this.problems.describe(problem);
  });
}
