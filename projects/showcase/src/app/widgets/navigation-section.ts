import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { NgbCollapse } from '@ng-bootstrap/ng-bootstrap/collapse';
import { Breadcrumbs, RouteNav } from 'ngx-holdfast/bootstrap';
import { HARBOUR_ROUTES } from './harbour-routes';
import { WidgetCard } from './widget-card';

@Component({
  selector: 'app-navigation-section',
  imports: [Breadcrumbs, NgbCollapse, RouteNav, WidgetCard],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <app-widget-card
      heading="Navbar and breadcrumbs"
      hint="Both are made from the router's configuration."
    >
      <nav
        class="navbar navbar-expand-md bg-body-tertiary rounded px-3 mb-3 column-gap-3"
        aria-label="Harbour"
      >
        <span class="navbar-brand m-0">Harbour</span>
        <button
          type="button"
          class="navbar-toggler"
          aria-label="Harbour menu"
          aria-controls="harbour-menu"
          [attr.aria-expanded]="isOpen()"
          (click)="isOpen.set(!isOpen())"
        >
          <span class="navbar-toggler-icon"></span>
        </button>
        <div id="harbour-menu" class="navbar-collapse" [ngbCollapse]="!isOpen()">
          <hf-route-nav base="/widgets" [routes]="routes" />
        </div>
      </nav>
      <hf-breadcrumbs />
    </app-widget-card>
  `,
})
export class NavigationSection {
  protected readonly routes = HARBOUR_ROUTES;
  protected readonly isOpen = signal(false);
}
