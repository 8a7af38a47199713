import { ApplicationConfig, Component, provideBrowserGlobalErrorListeners } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, Route, RouterOutlet } from '@angular/router';

@Component({ selector: 'app-root', imports: [RouterOutlet], template: '<router-outlet />' })
class App {}

export function bootstrapRouted(route: Route, providers: ApplicationConfig['providers']): void {
  void bootstrapApplication(App, {
    providers: [provideBrowserGlobalErrorListeners(), provideRouter([route]), ...providers],
  });
}
