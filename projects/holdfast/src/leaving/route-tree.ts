import { ActivatedRouteSnapshot } from '@angular/router';

export function someRoute(
  route: ActivatedRouteSnapshot,
  test: (route: ActivatedRouteSnapshot) => boolean,
): boolean {
  return test(route) || route.children.some((child) => someRoute(child, test));
}
