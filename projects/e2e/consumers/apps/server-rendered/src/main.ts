import { bootstrapApplication } from '@angular/platform-browser';
import { App, providers } from './app';

void bootstrapApplication(App, { providers })
  .then((application) => application.whenStable())
  .then(() => document.body.toggleAttribute('data-stable', true));
