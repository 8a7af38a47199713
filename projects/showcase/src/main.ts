import { bootstrapApplication } from '@angular/platform-browser';
import { appConfig } from './app/app.config';
import { startSettings } from './app/start-settings';
import { Shell } from './app/shell/shell';

const prepared = startSettings.takeSlowStart()
  ? import('./app/drafts/storage-faults').then(({ blockDatabase }) => blockDatabase(6000))
  : Promise.resolve();

prepared.then(() => bootstrapApplication(Shell, appConfig)).catch(console.error);
