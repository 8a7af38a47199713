import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  model,
  ViewEncapsulation,
} from '@angular/core';
import { Model } from 'ngx-holdfast/model';
import { Filter, Query } from 'ngx-holdfast/query';
import { Theme } from '../theme';
import { operatorsOf } from './filter-condition';
import { FilterGroup } from './filter-group';
import { ConditionNode, GroupNode } from './filter-tree';
import { changed } from './query-edits';
import { injectQueryTexts } from './texts';
import { injectTypingPause } from './typing-pause';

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
  styleUrl: './query.css',
  host: { class: 'hf-themed' },
  template: `
    <fieldset class="hf-tool">
      <legend class="hf-label">{{ texts().filter }}</legend>
      <hf-filter-group
        [model]="offered()"
        [node]="tree()"
        (edited)="$event ? apply.later() : apply.now()"
      />
    </fieldset>
  `,
})
export class FilterPanel<Result> {
  readonly model = input.required<Model<object>>();
  readonly query = model.required<Query<Result>>();
  /** Offers only this field, and starts with an empty condition for it. */
  readonly field = input<string>();

  private readonly given = computed(() => textOf(this.query().filter));
  private emitted?: string;

  protected readonly texts = injectQueryTexts();
  protected readonly offered = computed((): Model<object> => {
    const [of, name] = [this.model(), this.field()];
    return name === undefined
      ? of
      : { ...of, fields: [{ ...of.field(name as never), hidden: false }] };
  });

  /** Made anew only for a filter from elsewhere, so that unfinished conditions and the focus stay. */
  protected readonly tree = linkedSignal<[Model<object>, string], GroupNode>({
    source: computed(() => [this.offered(), this.given()]),
    computation: ([of, given], previous) => {
      if (previous?.source[0] === of && given === this.emitted) return previous.value;
      this.emitted = undefined;
      const filter = (JSON.parse(given) as Filter | null) ?? undefined;
      const only = filter || this.field() === undefined ? undefined : of.fields[0];
      return only
        ? new GroupNode('all', [new ConditionNode(only.name, operatorsOf(only)[0])])
        : GroupNode.of(filter);
    },
  });

  protected readonly apply = injectTypingPause(() => {
    const filter = this.tree().toFilter();
    if (textOf(filter) === this.given()) return;
    this.emitted = textOf(filter);
    this.query.update((query) => changed(query, { filter }));
  });

  constructor() {
    inject(Theme);
  }

  /** Applies what has been typed, without waiting for a pause. */
  flush(): void {
    this.apply.now();
  }
}
