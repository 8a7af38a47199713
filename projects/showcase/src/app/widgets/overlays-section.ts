import { ChangeDetectionStrategy, Component, DestroyRef, inject, signal } from '@angular/core';
import { NgbDropdownModule } from '@ng-bootstrap/ng-bootstrap/dropdown';
import { NgbOffcanvas } from '@ng-bootstrap/ng-bootstrap/offcanvas';
import { NgbPopover } from '@ng-bootstrap/ng-bootstrap/popover';
import { NgbTooltip } from '@ng-bootstrap/ng-bootstrap/tooltip';
import { WidgetCard } from './widget-card';

@Component({
  selector: 'app-overlays-section',
  imports: [NgbDropdownModule, NgbPopover, NgbTooltip, WidgetCard],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <app-widget-card
      heading="Dropdown, offcanvas, popover and tooltip"
      hint="These are ng-bootstrap's own. Escape closes each."
    >
      <div class="d-flex flex-wrap gap-2">
        <div ngbDropdown>
          <button #toggle type="button" class="btn btn-outline-secondary" ngbDropdownToggle>
            Mooring: {{ mooring() }}
          </button>
          <div ngbDropdownMenu>
            @for (each of moorings; track each) {
              <button type="button" ngbDropdownItem (click)="mooring.set(each); toggle.focus()">
                {{ each }}
              </button>
            }
          </div>
        </div>
        <button
          type="button"
          class="btn btn-outline-secondary"
          (click)="offcanvas.open(weather, { ariaLabelledBy: 'weather-title', position: 'end' })"
        >
          Weather
        </button>
        <button
          type="button"
          class="btn btn-outline-secondary"
          popoverTitle="Harbour fees"
          ngbPopover="Power and water are included."
        >
          Fees
        </button>
        <button
          type="button"
          class="btn btn-outline-secondary"
          ngbTooltip="3.5 metres at low water"
        >
          Depth
        </button>
      </div>
      <ng-template #weather let-panel>
        <div class="offcanvas-header justify-content-between">
          <h2 id="weather-title" class="offcanvas-title h5">Weather</h2>
          <button
            type="button"
            class="btn-close m-0"
            aria-label="Close"
            (click)="panel.close()"
          ></button>
        </div>
        <div class="offcanvas-body">South-west 4, easing by evening. Good visibility.</div>
      </ng-template>
    </app-widget-card>
  `,
})
export class OverlaysSection {
  protected readonly offcanvas = inject(NgbOffcanvas);
  protected readonly moorings = ['Alongside', 'Buoy', 'Anchor'];
  protected readonly mooring = signal(this.moorings[0]);

  constructor() {
    inject(DestroyRef).onDestroy(() => this.offcanvas.dismiss());
  }
}
