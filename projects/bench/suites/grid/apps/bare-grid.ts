import { provideBrowserGlobalErrorListeners } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { GridPage } from './grid-page';

void bootstrapApplication(GridPage, { providers: [provideBrowserGlobalErrorListeners()] });
