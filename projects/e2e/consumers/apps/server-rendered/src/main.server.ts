import { DOCUMENT, inject, provideEnvironmentInitializer } from '@angular/core';
import { bootstrapApplication, BootstrapContext } from '@angular/platform-browser';
import { provideServerRendering, RenderMode, withRoutes } from '@angular/ssr';
import { setBrowserTraps } from './browser-traps';

setBrowserTraps(globalThis, 'globalThis');

export default async function bootstrap(context: BootstrapContext) {
  // Imported late, so that the traps also cover the top level of the library's modules.
  const { App, providers } = await import('./app');
  const serverProviders = [
    provideEnvironmentInitializer(() =>
      setBrowserTraps(inject(DOCUMENT).defaultView!, 'defaultView'),
    ),
    provideServerRendering(
      withRoutes([
        { path: '', renderMode: RenderMode.Prerender },
        { path: 'live', renderMode: RenderMode.Server },
        { path: 'crew', renderMode: RenderMode.Server },
        { path: 'supplies', renderMode: RenderMode.Server },
      ]),
    ),
  ];
  return bootstrapApplication(App, { providers: [serverProviders, providers] }, context);
}
