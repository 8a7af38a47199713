import { PRIMARY_OUTLET, Route } from '@angular/router';
import { labelOf } from './route-label';

export interface MenuEntry {
  readonly label: string;
  readonly path: string;
  /** Whether there is a page at its own path. */
  readonly isPage: boolean;
  /** All pages below it, at any depth. */
  readonly below: readonly MenuEntry[];
}

function isPlain({ path, redirectTo, outlet = PRIMARY_OUTLET }: Route): boolean {
  const isFixed = path !== undefined && !/(^|\/)(:|\*\*)/.test(path);
  return isFixed && redirectTo === undefined && outlet === PRIMARY_OUTLET;
}

export function isPage({
  component,
  loadComponent,
  loadChildren,
  redirectTo,
  children,
}: Route): boolean {
  if (component ?? loadComponent ?? loadChildren ?? redirectTo) return true;
  return !children?.length || children.some((child) => child.path === '' && isPage(child));
}

/** The routes that have a label and a fixed path. One with no label is replaced by its children. */
export function menuOf(
  routes: readonly Route[],
  base: string,
  filter: (route: Route) => boolean,
): MenuEntry[] {
  const entries = routes
    .filter((route) => isPlain(route) && route.data?.['nav'] !== false && filter(route))
    .flatMap((route) => {
      const path = `/${`${base}/${route.path}`.split('/').filter(Boolean).join('/')}`;
      const children = menuOf(route.children ?? [], path, filter);
      const label = labelOf(route);
      if (!label) return children;
      const below = children
        .flatMap((child) => [child, ...child.below])
        .filter((child) => child.isPage);
      const hasOthers = below.some((child) => child.path !== path);
      const entry = { label, path, isPage: isPage(route), below: hasOthers ? below : [] };
      return entry.isPage || hasOthers ? [entry] : [];
    });
  // Routes that `canMatch` tells apart share a path.
  return entries.filter(
    ({ path }, index) => entries.findIndex((each) => each.path === path) === index,
  );
}

/** What the dropdown of an entry lists: its own page first, unless a child names that. */
export function pagesOf(entry: MenuEntry): readonly MenuEntry[] {
  const isListed = entry.below.some(({ path }) => path === entry.path);
  return entry.isPage && !isListed ? [entry, ...entry.below] : entry.below;
}
