import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { IconButton, marks } from 'ngx-holdfast/collection';
import { labelText } from 'ngx-holdfast/model';
import { filteredFields, withoutColumn } from '../columns/column-filters';
import { GridQuery } from '../state/grid-query';
import { Store } from '../state/store';
import { Wording } from '../texts';
import { Focus } from '../view/focus';

/** The groups and filters that are in force, also those of hidden columns, each with a button to end it. */
@Component({
  selector: 'hf-grid-chips',
  imports: [IconButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (groups().length) {
      <div class="hf-tool-group">
        <span class="hf-faint">{{ texts().groupBy }}</span>
        @for (name of groups(); track name) {
          <span class="hf-chip">
            {{ labelOf(name) }}
            <hf-icon-button
              icon="close"
              [label]="texts().ungroup(labelOf(name))"
              (run)="ungroup(name)"
            />
          </span>
        }
        <button type="button" class="hf-link" (click)="expand(true)">
          {{ texts().expandAll }}
        </button>
        <button type="button" class="hf-link" (click)="expand(false)">
          {{ texts().collapseAll }}
        </button>
      </div>
    }
    @if (filters().length) {
      <div class="hf-tool-group">
        <span class="hf-faint">{{ texts().filter }}</span>
        @for (name of filters(); track name) {
          <span class="hf-chip">
            {{ labelOf(name) }}
            <hf-icon-button
              icon="close"
              [label]="texts().clearFilterOf(labelOf(name))"
              (run)="unfilter(name)"
            />
          </span>
        }
      </div>
    }
  `,
})
export class QueryChips {
  private readonly store = inject(Store);
  private readonly query = inject(GridQuery);
  private readonly focus = inject(Focus);

  protected readonly texts = inject(Wording).texts;
  protected readonly groups = computed(() => this.query.current().groupBy ?? []);
  protected readonly filters = computed(() => filteredFields(this.query.current().filter));

  protected labelOf(name: string | undefined): string {
    return name === undefined
      ? this.texts().conditionGroup
      : labelText(this.store.model().field(name).label);
  }

  protected expand(isOpen: boolean): void {
    this.store.commitEdit();
    this.store.view().expanded = marks(isOpen);
  }

  protected ungroup(name: string): void {
    this.query.toggleGroup(name);
    this.focus.take();
  }

  protected unfilter(name: string | undefined): void {
    this.query.change({ filter: withoutColumn(this.query.current().filter, name) });
    if (name !== undefined) this.query.discardDraft(name);
    this.focus.take();
  }
}
