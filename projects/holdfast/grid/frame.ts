import { NgTemplateOutlet } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { Lines } from './data/lines';
import { Loader } from './data/loader';
import { GridInputs } from './grid-inputs';
import { PlaceKeeper } from './state/place-keeper';
import { Store } from './state/store';
import { Wording } from './texts';
import { Banners } from './tools/banners';
import { EditDialog } from './tools/edit-dialog';
import { MenuOutlet } from './tools/menu-outlet';
import { QueryChips } from './tools/query-chips';
import { StatusBar } from './tools/status-bar';
import { Toolbar } from './tools/toolbar';
import { Table } from './view/table';

/** Lays out the table, with the tools above and below it. */
@Component({
  selector: 'hf-grid-frame',
  imports: [
    Banners,
    EditDialog,
    MenuOutlet,
    NgTemplateOutlet,
    QueryChips,
    StatusBar,
    Table,
    Toolbar,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (toolbar()) {
      <hf-grid-toolbar [attr.inert]="store.ready() ? null : ''"><ng-content /></hf-grid-toolbar>
    }
    @if (!lines.isReview()) {
      <hf-grid-chips />
    }
    <hf-grid-banners />
    <div class="hf-stage" [attr.inert]="store.ready() ? null : ''">
      <hf-grid-table />
      @if (isBusy()) {
        <div class="hf-busy" role="progressbar" [attr.aria-label]="texts().loading"></div>
      }
      @if (!lines.length() && !loader.error()) {
        <div class="hf-empty" [style.inset-block-start.px]="inputs.rowHeight()">
          @if (lines.isReview()) {
            {{ texts().noChanges }}
          } @else if (loader.loading()) {
            {{ texts().loading }}
          } @else if (inputs.emptyTemplate(); as own) {
            <ng-container *ngTemplateOutlet="own.template; context: { filtered: isFiltered() }" />
          } @else {
            {{ isFiltered() ? texts().noMatches : texts().noRows }}
          }
        </div>
      }
    </div>
    <hf-grid-status />
    <hf-grid-menu />
    @if (store.edit()?.mode === 'dialog' && store.editedRow(); as row) {
      <hf-grid-dialog [row]="row" />
    }
  `,
})
export class Frame {
  readonly toolbar = input.required<boolean>();

  protected readonly inputs = inject(GridInputs);
  protected readonly store = inject(Store);
  protected readonly loader = inject(Loader);
  protected readonly lines = inject(Lines);
  protected readonly texts = inject(Wording).texts;
  protected readonly isBusy = computed(
    () => this.loader.loading() || this.store.changes().saving(),
  );

  protected readonly isFiltered = computed(() => {
    const { filter, search } = this.loader.result()?.query ?? {};
    return !!(filter || search);
  });

  constructor() {
    inject(PlaceKeeper);
  }
}
