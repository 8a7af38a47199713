import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import {
  ActivatedRouteSnapshot,
  PRIMARY_OUTLET,
  Router,
  RouterLink,
  UrlSegment,
  UrlSegmentGroup,
  UrlTree,
} from '@angular/router';
import { injectTexts } from '../texts';
import { isPage, menuOf } from './menu-of';
import { labelOf } from './route-label';

interface Crumb {
  readonly label: string;
  readonly depth: number;
  /** Absent for a route that only groups others. */
  readonly url?: UrlTree;
}

const urlOf = (segments: UrlSegment[]) =>
  new UrlTree(new UrlSegmentGroup([], { [PRIMARY_OUTLET]: new UrlSegmentGroup(segments, {}) }));

/** The way to the current page, from the labels and titles of the active routes. */
@Component({
  selector: 'hf-breadcrumbs',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'd-block' },
  // Bootstrap's own rules name left and right.
  styles: `
    .breadcrumb-item + .breadcrumb-item {
      padding-inline: var(--bs-breadcrumb-item-padding-x) 0;
    }
    .breadcrumb-item + .breadcrumb-item::before {
      float: inline-start;
      padding-inline: 0 var(--bs-breadcrumb-item-padding-x);
    }
  `,
  template: `
    @if (crumbs().length) {
      <nav [attr.aria-label]="label() ?? texts().breadcrumbs">
        <ol class="breadcrumb text-break">
          @for (crumb of crumbs(); track crumb.depth) {
            @if (crumb.url && !crumb.isCurrent) {
              <li class="breadcrumb-item">
                <a [routerLink]="crumb.url">{{ crumb.label }}</a>
              </li>
            } @else {
              <li
                class="breadcrumb-item active"
                [attr.aria-current]="crumb.isCurrent ? 'page' : null"
              >
                {{ crumb.label }}
              </li>
            }
          }
        </ol>
      </nav>
    }
  `,
})
export class Breadcrumbs {
  /** Names the trail for screen readers. */
  readonly label = input<string>();

  private readonly router = inject(Router);

  protected readonly texts = injectTexts();
  protected readonly crumbs = computed(() => {
    if (!this.router.lastSuccessfulNavigation()) return [];
    // The home page is beside the other routes, not above them.
    const home = menuOf(this.router.config, '/', () => true).find(({ path }) => path === '/');
    const crumbs: Crumb[] = home ? [{ label: home.label, depth: 0, url: new UrlTree() }] : [];
    const segments: UrlSegment[] = [];
    let route: ActivatedRouteSnapshot | undefined = this.router.routerState.snapshot.root;
    while ((route = route.children.find(({ outlet }) => outlet === PRIMARY_OUTLET))) {
      segments.push(...route.url);
      const config = route.routeConfig;
      const label = config && labelOf(config, route);
      if (!label || crumbs.at(-1)?.depth === segments.length) continue;
      const url = isPage(config) ? urlOf([...segments]) : undefined;
      crumbs.push({ label, url, depth: segments.length });
    }
    return crumbs.map((crumb) => ({ ...crumb, isCurrent: crumb.depth === segments.length }));
  });
}
