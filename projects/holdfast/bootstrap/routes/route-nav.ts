import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { isActive, Route, Router, RouterLink } from '@angular/router';
import {
  NgbDropdown,
  NgbDropdownItem,
  NgbDropdownMenu,
  NgbDropdownToggle,
} from '@ng-bootstrap/ng-bootstrap/dropdown';
import { menuOf, pagesOf } from './menu-of';

/**
 * The links of a navbar, from the router's configuration. A route with children is a dropdown.
 *
 * ```html
 * <nav class="navbar navbar-expand"><hf-route-nav /></nav>
 * ```
 */
@Component({
  selector: 'hf-route-nav',
  imports: [NgbDropdown, NgbDropdownItem, NgbDropdownMenu, NgbDropdownToggle, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'd-block' },
  template: `
    <ul class="navbar-nav p-0">
      @for (entry of entries(); track entry.path) {
        @if (entry.below.length) {
          @let pages = pagesOf(entry);
          <li class="nav-item" ngbDropdown>
            <button
              #toggle
              type="button"
              class="nav-link"
              ngbDropdownToggle
              [class.active]="hasCurrent(pages)"
            >
              {{ entry.label }}
            </button>
            <div ngbDropdownMenu>
              @for (page of pages; track page.path) {
                <a
                  ngbDropdownItem
                  [routerLink]="page.path"
                  [class.active]="page.path === current()"
                  [attr.aria-current]="page.path === current() ? 'page' : null"
                  (click)="toggle.focus()"
                  >{{ page.label }}</a
                >
              }
            </div>
          </li>
        } @else {
          <li class="nav-item">
            <a
              class="nav-link"
              [routerLink]="entry.path"
              [class.active]="entry.path === current()"
              [attr.aria-current]="entry.path === current() ? 'page' : null"
              >{{ entry.label }}</a
            >
          </li>
        }
      }
    </ul>
  `,
})
export class RouteNav {
  /** Default: all of the router's. */
  readonly routes = input<readonly Route[]>();
  /** The path that `routes` are below. */
  readonly base = input('/');
  /** Leaves out routes, such as those that this person may not open. It may read signals. */
  readonly filter = input<(route: Route) => boolean>(() => true);

  private readonly router = inject(Router);

  protected readonly pagesOf = pagesOf;
  protected readonly entries = computed(() => {
    // There is no signal for `resetConfig()`.
    this.router.lastSuccessfulNavigation();
    return menuOf(this.routes() ?? this.router.config, this.base(), this.filter());
  });

  /** The longest listed path that the URL starts with. The root counts only for itself. */
  protected readonly current = computed(() =>
    this.entries()
      .flatMap((entry) => [entry, ...entry.below])
      .map(({ path }) => path)
      .filter((path) => {
        const paths = path === '/' ? 'exact' : 'subset';
        return isActive(path, this.router, { paths, queryParams: 'ignored' })();
      })
      .sort((a, b) => a.length - b.length)
      .at(-1),
  );

  protected hasCurrent(pages: readonly { path: string }[]): boolean {
    return pages.some(({ path }) => path === this.current());
  }
}
