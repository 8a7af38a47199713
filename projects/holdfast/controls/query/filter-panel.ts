import {
  ChangeDetectionStrategy,
  Component,
  computed,
  input,
  linkedSignal,
  model,
  ViewEncapsulation,
} from '@angular/core';
import { Model } from 'ngx-holdfast/model';
import { Filter, Query } from 'ngx-holdfast/query';
import { FilterGroup } from './filter-group';
import { GroupNode } from './filter-tree';
import { changed, injectTypingPause } from './query-edits';
import { injectQueryTexts } from './texts';

const textOf = (filter: Filter | undefined) => JSON.stringify(filter ?? null);

/**
 * Edits a query's filter, with the fields and tests that the model allows.
 *
 * ```html
 * <hf-filter-panel [model]="ORDER" [(query)]="query" />
 * ```
 */
@Component({
  selector: 'hf-filter-panel',
  imports: [FilterGroup],
  changeDetection: ChangeDetectionStrategy.OnPush,
  encapsulation: ViewEncapsulation.None,
  styleUrls: ['../theme.css', './query.css'],
  host: { class: 'hf-themed' },
  template: `
    <fieldset class="hf-tool">
      <legend class="hf-label">{{ texts().filter }}</legend>
      <hf-filter-group
        [model]="model()"
        [node]="tree()"
        (edited)="$event ? apply.later() : apply.now()"
      />
    </fieldset>
  `,
})
export class FilterPanel<Result> {
  readonly model = input.required<Model<object>>();
  readonly query = model.required<Query<Result>>();

  private readonly given = computed(() => textOf(this.query().filter));
  private emitted?: string;

  protected readonly texts = injectQueryTexts();

  /** Made anew only for a filter from elsewhere, so that unfinished conditions and the focus stay. */
  protected readonly tree = linkedSignal<[Model<object>, string], GroupNode>({
    source: computed(() => [this.model(), this.given()]),
    computation: ([of, given], previous) => {
      if (previous?.source[0] === of && given === this.emitted) return previous.value;
      this.emitted = undefined;
      return GroupNode.of((JSON.parse(given) as Filter | null) ?? undefined);
    },
  });

  protected readonly apply = injectTypingPause(() => {
    const filter = this.tree().toFilter();
    if (textOf(filter) === this.given()) return;
    this.emitted = textOf(filter);
    this.query.update((query) => changed(query, { filter }));
  });
}
