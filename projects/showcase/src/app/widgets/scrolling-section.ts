import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { NgbPagination } from '@ng-bootstrap/ng-bootstrap/pagination';
import { NgbScrollSpyModule } from '@ng-bootstrap/ng-bootstrap/scrollspy';
import { WidgetCard } from './widget-card';

@Component({
  selector: 'app-scrolling-section',
  imports: [NgbPagination, NgbScrollSpyModule, WidgetCard],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <app-widget-card
      heading="Scrollspy and pagination"
      hint="Scroll the log, and its menu follows."
    >
      <nav class="nav nav-underline mb-2 p-0" aria-label="Watches">
        @for (watch of watches; track watch) {
          <button
            type="button"
            class="nav-link link-body-emphasis"
            [ngbScrollSpyItem]="[spy, watch.id]"
            [attr.aria-current]="spy.active === watch.id || null"
          >
            {{ watch.name }}
          </button>
        }
      </nav>
      <div
        #spy="ngbScrollSpy"
        ngbScrollSpy
        class="border rounded mb-3"
        role="group"
        aria-label="Log"
        rootMargin="-40% 0px"
        [style.block-size.rem]="8"
      >
        @for (watch of watches; track watch) {
          <div class="h-100 p-3" [ngbScrollSpyFragment]="watch.id">
            <h3 class="h6">{{ watch.name }}, day {{ day() }}</h3>
            <p class="mb-0">{{ watch.text }}</p>
          </div>
        }
      </div>
      <nav aria-label="Days">
        <ngb-pagination
          class="d-inline-block"
          dir="ltr"
          [collectionSize]="4"
          [pageSize]="1"
          [(page)]="day"
        />
      </nav>
    </app-widget-card>
  `,
})
export class ScrollingSection {
  protected readonly day = signal(1);
  protected readonly watches = [
    { id: 'morning', name: 'Morning', text: 'Cast off at first light.' },
    { id: 'noon', name: 'Noon', text: 'Took in a reef.' },
    { id: 'evening', name: 'Evening', text: 'Anchored in six metres, on sand.' },
  ];
}
