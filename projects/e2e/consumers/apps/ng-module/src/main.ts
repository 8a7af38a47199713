import { ApplicationRef, provideZoneChangeDetection } from '@angular/core';
import { platformBrowser } from '@angular/platform-browser';
import { AppModule } from './app.module';

void platformBrowser()
  .bootstrapModule(AppModule, { applicationProviders: [provideZoneChangeDetection()] })
  .then(({ injector }) =>
    injector
      .get(ApplicationRef)
      .isStable.subscribe((isStable) => document.body.toggleAttribute('data-stable', isStable)),
  );
