import { ActivatedRouteSnapshot, Route } from '@angular/router';

function textOf(label: unknown): string | undefined {
  const text: unknown = typeof label === 'function' ? label() : label;
  return typeof text === 'string' && text ? text : undefined;
}

/** `data.label`, or else the title. What a resolver gives is known only for an active route. */
export function labelOf(route: Route, active?: ActivatedRouteSnapshot): string | undefined {
  // A snapshot inherits its parent's data and title, so the configuration says what is its own.
  const label: unknown =
    (route.resolve?.['label'] && active?.data['label']) ?? route.data?.['label'];
  const title = typeof route.title === 'function' ? active?.title : route.title;
  return label === false ? undefined : (textOf(label) ?? textOf(title));
}
