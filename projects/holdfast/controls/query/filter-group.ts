import { ChangeDetectionStrategy, Component, computed, input, output } from '@angular/core';
import { ɵinjectLocale } from 'ngx-holdfast';
import { Model } from 'ngx-holdfast/model';
import { injectFocus } from '../focus';
import { injectTexts } from '../texts';
import { filterableFields, FilterCondition, operatorsOf } from './filter-condition';
import { ConditionNode, GroupNode, Match } from './filter-tree';
import { Picker } from './picker';
import { injectQueryTexts } from './texts';

/** Groups can be nested this deep by hand. A filter from elsewhere is shown whole. */
const MAX_DEPTH = 4;

/** Conditions and further groups, of which all, any or none must hold. */
@Component({
  selector: 'hf-filter-group',
  imports: [FilterCondition, Picker],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (node().items().length > 1 || node().match() !== 'all' || depth()) {
      <hf-picker
        class="hf-match"
        [label]="texts().filterMatch"
        [choices]="matches()"
        [value]="node().match()"
        (picked)="setMatch($event)"
      />
    }
    @for (item of node().items(); track item) {
      <div
        class="hf-line"
        role="group"
        [attr.aria-label]="isGroup(item) ? texts().conditionGroup : rowLabel($index)"
      >
        @if (isGroup(item)) {
          <hf-filter-group
            [model]="model()"
            [node]="item"
            [depth]="depth() + 1"
            (edited)="edited.emit($event)"
          />
        } @else {
          <hf-filter-condition [model]="model()" [node]="item" (edited)="edited.emit($event)" />
        }
        <button
          type="button"
          class="hf-icon"
          [attr.aria-label]="texts().remove"
          (click)="remove($index)"
        >
          <svg viewBox="0 0 16 16" aria-hidden="true"><path d="m4 4 8 8M12 4l-8 8" /></svg>
        </button>
      </div>
    }
    <div class="hf-adders">
      <button type="button" class="hf-link hf-add" (click)="add(false)">
        {{ texts().addCondition }}
      </button>
      @if (depth() < maxDepth) {
        <button type="button" class="hf-link" (click)="add(true)">
          {{ texts().addConditionGroup }}
        </button>
      }
    </div>
  `,
})
export class FilterGroup {
  readonly model = input.required<Model<object>>();
  readonly node = input.required<GroupNode>();
  readonly depth = input(0);
  /** True while the person may still be typing. */
  readonly edited = output<boolean>();

  private readonly focus = injectFocus();
  private readonly controlTexts = injectTexts();
  private readonly locale = ɵinjectLocale();

  protected readonly texts = injectQueryTexts();
  protected readonly maxDepth = MAX_DEPTH;

  protected readonly matches = computed(() => {
    const { matchAll: all, matchAny: any, matchNone: none, matchNotAll: notAll } = this.texts();
    return Object.entries({ all, any, none, notAll }).map(([value, label]) => ({ value, label }));
  });

  protected isGroup(item: object): item is GroupNode {
    return item instanceof GroupNode;
  }

  protected rowLabel(index: number): string {
    return this.controlTexts().row((index + 1).toLocaleString(this.locale()));
  }

  protected setMatch(match: string): void {
    this.node().match.set(match as Match);
    this.edited.emit(false);
  }

  protected add(asGroup: boolean): void {
    const field = filterableFields(this.model()).at(0);
    if (!field) return;
    const condition = new ConditionNode(field.name, operatorsOf(field)[0]);
    const item = asGroup
      ? new GroupNode(this.node().match() === 'any' ? 'all' : 'any', [condition])
      : condition;
    this.node().items.update((items) => [...items, item]);
    this.edited.emit(false);
    this.focus('hf-filter-condition > :first-child select');
  }

  protected remove(index: number): void {
    this.node().items.update((items) => items.toSpliced(index, 1));
    this.edited.emit(false);
    this.focus('.hf-add');
  }
}
