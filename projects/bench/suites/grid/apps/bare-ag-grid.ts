import { provideBrowserGlobalErrorListeners } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { AgGridPage } from './ag-grid-page';

void bootstrapApplication(AgGridPage, { providers: [provideBrowserGlobalErrorListeners()] });
