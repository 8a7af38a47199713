import { ApplicationRef, Injector, ProviderToken } from '@angular/core';
import { ActivatedRoute, type Router } from '@angular/router';

/**
 * The application's router, if it has one. To name the class would put the router into every
 * bundle, and Angular has no lighter token for it, so it is looked for in the root injector's
 * private `records`.
 */
export function runningRouter(injector: Injector): Router | undefined {
  const root = injector.get(ApplicationRef).injector;
  // Asking for the root route makes the router, if nothing has yet.
  if (!root.get(ActivatedRoute, null)) return undefined;
  const { records } = root as { records?: Map<ProviderToken<Router>, unknown> };
  const isRouter = (token: object) => {
    const { prototype } = token as { prototype?: Partial<Router> };
    return !!(prototype?.navigateByUrl && prototype.setUpLocationChangeListener);
  };
  const token = [...(records?.keys() ?? [])].find(isRouter);
  return token && injector.get(token);
}
