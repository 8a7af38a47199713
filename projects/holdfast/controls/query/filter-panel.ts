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
import { draftOf, treeOf } from './filter-draft';
import { FilterGroup } from './filter-group';
import { ConditionNode, GroupNode } from './filter-tree';
import { QueryDraft } from './query-draft';
import { changed } from './query-edits';
import { injectQueryTexts } from './texts';
import { injectTypingPause } from './typing-pause';

interface Source {
  readonly model: Model<object>;
  /** The query's filter, as JSON. */
  readonly given: string;
  readonly draft: string | undefined;
}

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
      <hf-filter-group [model]="offered()" [node]="tree()" (edited)="onEdit($event)" />
    </fieldset>
  `,
})
export class FilterPanel<Result> {
  readonly model = input.required<Model<object>>();
  readonly query = model.required<Query<Result>>();
  /** Offers only this field, and starts with an empty condition for it. */
  readonly field = input<string>();

  private readonly given = computed(() => textOf(this.query().filter));
  private readonly draft: QueryDraft<Query<Result>> = new QueryDraft({
    query: this.query,
    topic: () => `filter:${this.field() ?? ''}`,
    applied: this.given,
    resume: () => this.apply.later(),
  });
  private emitted?: string;
  /** The draft that the tree stands for. */
  private kept?: string;

  protected readonly texts = injectQueryTexts();
  protected readonly offered = computed((): Model<object> => {
    const [of, name] = [this.model(), this.field()];
    return name === undefined
      ? of
      : { ...of, fields: [{ ...of.field(name as never), hidden: false }] };
  });

  /** Made anew only for a change from elsewhere, so that unfinished conditions and the focus stay. */
  protected readonly tree = linkedSignal<Source, GroupNode>({
    source: () => ({ model: this.offered(), given: this.given(), draft: this.draft.text() }),
    computation: (source, previous) => {
      if (previous && this.isOwnChange(previous.source, source)) return previous.value;
      this.emitted = undefined;
      this.kept = source.draft;
      return source.draft === undefined ? this.plainTree() : treeOf(source.draft, source.model);
    },
  });

  protected readonly apply = injectTypingPause(() => {
    const tree = this.tree();
    const filter = tree.toFilter();
    if (textOf(filter) === this.given()) return;
    this.emitted = textOf(filter);
    this.draft.emit((query) => changed(query, { filter }));
    this.keep(tree);
  });

  constructor() {
    inject(Theme);
  }

  /** Applies what has been typed, without waiting for a pause. */
  flush(): void {
    this.apply.now();
  }

  protected onEdit(isTyping: boolean): void {
    this.keep(this.tree());
    if (isTyping) this.apply.later();
    else this.apply.now();
  }

  private isOwnChange(before: Source, now: Source): boolean {
    const isOwnFilter = now.given === before.given || now.given === this.emitted;
    return before.model === now.model && isOwnFilter && now.draft === this.kept;
  }

  /** What the query alone says. */
  private plainTree(): GroupNode {
    const filter = (JSON.parse(this.given()) as Filter | null) ?? undefined;
    if (filter || this.field() === undefined) return GroupNode.of(filter);
    const [only] = this.offered().fields;
    return new GroupNode('all', [new ConditionNode(only.name, operatorsOf(only)[0])]);
  }

  private keep(tree: GroupNode): void {
    const draft = draftOf(tree);
    if (draft === draftOf(this.plainTree())) this.draft.discard();
    else this.draft.keep(draft, textOf(tree.toFilter()));
    this.kept = this.draft.text();
  }
}
